package scops.owlapi;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/**
 * A reasoner that answers from the interpretations of least cost. It is consistent whenever its
 * strict axioms are. Not for implementing: methods may be added.
 *
 * <p>The cost, the warnings and the inconsistency arrive with the answer to {@link
 * #isConsistent()}, and cost no further round trip until the next change.
 */
public interface ScopsReasoner extends OWLReasoner {
  /** The axiom annotation that lets an axiom fail, at this price. */
  IRI WEIGHT = IRI.create("urn:scops:vocab#weight");

  /** The axiom annotation that ranks a weight above all those of a lower priority. */
  IRI PRIORITY = IRI.create("urn:scops:vocab#priority");

  /** The ontology annotation that weighs each of its logical axioms that has no weight. */
  IRI DEFAULT_WEIGHT = IRI.create("urn:scops:vocab#defaultWeight");

  /** The ontology annotation that gives {@link #DEFAULT_WEIGHT} a priority. */
  IRI DEFAULT_PRIORITY = IRI.create("urn:scops:vocab#defaultPriority");

  /** The annotation that, when {@code true}, closes a class or property under circumscription. */
  IRI CLOSED = IRI.create("urn:scops:vocab#closed");

  /**
   * The least cost: the sum for each priority at which it is above zero, highest first.
   *
   * @throws org.semanticweb.owlapi.reasoner.InconsistentOntologyException if there is none
   */
  SortedMap<Integer, BigDecimal> getCost();

  /** The axioms that were left out, and other remarks. It works on an inconsistent ontology too. */
  List<Warning> getWarnings();

  /** If the strict axioms are inconsistent: one conflict among them, and what to try. */
  Optional<String> getInconsistency();

  /** Whether the axioms hold together in some preferred interpretation. */
  boolean isPossible(Set<? extends OWLAxiom> axioms);

  /**
   * The axioms that fail, the heaviest {@code limit} of them, with their causes. For an
   * inconsistent ontology, one conflict among the strict axioms.
   */
  Conflicts getConflicts(int limit);

  /**
   * Why an axiom follows, with at most this many supports, or why it does not.
   *
   * @throws org.semanticweb.owlapi.reasoner.InconsistentOntologyException if the strict axioms are
   * @throws ScopsException under a semantics other than preferential, coherent and classical
   */
  Explanation explain(OWLAxiom axiom, int supports);
}
