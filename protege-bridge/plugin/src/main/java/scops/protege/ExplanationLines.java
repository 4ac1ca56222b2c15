package scops.protege;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.protege.editor.owl.model.OWLModelManager;
import scops.owlapi.Conflicts;
import scops.owlapi.Explanation;
import scops.owlapi.ToldAxiom;

/** The wording of an explanation: its headline, and its axioms under their headings. */
final class ExplanationLines {
  static final String INCONSISTENT =
      "The strict axioms contradict each other, so nothing is inferred. Here is one conflict;"
          + " there may be others.";

  private ExplanationLines() {}

  static List<Line> strictConflict(OWLModelManager model, Conflicts conflicts) {
    return Line.section(model, "These cannot all hold", conflicts.getStrictConflict());
  }

  static String headline(Explanation it, SortedMap<Integer, BigDecimal> cost) {
    return verdict(it, cost) + (it.isCut() ? " There is more than is listed." : "");
  }

  static List<Line> of(OWLModelManager model, Explanation it) {
    var lines = new ArrayList<Line>();
    it.getRootCauses()
        .forEach(
            (root, axioms) -> {
              var heading = "Root cause: " + Wording.of(model, root) + " is unsatisfiable";
              lines.addAll(Line.section(model, heading, axioms));
            });
    addNumbered(model, lines, "Support ", it.getSupports());
    addNumbered(model, lines, "Case ", it.getCases());
    it.getRivals().forEach(rival -> lines.addAll(Line.conflict(model, "A rival is ", rival)));
    if (!it.getAgainst().isEmpty()) {
      lines.addAll(Line.section(model, "Against it", it.getAgainst()));
    }
    for (var lost : it.getOutweighed()) {
      lines.addAll(Line.conflict(model, "It would follow from this, which is ", lost));
    }
    return lines;
  }

  private static String verdict(Explanation it, SortedMap<Integer, BigDecimal> cost) {
    if (!it.getSupports().isEmpty()) {
      return "It follows.";
    } else if (!it.getCases().isEmpty()) {
      return "It follows through a tie: whichever side wins, one of these cases holds.";
    } else if (it.isEntailed()) {
      return "It follows by cost alone: every interpretation without it costs more.";
    } else if (it.isPossible()) {
      return "It does not follow, but it is possible: it holds in some preferred interpretation.";
    }
    return "It does not follow. "
        + it.getCostIfTrue()
            .map(Wording::cost)
            .map(
                sum ->
                    "Made strict, it would cost " + sum + " instead of " + Wording.cost(cost) + ".")
            .orElse("The strict axioms rule it out.");
  }

  private static void addNumbered(
      OWLModelManager model, List<Line> lines, String noun, List<List<ToldAxiom>> sets) {
    for (int i = 0; i < sets.size(); i++) {
      var heading = noun + (i + 1) + (sets.get(i).isEmpty() ? ": it needs no axiom" : "");
      lines.addAll(Line.section(model, heading, sets.get(i)));
    }
  }
}
