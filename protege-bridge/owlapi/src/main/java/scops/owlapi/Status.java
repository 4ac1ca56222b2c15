package scops.owlapi;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;

/** What is known of the axioms as a whole: consistency, cost and warnings. */
final class Status {
  final Optional<String> inconsistency;
  final SortedMap<Integer, BigDecimal> cost = new TreeMap<>(Comparator.reverseOrder());
  final List<Warning> warnings = new ArrayList<>();

  Status(KnowledgeBase base) {
    List<Response> responses =
        base.ask("Checking consistency", new Request("s:GetCost"), new Request("s:GetWarnings"));
    Response levels = responses.get(0);
    if (levels.is("UnsatisfiableKBError")) {
      inconsistency = Optional.of(levels.attribute("error"));
    } else {
      inconsistency = Optional.empty();
      cost.putAll(levels.orThrow().cost());
    }
    for (Response warning : responses.get(1).orThrow().children) {
      warnings.add(
          warning.is("LeftOut")
              ? new Warning(warning.attribute("reason"), warning.attribute("axiom"))
              : new Warning(warning.attribute("text"), null));
    }
    // A program that knows only OWLReasoner has no other way to hear of these.
    if (!warnings.isEmpty()) {
      String others = warnings.size() > 1 ? " (and " + (warnings.size() - 1) + " more)" : "";
      System.getLogger(ScopsReasoner.class.getName())
          .log(System.Logger.Level.WARNING, "Scops: " + warnings.get(0) + others);
    }
  }

  void requireConsistent() {
    if (inconsistency.isPresent()) {
      throw new Inconsistent(inconsistency.get());
    }
  }

  /** That of OWL API 4 takes no message. */
  private static final class Inconsistent extends InconsistentOntologyException {
    private static final long serialVersionUID = 1;
    private final String message;

    Inconsistent(String message) {
      this.message = message;
    }

    @Override
    public String getMessage() {
      return "Scops: " + message;
    }
  }
}
