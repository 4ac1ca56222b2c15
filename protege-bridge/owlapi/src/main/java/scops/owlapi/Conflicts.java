package scops.owlapi;

import static java.util.stream.Collectors.toUnmodifiableList;

import java.math.BigDecimal;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLObject;

/** What is wrong with an ontology: the axioms that fail, or else a conflict among strict ones. */
public final class Conflicts {
  private final List<ToldAxiom> strictConflict;
  private final List<Conflict> listed;
  private final List<Cause> causes;
  private final int total;

  Conflicts(Response response, Originals originals) {
    strictConflict = response.child("StrictConflict").map(originals::told).orElse(List.of());
    listed = response.all("Conflict", it -> new Conflict(it, originals));
    causes = response.all("Cause", it -> new Cause(it, listed, originals));
    total = Integer.parseInt("0" + response.attribute("total"));
  }

  /** If the ontology is inconsistent, a minimal inconsistent set of strict axioms; else empty. */
  public List<ToldAxiom> getStrictConflict() {
    return strictConflict;
  }

  /** The conflicts, heaviest first, up to the limit. */
  public List<Conflict> getListed() {
    return listed;
  }

  /** The number of conflicts. If it is more than are listed, the list is cut. */
  public int getTotal() {
    return total;
  }

  /** What the listed conflicts have in common, costliest first. */
  public List<Cause> getCauses() {
    return causes;
  }

  /** A rule, class or property that takes part in conflicts. */
  public static final class Cause {
    private final OWLObject culprit;
    private final SortedMap<Integer, BigDecimal> cost;
    private final List<Conflict> conflicts;

    private Cause(Response cause, List<Conflict> listed, Originals originals) {
      Response subject = cause.children.get(1);
      culprit =
          originals
              .entity(subject)
              .map(OWLObject.class::cast)
              .orElseGet(() -> originals.rule(subject));
      cost = cause.children.get(0).cost();
      conflicts =
          Stream.of(cause.attribute("conflicts").split(" "))
              .map(position -> listed.get(Integer.parseInt(position)))
              .collect(toUnmodifiableList());
    }

    /** An axiom without its annotations, a class or a property. */
    public OWLObject getCulprit() {
      return culprit;
    }

    /** The cost of its conflicts, by priority, highest first. */
    public SortedMap<Integer, BigDecimal> getCost() {
      return cost;
    }

    /** The listed conflicts that it takes part in. */
    public List<Conflict> getConflicts() {
      return conflicts;
    }
  }
}
