package scops.owlapi;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLNamedIndividual;

/** An axiom that fails in preferred interpretations: where, and against what. */
public final class Conflict {
  private final ToldAxiom failing;
  private final boolean contested;
  private final boolean inferred;
  private final OWLNamedIndividual individual;
  private final boolean atUnnamed;
  private final List<ToldAxiom> clashesWith;
  private final OWLClass emptied;

  Conflict(Response conflict, Originals originals) {
    // A told axiom cannot fail without a weight.
    inferred = conflict.children.get(0).attribute("weight").isEmpty();
    Function<Response, List<ToldAxiom>> read = inferred ? originals::memberships : originals::told;
    failing = read.apply(conflict).get(0);
    contested = conflict.attribute("status").equals("contested");
    individual =
        conflict
            .child("NamedIndividual")
            .map(it -> (OWLNamedIndividual) originals.entity(it).orElseThrow())
            .orElse(null);
    atUnnamed = conflict.child("Unnamed").isPresent();
    clashesWith = conflict.child("ClashesWith").map(read).orElse(null);
    emptied =
        conflict
            .child("Empties")
            .map(it -> (OWLClass) originals.entity(it.children.get(0)).orElseThrow())
            .orElse(null);
  }

  /** The axiom that fails. */
  public ToldAxiom getFailing() {
    return failing;
  }

  /** True if it ties, and fails in some preferred interpretations; false if it fails in all. */
  public boolean isContested() {
    return contested;
  }

  /**
   * True under the quasi-classical semantics, where a conflict is a class assertion with evidence
   * both for and against. It has no weight, it clashes with its negation, and neither need be in
   * the ontology.
   */
  public boolean isInferred() {
    return inferred;
  }

  /** The named individual that is an exception to a rule. An assertion fails as a whole. */
  public Optional<OWLNamedIndividual> getIndividual() {
    return Optional.ofNullable(individual);
  }

  /** Whether the exception to a rule has no name. */
  public boolean isAtUnnamed() {
    return atUnnamed;
  }

  /**
   * A minimal set of axioms that contradict it there, if one was found. The set is empty if the
   * axiom contradicts itself.
   */
  public Optional<List<ToldAxiom>> getClashesWith() {
    return Optional.ofNullable(clashesWith);
  }

  /**
   * Under the coherent semantics, the class that the axiom would make unsatisfiable together with
   * those that it clashes with. Empty if they would be inconsistent.
   */
  public Optional<OWLClass> getEmptiedClass() {
    return Optional.ofNullable(emptied);
  }

  @Override
  public String toString() {
    return (contested ? "contested " : "defeated ")
        + failing
        + (individual != null ? " at " + individual : atUnnamed ? " at an unnamed individual" : "");
  }
}
