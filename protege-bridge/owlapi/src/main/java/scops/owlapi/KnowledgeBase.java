package scops.owlapi;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.TimeOutException;

/**
 * The daemon's copy of a reasoner's axioms. Either it holds exactly those, or there is none: a copy
 * that is in doubt is released, and one that is missing is told again when it is next needed.
 */
final class KnowledgeBase {
  /** Time for a daemon that has just died to be seen as dead, and started again. */
  private static final long RETRY_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  private static final long NO_LIMIT = Long.MAX_VALUE;

  private final Link link;
  private final Map<String, String> settings;
  private final Collection<Stamped> axioms;
  private final ReasonerProgressMonitor monitor;
  private final long limitMillis;

  /** The name of the copy, or null. */
  private String kb;

  private volatile boolean interrupted;
  private volatile boolean closed;

  /** {@code axioms} is a view, which changes only straight after {@link #change} has returned. */
  KnowledgeBase(
      Link link,
      Map<String, String> settings,
      Collection<Stamped> axioms,
      OWLReasonerConfiguration configuration) {
    this.link = link;
    this.settings = settings;
    this.axioms = axioms;
    monitor = configuration.getProgressMonitor();
    limitMillis = configuration.getTimeOut() > 0 ? configuration.getTimeOut() : NO_LIMIT;
  }

  /** Starts a call of the reasoner. An interrupt that came before it was meant for another. */
  void begin() {
    if (closed) {
      throw new ScopsException("This reasoner has been disposed of.");
    }
    interrupted = false;
  }

  /** For any thread. */
  void interrupt() {
    interrupted = true;
  }

  /** For any thread: ends the call in hand, and refuses those to come. */
  void close() {
    closed = true;
  }

  /** The responses, errors among them. The progress monitor hears of a task that is not null. */
  List<Response> ask(String task, Request... requests) {
    return retrying(
        () -> {
          if (kb == null) {
            create(axioms);
          }
          return send(task, List.of(requests), limitMillis);
        });
  }

  /** Makes the copy take in a change. If this throws, the reasoner's axioms are to stay. */
  void change(Buffer.Change change) {
    retrying(
        () -> {
          if (kb == null) {
            create(change.applyTo(axioms));
          } else {
            write(new ArrayList<>(), change.removed, change.toTell());
          }
          return null;
        });
  }

  void release() {
    String released = kb;
    kb = null;
    if (released != null) {
      link.aside(released, new Request("ReleaseKB"));
    }
  }

  private void create(Collection<Stamped> content) {
    kb = "urn:uuid:" + UUID.randomUUID();
    var requests = new ArrayList<>(List.of(new Request("CreateKB")));
    settings.forEach((key, value) -> requests.add(Request.set(key, value)));
    write(requests, List.of(), content);
  }

  private void write(List<Request> requests, Collection<Stamped> out, Collection<Stamped> in) {
    if (!out.isEmpty()) {
      requests.add(new Request("r:Retract", out));
    }
    if (!in.isEmpty()) {
      requests.add(new Request("Tell", in));
    }
    try {
      send(ReasonerProgressMonitor.LOADING, requests, NO_LIMIT).forEach(Response::orThrow);
    } catch (RuntimeException | Error e) {
      release();
      throw e;
    }
  }

  /** Tries once more after a broken connection, and once more if the daemon has lost the copy. */
  private <T> T retrying(Supplier<T> attempt) {
    for (boolean broke = false, lost = false; ; ) {
      try {
        return attempt.get();
      } catch (UncheckedIOException e) {
        if (broke) {
          throw link.unreachable(e.getCause());
        }
        broke = true;
        LockSupport.parkNanos(RETRY_PAUSE_NANOS);
      } catch (Lost e) {
        release();
        if (lost) {
          throw new ScopsException("Scops does not keep the knowledge base: " + e.getMessage());
        }
        lost = true;
      }
    }
  }

  private List<Response> send(String task, List<Request> requests, long limit) {
    checkInterrupt();
    List<Response> responses;
    if (task != null) {
      monitor.reasonerTaskStarted(task);
    }
    try {
      responses =
          link.send(kb, requests, limit, task == null ? this::checkInterrupt : this::report);
    } catch (ReasonerInterruptedException | TimeOutException e) {
      // Hanging up is enough, unless a proxy keeps its own connection open.
      link.aside(kb, new Request("s:Cancel"));
      throw e;
    } finally {
      if (task != null) {
        monitor.reasonerTaskStopped();
      }
    }
    for (Response response : responses) {
      if (response.is("KBError")) {
        throw new Lost(response.attribute("error"));
      }
    }
    return responses;
  }

  private void report() {
    checkInterrupt();
    link.aside(kb, new Request("s:GetProgress"))
        .filter(progress -> !progress.attribute("total").matches("0?"))
        .ifPresentOrElse(
            progress -> {
              int total = count(progress, "total");
              monitor.reasonerTaskProgressChanged(Math.min(count(progress, "done"), total), total);
            },
            monitor::reasonerTaskBusy);
  }

  private static int count(Response progress, String name) {
    return (int) Math.min(Long.parseLong(progress.attribute(name)), Integer.MAX_VALUE);
  }

  private void checkInterrupt() {
    if (interrupted || closed) {
      throw new ReasonerInterruptedException("Scops was interrupted.");
    }
  }

  /** The daemon has restarted, or has forgotten the copy. */
  private static final class Lost extends RuntimeException {
    private static final long serialVersionUID = 1;

    Lost(String message) {
      super(message);
    }
  }
}
