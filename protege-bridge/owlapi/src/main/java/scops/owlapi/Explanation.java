package scops.owlapi;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.semanticweb.owlapi.model.OWLClass;

/**
 * Why an axiom follows, or why it does not. The parts that belong to the other answer are empty.
 *
 * <p>A support is a minimal set of axioms that entail it. An axiom that follows with neither
 * supports nor cases follows by cost alone: each interpretation without it costs more.
 */
public final class Explanation {
  private final boolean entailed;
  private final boolean possible;
  private final boolean cut;
  private final Map<OWLClass, List<ToldAxiom>> rootCauses = new LinkedHashMap<>();
  private final List<List<ToldAxiom>> supports;
  private final List<List<ToldAxiom>> cases;
  private final List<Conflict> rivals;
  private final SortedMap<Integer, BigDecimal> costIfTrue;
  private final List<ToldAxiom> against;
  private final List<Conflict> outweighed;

  Explanation(Response response, Originals originals) {
    entailed = response.attribute("follows").equals("true");
    possible = response.attribute("possible").equals("true");
    cut = response.attribute("cut").equals("true");
    for (Response root : response.all("RootCause", it -> it)) {
      var empty = (OWLClass) originals.entity(root.children.get(0)).orElseThrow();
      rootCauses.put(empty, originals.told(root));
    }
    supports = response.all("Support", originals::told);
    cases = response.all("Case", originals::told);
    rivals = response.all("Rival", it -> new Conflict(it, originals));
    costIfTrue = response.child("CostIfTrue").map(Response::cost).orElse(null);
    against = response.child("Against").map(originals::told).orElse(List.of());
    outweighed = response.all("Outweighed", it -> new Conflict(it, originals));
  }

  /** Whether it holds in every preferred interpretation. */
  public boolean isEntailed() {
    return entailed;
  }

  /** Whether it holds in some preferred interpretation. */
  public boolean isPossible() {
    return possible;
  }

  /** Whether there is more than is listed. Asking for more supports may bring it. */
  public boolean isCut() {
    return cut;
  }

  /** For an unsatisfiable class: the classes that it inherits this from, with what empties each. */
  public Map<OWLClass, List<ToldAxiom>> getRootCauses() {
    return Collections.unmodifiableMap(rootCauses);
  }

  /** Supports that hold in every preferred interpretation. */
  public List<List<ToldAxiom>> getSupports() {
    return supports;
  }

  /** In place of supports, where it follows through a tie: a support for each side. */
  public List<List<ToldAxiom>> getCases() {
    return cases;
  }

  /** The axioms that would undo a support, and lost or tied. */
  public List<Conflict> getRivals() {
    return rivals;
  }

  /**
   * If it does not follow: the least cost with the axiom made strict, by priority. It is empty if
   * the strict axioms rule it out.
   */
  public Optional<SortedMap<Integer, BigDecimal>> getCostIfTrue() {
    return Optional.ofNullable(costIfTrue);
  }

  /** If it is not possible: a minimal set of axioms that contradict it, when one was found. */
  public List<ToldAxiom> getAgainst() {
    return against;
  }

  /** If it does not follow: the axioms from which it would, had they not lost or tied. */
  public List<Conflict> getOutweighed() {
    return outweighed;
  }
}
