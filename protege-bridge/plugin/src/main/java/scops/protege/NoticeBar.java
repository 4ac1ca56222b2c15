package scops.protege;

import java.awt.BorderLayout;
import java.awt.Component;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.protege.editor.owl.model.OWLEditorKitHook;
import org.protege.editor.owl.model.OWLModelManager;
import org.protege.editor.owl.model.event.EventType;
import org.protege.editor.owl.model.event.OWLModelManagerChangeEvent;
import org.protege.editor.owl.model.event.OWLModelManagerListener;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLOntologyChangeListener;
import org.semanticweb.owlapi.model.parameters.Imports;
import org.slf4j.LoggerFactory;

/**
 * The bar at the foot of a Protégé window. Protégé knows only "consistent" and "inconsistent", so
 * this is where the cost, the axioms left out and failures are told. It is hidden while Scops has
 * nothing to say.
 */
public final class NoticeBar extends OWLEditorKitHook {
  private static final Pattern QUOTED_IRI = Pattern.compile("<([^<>\\s]+)>");

  private final OWLModelManagerListener onEvent = this::handle;
  private final OWLOntologyChangeListener onEdit =
      edits -> SwingUtilities.invokeLater(this::refresh);
  private JPanel bar;
  private NoticeStrip report;
  private NoticeStrip alert;

  static NoticeBar of(OWLModelManager model) {
    return model.get(NoticeBar.class);
  }

  @Override
  public void initialise() {
    model().put(NoticeBar.class, this);
    model().addListener(onEvent);
    model().addOntologyChangeListener(onEdit);
  }

  @Override
  public void dispose() {
    model().removeListener(onEvent);
    model().removeOntologyChangeListener(onEdit);
  }

  Component workspace() {
    return getEditorKit().getWorkspace();
  }

  /** Shows a failure until it is dismissed or the reasoner next runs. Any thread may call this. */
  void fail(String headline, Throwable error) {
    LoggerFactory.getLogger(NoticeBar.class).warn(headline, error);
    SwingUtilities.invokeLater(() -> alert(Notice.failure(headline, error)));
  }

  /** Stops the reasoner if it is Scops, and says why. */
  void stopReasoner(String why) {
    if (ReasonerGuard.of(model().getReasoner()).isPresent()) {
      model().getOWLReasonerManager().killCurrentReasoner();
      SwingUtilities.invokeLater(() -> model().fireEvent(EventType.REASONER_CHANGED));
      alert(
          new Notice(
              Notice.Severity.INFO, why + " Reasoner > Start reasoner starts it again.", ""));
    }
  }

  /** Makes the views ask the reasoner again, once the event in hand is over. */
  void refillViews() {
    SwingUtilities.invokeLater(() -> model().fireEvent(EventType.ONTOLOGY_CLASSIFIED));
  }

  private void handle(OWLModelManagerChangeEvent event) {
    SwingUtilities.invokeLater(
        () -> {
          if (event.isType(EventType.ABOUT_TO_CLASSIFY) && bar != null) {
            alert.setVisible(false);
          }
          refresh();
        });
  }

  private void refresh() {
    if (model().getActiveOntology() == null) {
      return;
    }
    var notice = ReasonerGuard.of(model().getReasoner()).flatMap(ReasonerGuard::notice);
    if (notice.isPresent()) {
      attach();
      report.display(withNames(notice.get()));
    } else if (bar != null) {
      report.setVisible(false);
    }
  }

  private void alert(Notice notice) {
    attach();
    alert.display(withNames(notice));
  }

  /** The daemon quotes full IRIs; the user knows entities by the names that Protégé shows. */
  private Notice withNames(Notice notice) {
    var details =
        QUOTED_IRI.matcher(notice.details).replaceAll(iri -> Matcher.quoteReplacement(name(iri)));
    return new Notice(notice.severity, notice.headline, details);
  }

  private String name(MatchResult iri) {
    return model()
        .getActiveOntology()
        .getEntitiesInSignature(IRI.create(iri.group(1)), Imports.INCLUDED)
        .stream()
        .findAny()
        .map(model()::getRendering)
        .orElse(iri.group());
  }

  /** Not in {@link #initialise}, because the workspace has no layout yet at that time. */
  private void attach() {
    if (bar == null) {
      report = new NoticeStrip("scops.report");
      report.addButton("Show conflicts", () -> Navigation.toConflicts(getEditorKit()));
      alert = new NoticeStrip("scops.alert");
      alert.addButton("Dismiss", () -> alert.setVisible(false));
      bar = new JPanel(new BorderLayout());
      bar.add(alert, BorderLayout.NORTH);
      bar.add(report, BorderLayout.SOUTH);
      getEditorKit().getWorkspace().add(bar, BorderLayout.SOUTH);
    }
  }

  private OWLModelManager model() {
    return getEditorKit().getOWLModelManager();
  }
}
