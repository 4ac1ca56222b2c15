package scops.protege;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.List;
import org.protege.editor.owl.OWLEditorKit;
import org.protege.editor.owl.ui.explanation.ExplanationResult;
import org.protege.editor.owl.ui.explanation.ExplanationService;
import org.protege.editor.owl.ui.explanation.io.InconsistentOntologyPluginInstance;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLOntology;
import scops.owlapi.ScopsReasoner;

/** Scops's explanations behind the "?" button, while Scops is the reasoner. */
public final class Explainer extends ExplanationService {
  @Override
  public void initialise() {}

  @Override
  public void dispose() {}

  @Override
  public boolean hasExplanation(OWLAxiom axiom) {
    return axiom != null
        && axiom.isLogicalAxiom()
        && ReasonerGuard.of(getOWLModelManager().getReasoner()).isPresent();
  }

  @Override
  public ExplanationResult explain(OWLAxiom axiom) {
    return new Result(getOWLEditorKit(), axiom.getAxiomWithoutAnnotations());
  }

  /** Answers Reasoner > Explain inconsistent ontology with the Conflicts view. */
  public static final class Inconsistency implements InconsistentOntologyPluginInstance {
    private OWLEditorKit kit;

    @Override
    public void initialise() {}

    @Override
    public void dispose() {}

    @Override
    public void setup(OWLEditorKit editorKit) {
      kit = editorKit;
    }

    @Override
    public void explain(OWLOntology ontology) {
      Navigation.toConflicts(kit);
    }
  }

  private static final class Result extends ExplanationResult {
    private static final long serialVersionUID = 1;

    private final transient OWLEditorKit kit;
    private final OWLAxiom axiom;
    private final AxiomList axioms;
    private final AnswerPanel panel;

    Result(OWLEditorKit kit, OWLAxiom axiom) {
      this.kit = kit;
      this.axiom = axiom;
      axioms = new AxiomList(kit, "scops.explanation");
      panel = new AnswerPanel(kit.getOWLModelManager(), axioms, this::ask);
      panel.setName("scops.explanationView");
      setLayout(new BorderLayout());
      setPreferredSize(new Dimension(780, 460));
      add(panel);
    }

    @Override
    public void dispose() {
      panel.dispose();
      axioms.dispose();
    }

    /** The first round finds one support, and each further round four times as many. */
    private AnswerPanel.Answer ask(ScopsReasoner reasoner, Options options, int round) {
      var model = kit.getOWLModelManager();
      if (!reasoner.isConsistent()) {
        var conflicts = reasoner.getConflicts(1);
        return () -> {
          axioms.display(ExplanationLines.strictConflict(model, conflicts));
          return ExplanationLines.INCONSISTENT;
        };
      }
      if (List.of(Options.QUASI_CLASSICAL, Options.CIRCUMSCRIPTION).contains(options.semantics)) {
        return AnswerPanel.remark(
            "Scops has no explanations under the "
                + options.semantics
                + " semantics, only under preferential, coherent and classical. The semantics is"
                + " chosen in Preferences > Scops.");
      }
      int wanted = 1 << Math.min(2 * round, 20);
      var explanation = reasoner.explain(axiom, wanted);
      var cost = reasoner.getCost();
      return new AnswerPanel.Answer() {
        @Override
        public String show() {
          axioms.display(ExplanationLines.of(model, explanation));
          return Wording.of(model, axiom) + "\n" + ExplanationLines.headline(explanation, cost);
        }

        @Override
        public boolean hasMore() {
          return explanation.isCut() && explanation.getSupports().size() == wanted;
        }
      };
    }
  }
}
