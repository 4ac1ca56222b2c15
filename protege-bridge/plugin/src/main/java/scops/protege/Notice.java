package scops.protege;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.SortedMap;
import org.semanticweb.owlapi.reasoner.TimeOutException;
import scops.owlapi.ScopsReasoner;
import scops.owlapi.Warning;

/** The wording of what the user is told beside the inferences: a headline, and its details. */
final class Notice {
  private static final String PREFERENCES = "Preferences > Scops";
  private static final int MAX_LISTED = 200;

  enum Severity {
    INFO,
    WARNING,
    ERROR
  }

  final Severity severity;
  final String headline;
  final String details;

  Notice(Severity severity, String headline, String details) {
    this.severity = severity;
    this.headline = headline;
    this.details = details;
  }

  /** What the answers rest on. It asks the reasoner, so it is not for the UI thread. */
  static Notice about(ScopsReasoner reasoner, Options options) {
    var headline = new StringBuilder("Scops").append(unusualSettings(options)).append(": ");
    var details = new ArrayList<String>();
    boolean consistent = reasoner.isConsistent();
    var warnings = reasoner.getWarnings();
    if (consistent) {
      var cost = reasoner.getCost();
      headline.append(summary(cost, options));
      // A headline is one line, and warnings have the first claim on it.
      if (!cost.isEmpty() && warnings.isEmpty()) {
        headline.append(" Some axioms must fail; the inferences give up the least weight.");
      }
    } else {
      headline.append("the strict axioms contradict each other, so nothing is inferred.");
      reasoner.getInconsistency().ifPresent(details::add);
      details.add(advice(options));
    }

    long leftOut = warnings.stream().filter(it -> it.getLeftOutAxiom().isPresent()).count();
    if (leftOut > 0) {
      headline
          .append(' ')
          .append(Wording.count(leftOut, "axiom"))
          .append(" left out: any answer may be affected.");
    }
    if (warnings.size() > leftOut) {
      headline.append(' ').append(Wording.count(warnings.size() - leftOut, "warning")).append('.');
    }
    warnings.stream().limit(MAX_LISTED).map(Notice::line).forEach(details::add);
    if (warnings.size() > MAX_LISTED) {
      details.add("And " + (warnings.size() - MAX_LISTED) + " more; 'scops reason' lists them.");
    }

    var severity =
        !consistent ? Severity.ERROR : warnings.isEmpty() ? Severity.INFO : Severity.WARNING;
    return new Notice(severity, headline.toString(), String.join("\n", details));
  }

  /** For an ontology in which no axiom has to fail. It asks the reasoner. */
  static String withoutConflicts(ScopsReasoner reasoner, Options options) {
    int empty = reasoner.getUnsatisfiableClasses().getSize() - 1;
    if (empty == 0) {
      return options.semantics.equals(Options.QUASI_CLASSICAL)
          ? "No conflicts: no membership has evidence both for and against."
          : "No conflicts: no axiom has to fail.";
    }
    return String.format(
        "No axiom has to fail, but %s unsatisfiable. To find the axioms to blame, %s in %s.",
        empty == 1 ? "1 class is" : empty + " classes are",
        options.semantics.equals(Options.COHERENT)
            ? "give them weights or tolerate all"
            : "choose the coherent semantics",
        PREFERENCES);
  }

  /** A failure, and where in Protégé to mend it. */
  static Notice failure(String headline, Throwable error) {
    var message = message(error);
    String remedy;
    if (error instanceof TimeOutException) {
      remedy = "The time limit was reached. It is set in " + PREFERENCES + ".";
    } else if (message.contains("Annotation(")) {
      remedy =
          "To change a weight, right-click the axiom and choose \"" + WeightDialog.COMMAND + "\".";
    } else {
      remedy = "The daemon and its settings are chosen in " + PREFERENCES + ".";
    }
    return new Notice(Severity.ERROR, headline, message + "\n" + remedy);
  }

  static String message(Throwable error) {
    return error.getMessage() == null ? error.toString() : error.getMessage();
  }

  private static String summary(SortedMap<Integer, BigDecimal> cost, Options options) {
    switch (options.semantics) {
      case Options.QUASI_CLASSICAL:
        return "a contradiction stays local, and both of its sides are inferred.";
      case Options.CIRCUMSCRIPTION:
        return "closed classes and properties hold only where they must.";
      default:
        return cost.isEmpty() ? "consistent, at no cost." : "cost " + Wording.cost(cost) + ".";
    }
  }

  private static String unusualSettings(Options options) {
    if (!options.semantics.equals(Options.DEFAULT_SEMANTICS)) {
      return " (" + options.semantics + ")";
    }
    return options.tolerate.equals(Options.DEFAULT_TOLERATE)
        ? ""
        : " (tolerating " + options.tolerate + ")";
  }

  private static String advice(Options options) {
    if (!options.readsWeights()) {
      return "This semantics ignores weights. It is chosen in " + PREFERENCES + ".";
    }
    return options.tolerate.equals(Options.DEFAULT_TOLERATE)
        ? "Give one of them a weight, or choose Reasoner > Scops (tolerate conflicting facts)."
        : "Give one of them a weight, or tolerate more in " + PREFERENCES + ".";
  }

  private static String line(Warning warning) {
    return warning
        .getLeftOutAxiom()
        .map(axiom -> "Left out " + axiom + ": " + warning.getMessage())
        .orElse(warning.getMessage());
  }
}
