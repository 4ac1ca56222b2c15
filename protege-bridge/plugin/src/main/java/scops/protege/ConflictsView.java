package scops.protege;

import static java.util.stream.Collectors.joining;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import javax.swing.JComponent;
import javax.swing.JSplitPane;
import org.protege.editor.owl.ui.view.AbstractOWLViewComponent;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLPropertyAssertionAxiom;
import scops.owlapi.Conflict;
import scops.owlapi.Conflicts;
import scops.owlapi.ScopsReasoner;

/** The Conflicts view: the causes, the conflicts of the selected cause, and the selected one. */
public final class ConflictsView extends AbstractOWLViewComponent {
  private static final long serialVersionUID = 1;
  private static final int FIRST_LIMIT = 500;

  /** Heaviest first, and then by name. */
  private static final Comparator<Conflict> ORDER =
      Comparator.comparingInt((Conflict it) -> it.getFailing().getPriority())
          .thenComparing(it -> it.getFailing().getWeight().orElse(BigDecimal.ZERO))
          .reversed()
          .thenComparing(it -> it.getFailing().getAxiom())
          .thenComparing(it -> it.getIndividual().map(Object::toString).orElse(""));

  private transient Table<Group> causes;
  private transient Table<Conflict> conflicts;
  private AxiomList axioms;
  private JSplitPane tables;
  private JSplitPane body;
  private AnswerPanel panel;

  @Override
  protected void initialiseOWLView() {
    var model = getOWLModelManager();
    axioms = new AxiomList(getOWLEditorKit(), "scops.clash");

    conflicts = new Table<>("scops.conflicts", this::showSelectedConflict);
    conflicts.addColumn("Status", 85, Wording::status);
    conflicts.addColumn("Weight", 60, it -> it.isInferred() ? "" : Wording.weight(it.getFailing()));
    conflicts.addColumn("Individual", 85, this::individual);
    conflicts.addColumn("Axiom", 180, it -> Wording.of(model, it.getFailing().getAxiom()));
    conflicts.addColumn("Clashes with", 290, this::clash);
    AxiomList.onDoubleClick(conflicts.component, axioms::goToFirstEntity);

    causes =
        new Table<>(
            "scops.causes",
            () -> conflicts.display(causes.selected().map(it -> it.members).orElse(List.of())));
    causes.addColumn("Cause", 210, it -> it.culprit == null ? "All conflicts" : name(it.culprit));
    causes.addColumn("Conflicts", 70, it -> String.valueOf(it.count));
    causes.addColumn("Cost", 50, it -> Wording.cost(it.cost));

    causes.pane.setPreferredSize(new Dimension(330, 200));
    conflicts.pane.setPreferredSize(new Dimension(700, 200));
    tables = split(JSplitPane.HORIZONTAL_SPLIT, causes.pane, conflicts.pane, 0.3);
    body = split(JSplitPane.VERTICAL_SPLIT, tables, axioms, 0.5);
    panel = new AnswerPanel(model, body, this::ask);
    panel.setName("scops.conflictsView");
    setLayout(new BorderLayout());
    add(panel);
  }

  @Override
  protected void disposeOWLView() {
    panel.dispose();
    axioms.dispose();
  }

  private AnswerPanel.Answer ask(ScopsReasoner reasoner, Options options, int round) {
    var found = reasoner.getConflicts(FIRST_LIMIT << Math.min(2 * round, 20));
    if (!reasoner.isConsistent()) {
      return () -> {
        showTables(false);
        causes.display(List.of());
        axioms.display(ExplanationLines.strictConflict(getOWLModelManager(), found));
        return ExplanationLines.INCONSISTENT;
      };
    } else if (found.getTotal() == 0) {
      return AnswerPanel.remark(Notice.withoutConflicts(reasoner, options));
    }
    var cost = reasoner.getCost();
    var groups = new ArrayList<Group>();
    groups.add(new Group(null, found.getTotal(), cost, found.getListed()));
    for (var cause : found.getCauses()) {
      var members = cause.getConflicts();
      groups.add(new Group(cause.getCulprit(), members.size(), cause.getCost(), members));
    }
    return new AnswerPanel.Answer() {
      @Override
      public String show() {
        showTables(true);
        causes.display(groups);
        return headline(found, cost);
      }

      @Override
      public boolean hasMore() {
        return isCut(found);
      }
    };
  }

  private static String headline(Conflicts found, SortedMap<Integer, BigDecimal> cost) {
    var listed = found.getListed();
    if (listed.get(0).isInferred()) {
      return Wording.count(found.getTotal(), "membership")
          + " with evidence both for and against."
          + (isCut(found) ? " The list is cut to " + listed.size() + "." : "");
    }
    long contested = listed.stream().filter(Conflict::isContested).count();
    return String.format(
        "%s, at a total cost of %s. %s: %d defeated, %d contested.",
        Wording.count(found.getTotal(), "conflict"),
        Wording.cost(cost),
        isCut(found) ? "The list is cut to the heaviest " + listed.size() : "Of these",
        listed.size() - contested,
        contested);
  }

  private void showTables(boolean shown) {
    if (tables.isVisible() != shown) {
      tables.setVisible(shown);
      body.resetToPreferredSizes();
    }
  }

  private void showSelectedConflict() {
    axioms.display(
        conflicts
            .selected()
            .map(it -> Line.conflict(getOWLModelManager(), "This axiom is ", it))
            .orElse(List.of()));
  }

  /** The subject of an assertion, or the exception to a rule. */
  private String individual(Conflict conflict) {
    var axiom = conflict.getFailing().getAxiom();
    if (axiom instanceof OWLClassAssertionAxiom) {
      return name(((OWLClassAssertionAxiom) axiom).getIndividual());
    } else if (axiom instanceof OWLPropertyAssertionAxiom) {
      return name(((OWLPropertyAssertionAxiom<?, ?>) axiom).getSubject());
    }
    return Wording.exception(getOWLModelManager(), conflict);
  }

  private String clash(Conflict conflict) {
    return conflict
        .getClashesWith()
        .map(all -> all.stream().map(it -> name(it.getAxiom())).collect(joining("; ")))
        .map(text -> text.isEmpty() ? "itself" : text)
        .orElse("no set was found");
  }

  private String name(OWLObject object) {
    return Wording.of(getOWLModelManager(), object);
  }

  private static boolean isCut(Conflicts found) {
    return found.getTotal() > found.getListed().size();
  }

  private static JSplitPane split(
      int direction, JComponent first, JComponent second, double share) {
    var split = new JSplitPane(direction, true, first, second);
    split.setResizeWeight(share);
    split.setBorder(null);
    return split;
  }

  /** A row of the causes: one cause, or all conflicts. */
  private static final class Group {
    /** Null for all conflicts. */
    final OWLObject culprit;

    final int count;
    final SortedMap<Integer, BigDecimal> cost;
    final List<Conflict> members;

    Group(
        OWLObject culprit, int count, SortedMap<Integer, BigDecimal> cost, List<Conflict> members) {
      this.culprit = culprit;
      this.count = count;
      this.cost = cost;
      this.members = new ArrayList<>(members);
      this.members.sort(ORDER);
    }
  }
}
