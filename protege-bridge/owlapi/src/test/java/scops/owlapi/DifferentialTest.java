package scops.owlapi;

import static org.junit.jupiter.api.Assertions.*;
import static scops.owlapi.Fixtures.*;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.semanticweb.HermiT.ReasonerFactory;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;

/**
 * Scops against HermiT on random SROIQ(D) ontologies. {@code -Dseeds=FROM-TO} picks others.
 *
 * <p>Where they differ, a new HermiT tests the ontology with the claim denied, which is its most
 * reliable service. If that still differs, the case is shrunk and reported.
 */
@Tag("once")
class DifferentialTest {
  private static final String SEEDS = System.getProperty("seeds", "0-300");
  private static final long HERMIT_MILLIS = 1_000;

  /** Only there to end a hang. */
  private static final long SCOPS_MILLIS = Long.getLong("patience", 60_000);

  private static final List<Claim> ATOMIC = Claim.atomic();
  private static final String DECLARATIONS =
      declare("Class", Generator.CLASSES)
          + declare("ObjectProperty", Generator.PROPERTIES)
          + declare("DataProperty", Generator.DATA_PROPERTIES)
          + declare("NamedIndividual", Generator.INDIVIDUALS)
          + "SubObjectPropertyOf(ObjectInverseOf(:p) ObjectInverseOf(:p))";

  private final Map<String, Integer> tally = new TreeMap<>();

  private static String declare(String kind, List<String> names) {
    return names.stream()
        .map(name -> "Declaration(" + kind + "(" + name + "))")
        .reduce("", String::concat);
  }

  @Test
  void scopsAndHermitAgree() {
    int[] range = Stream.of(SEEDS.split("-")).mapToInt(Integer::parseInt).toArray();
    var reports = new ArrayList<String>();
    for (int seed = range[0]; seed < range[1]; seed++) {
      var generator = new Generator(seed);
      List<Term> axioms = generator.axioms();
      var claims = new ArrayList<>(List.of(Claim.ABSURD));
      claims.addAll(ATOMIC);
      claims.addAll(Claim.random(generator));
      Optional<Claim> disputed = dispute(axioms, claims);
      if (disputed.isPresent()) {
        reports.add("# seed " + seed + "\n" + report(axioms, claims, disputed.get()));
        System.out.println(reports.get(reports.size() - 1));
      }
    }
    System.out.println(tally);
    assertEquals("", String.join("\n", reports));
    int cases = range[1] - range[0];
    assertTrue(
        tally.getOrDefault("ontologies HermiT gave up on", 0) <= 1 + cases / 5, tally::toString);
  }

  /** The first claim on which they differ for good. */
  private Optional<Claim> dispute(List<Term> axioms, List<Claim> claims) {
    ScopsReasoner scops = scops(axioms);
    List<Boolean> expected = hermit(axioms, claims);
    count("ontologies");
    if (expected.size() < claims.size() && !expected.equals(List.of(true))) {
      count("ontologies HermiT gave up on");
    }
    try {
      for (int at = 0; at < expected.size(); at++) {
        Claim claim = claims.get(at);
        String actual = answer(scops, claim);
        if (actual.equals(expected.get(at).toString())) {
          count(claim == Claim.ABSURD ? "agreed inconsistent: " + actual : "agreed: " + actual);
        } else if (differs(actual, axioms, claim)) {
          return Optional.of(claim);
        } else {
          count("not upheld by HermiT");
          if (claim == Claim.ABSURD) {
            break;
          }
        }
      }
      return Optional.empty();
    } finally {
      scops.dispose();
    }
  }

  private void count(String outcome) {
    tally.merge(outcome, 1, Integer::sum);
  }

  private static ScopsReasoner scops(List<Term> axioms) {
    return SCOPS
        .withSettings(Map.of("unsupported", "refuse"))
        .createReasoner(
            ontology(DECLARATIONS + Term.lines(axioms)), new SimpleConfiguration(SCOPS_MILLIS));
  }

  /** "true", "false", or the failure. */
  private static String answer(ScopsReasoner scops, Claim claim) {
    try {
      return String.valueOf(!scops.isConsistent() || claim.follows.test(scops));
    } catch (RuntimeException e) {
      return e.toString();
    }
  }

  /** HermiT's answers, as far as it gets in its time. An inconsistency ends them. */
  private static List<Boolean> hermit(String axioms, List<Claim> claims) {
    var answers = new ArrayList<Boolean>();
    try {
      OWLReasoner hermit =
          new ReasonerFactory()
              .createReasoner(
                  ontology(DECLARATIONS + axioms), new SimpleConfiguration(HERMIT_MILLIS));
      try {
        long end = System.currentTimeMillis() + 2 * HERMIT_MILLIS;
        for (Claim claim : claims) {
          answers.add(claim.follows.test(hermit));
          if (!hermit.isConsistent() || System.currentTimeMillis() > end) {
            break;
          }
        }
      } finally {
        hermit.dispose();
      }
    } catch (RuntimeException | AssertionError | StackOverflowError gaveUp) {
      return answers;
    }
    return answers;
  }

  private static List<Boolean> hermit(List<Term> axioms, List<Claim> claims) {
    return hermit(Term.lines(axioms), claims);
  }

  private static Optional<Boolean> byDenial(List<Term> axioms, Claim claim) {
    // In assertions, HermiT can take two spellings of one number for two numbers.
    String text = Term.lines(axioms) + claim.denial;
    text = text.replace("\"1.0\"^^xsd:decimal", "\"1\"^^xsd:integer");
    return hermit(text, List.of(Claim.ABSURD)).stream().findFirst();
  }

  private static boolean differs(String actual, List<Term> axioms, Claim claim) {
    return !actual.matches("true|false")
        || byDenial(axioms, claim).filter(right -> !right.toString().equals(actual)).isPresent();
  }

  private static String report(List<Term> axioms, List<Claim> claims, Claim claim) {
    Function<List<Term>, String> alone = terms -> ask(terms, List.of(claim));
    // An answer may go wrong only after the questions before it.
    List<Claim> asked =
        differs(alone.apply(axioms), axioms, claim)
            ? List.of(claim)
            : claims.subList(0, claims.indexOf(claim) + 1);
    String actual = ask(axioms, asked);
    List<Term> small =
        shrink(axioms, terms -> ask(terms, asked).equals(actual) && differs(actual, terms, claim));
    return String.format(
        "# Does %s follow%s? HermiT: %s. Scops: %s%n%s",
        claim.axiom,
        asked.size() > 1 ? ", after the other questions" : "",
        byDenial(small, claim).map(String::valueOf).orElse("no answer"),
        actual,
        document(Term.lines(small)));
  }

  /** The answer of a new Scops to the last of the claims. */
  private static String ask(List<Term> axioms, List<Claim> claims) {
    ScopsReasoner scops = scops(axioms);
    String last = "";
    for (Claim claim : claims) {
      last = answer(scops, claim);
    }
    scops.dispose();
    return last;
  }

  private static List<Term> shrink(List<Term> axioms, Predicate<List<Term>> fails) {
    var kept = new ArrayList<>(axioms);
    for (Term axiom : axioms) {
      var fewer = new ArrayList<>(kept);
      fewer.remove(axiom);
      if (fails.test(fewer)) {
        kept = fewer;
      }
    }
    return Term.withOneSmaller(kept)
        .filter(fails)
        .findFirst()
        .map(terms -> shrink(terms, fails))
        .orElse(kept);
  }
}
