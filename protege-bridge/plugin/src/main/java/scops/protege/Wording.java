package scops.protege;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.SortedMap;
import org.protege.editor.owl.model.OWLModelManager;
import org.semanticweb.owlapi.model.OWLObject;
import scops.owlapi.Conflict;
import scops.owlapi.ToldAxiom;

/** How costs, weights, statuses and axioms read, wherever the plugin shows them. */
final class Wording {
  private Wording() {}

  static String cost(SortedMap<Integer, BigDecimal> cost) {
    if (cost.isEmpty()) {
      return "0";
    }
    boolean ranked = !List.copyOf(cost.keySet()).equals(List.of(1));
    return cost.entrySet().stream()
        .map(it -> it.getValue().toPlainString() + (ranked ? " at priority " + it.getKey() : ""))
        .collect(joining(", "));
  }

  static String weight(ToldAxiom told) {
    var priority = told.getPriority() > 1 ? " at priority " + told.getPriority() : "";
    return told.getWeight().map(it -> it.toPlainString() + priority).orElse("strict");
  }

  static String status(Conflict conflict) {
    return conflict.isContested() ? "contested" : "defeated";
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** In Manchester syntax on one line, with the names that Protégé shows. */
  static String of(OWLModelManager model, OWLObject object) {
    return model.getRendering(object).replaceAll("\\s+", " ").strip();
  }

  /** The exception to a rule; empty for an axiom that fails as a whole. */
  static String exception(OWLModelManager model, Conflict conflict) {
    return conflict
        .getIndividual()
        .map(it -> of(model, it))
        .orElse(conflict.isAtUnnamed() ? "an unnamed individual" : "");
  }

  static String escapeHtml(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
