package scops.protege;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import scops.owlapi.ScopsReasoner;

/**
 * Stands between Protégé and a reasoner, for two things that Protégé does not do itself.
 *
 * <p>It asks most questions on the UI thread. What it asks while painting is worked out when the
 * reasoner starts or synchronises; the rest is answered in the background.
 *
 * <p>It only logs a reasoner's errors. Here each of them goes to the {@link NoticeBar}.
 */
final class ReasonerGuard implements InvocationHandler {
  private final ScopsReasoner reasoner;
  private final Options options;
  private final NoticeBar bar;

  /** Null until the axioms of the last flush have been reasoned over. */
  private volatile Outcome outcome;

  /** The number of questions asked on the UI thread, which alone uses this field. */
  private long asked;

  private volatile boolean disposed;

  private ReasonerGuard(ScopsReasoner reasoner, Options options, NoticeBar bar) {
    this.reasoner = reasoner;
    this.options = options;
    this.bar = bar;
  }

  static ScopsReasoner wrap(ScopsReasoner reasoner, Options options, NoticeBar bar) {
    return (ScopsReasoner)
        Proxy.newProxyInstance(
            ReasonerGuard.class.getClassLoader(),
            new Class<?>[] {ScopsReasoner.class},
            new ReasonerGuard(reasoner, options, bar));
  }

  /** The guard, if this reasoner is Scops. */
  static Optional<ReasonerGuard> of(OWLReasoner reasoner) {
    return Optional.of(reasoner)
        .filter(it -> Proxy.isProxyClass(it.getClass()))
        .map(Proxy::getInvocationHandler)
        .filter(ReasonerGuard.class::isInstance)
        .map(ReasonerGuard.class::cast);
  }

  /** What to tell the user about the answers. It never asks the daemon. */
  Optional<Notice> notice() {
    var notice = Optional.ofNullable(outcome).map(it -> it.notice);
    if (reasoner.getPendingChanges().isEmpty()) {
      return notice;
    }
    return notice.map(it -> new Notice(it.severity, "Out of sync. " + it.headline, it.details));
  }

  /** Another object after each synchronisation, and null during one. */
  Object state() {
    return outcome;
  }

  Options options() {
    return options;
  }

  /** For background work that shows its own errors. */
  ScopsReasoner unguarded() {
    return reasoner;
  }

  @Override
  public Object invoke(Object proxy, Method method, Object[] arguments) {
    Supplier<Object> call = () -> call(method, arguments);
    switch (method.getName()) {
      case "equals":
        return proxy == arguments[0];
      case "hashCode":
      case "toString":
      case "getReasonerName":
      case "getBufferingMode":
      case "getRootOntology":
      case "getPendingChanges":
      case "getPendingAxiomAdditions":
      case "getPendingAxiomRemovals":
      case "interrupt":
        return call.get();
      case "dispose":
        disposed = true;
        // The short wait lets a running daemon hear of it before Protégé quits.
        Background.endsSoon(Background.supply(call));
        return null;
      case "flush":
        outcome = null;
        return classify(call);
      case "getPrecomputableInferenceTypes":
        // The one call that each start and synchronisation makes, whatever the preferences say.
        classify(this::settle);
        return call.get();
      case "precomputeInferences":
        return classify(() -> settle().consistent ? call.get() : null);
      default:
        var known = outcome;
        var answer = known == null ? null : known.answer(method, arguments);
        return answer != null ? answer : ask(call);
    }
  }

  private Outcome settle() {
    if (outcome == null) {
      outcome = new Outcome(reasoner, options);
    }
    return outcome;
  }

  /** After any exception but an interruption, Protégé would go on using the reasoner. */
  private Object classify(Supplier<Object> step) {
    try {
      return offUiThread(step);
    } catch (ReasonerInterruptedException e) {
      throw e;
    } catch (RuntimeException e) {
      bar.fail("Scops has stopped. Your ontology is unchanged.", e);
      throw new ReasonerInterruptedException(e.getMessage(), e);
    }
  }

  private Object ask(Supplier<Object> question) {
    try {
      return offUiThread(question);
    } catch (InconsistentOntologyException | ReasonerInterruptedException | Unanswered e) {
      throw e;
    } catch (RuntimeException e) {
      if (!disposed) {
        bar.fail("Scops could not answer a question, so some inferences are not shown.", e);
      }
      throw SwingUtilities.isEventDispatchThread() ? new Unanswered(e.getMessage(), e) : e;
    }
  }

  private Object offUiThread(Supplier<Object> call) {
    if (!SwingUtilities.isEventDispatchThread()) {
      return call.get();
    }
    long number = ++asked;
    var answer = Background.supply(call);
    if (!Background.endsSoon(answer)) {
      if (!Background.awaitWithDialog(bar.workspace(), answer)) {
        reasoner.interrupt();
        bar.stopReasoner("You stopped Scops.");
        throw new Unanswered("Scops was stopped.", null);
      }
      if (asked != number) {
        // A view that was refilled behind the dialog, in the midst of a refill, has rows twice.
        bar.refillViews();
      }
    }
    try {
      return answer.join();
    } catch (CompletionException e) {
      throw unchecked(e.getCause());
    }
  }

  private Object call(Method method, Object[] arguments) {
    try {
      return method.invoke(reasoner, arguments);
    } catch (InvocationTargetException e) {
      throw unchecked(e.getCause());
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static RuntimeException unchecked(Throwable error) {
    return error instanceof RuntimeException
        ? (RuntimeException) error
        : new IllegalStateException(error);
  }

  /** The one kind of exception after which Protégé's views show the rest of their content. */
  private static final class Unanswered extends UnsupportedOperationException {
    private static final long serialVersionUID = 1;

    Unanswered(String message, Throwable cause) {
      super(message, cause);
    }
  }

  /** The notice, and the answers that Protégé wants for each status check and painted name. */
  private static final class Outcome {
    final boolean consistent;
    final Notice notice;
    private final Node<OWLClass> bottomClasses;
    private final Node<OWLObjectPropertyExpression> bottomProperties;

    Outcome(ScopsReasoner reasoner, Options options) {
      consistent = reasoner.isConsistent();
      notice = Notice.about(reasoner, options);
      bottomClasses = consistent ? reasoner.getBottomClassNode() : null;
      bottomProperties = consistent ? reasoner.getBottomObjectPropertyNode() : null;
    }

    /** Null if the reasoner must be asked. */
    Object answer(Method method, Object[] arguments) {
      switch (method.getName()) {
        case "isConsistent":
          return consistent;
        case "isSatisfiable":
          return consistent && arguments[0] instanceof OWLClass
              ? !bottomClasses.contains((OWLClass) arguments[0])
              : null;
        case "getBottomObjectPropertyNode":
          return bottomProperties;
        default:
          return null;
      }
    }
  }
}
