package scops.owlapi;

import static java.util.stream.Collectors.toSet;
import static scops.owlapi.ScopsReasoner.DEFAULT_PRIORITY;
import static scops.owlapi.ScopsReasoner.DEFAULT_WEIGHT;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.semanticweb.owlapi.model.*;

/**
 * An ontology of the imports closure, with the weight that its header had when this was made.
 *
 * <p>OWLlink tells axioms and no headers. So each logical axiom of a weighted ontology is stamped
 * with the header's annotations, and with the name of the document, which keeps its copies apart.
 */
final class Source {
  private static final IRI NAME = IRI.create("urn:scops:vocab#source");

  final OWLOntology ontology;
  private final Set<OWLAnnotation> stamp = new HashSet<>();

  Source(OWLOntology ontology, OWLOntologyManager manager) {
    this.ontology = ontology;
    for (OWLAnnotation annotation : ontology.getAnnotations()) {
      if (isDefault(annotation)) {
        stamp.add(annotation);
      }
    }
    if (!stamp.isEmpty()) {
      OWLDataFactory factory = manager.getOWLDataFactory();
      OWLLiteral name = factory.getOWLLiteral(manager.getOntologyDocumentIRI(ontology).toString());
      stamp.add(factory.getOWLAnnotation(factory.getOWLAnnotationProperty(NAME), name));
    }
  }

  /** Whether the change is to the weight or priority in a header. */
  static boolean reweighs(OWLOntologyChange change) {
    return change instanceof AnnotationChange
        && isDefault(((AnnotationChange) change).getAnnotation());
  }

  private static boolean isDefault(OWLAnnotation annotation) {
    IRI property = annotation.getProperty().getIRI();
    return property.equals(DEFAULT_WEIGHT) || property.equals(DEFAULT_PRIORITY);
  }

  /** Where an axiom has an annotation of the stamp's kind, its own prevails. */
  Stamped stamped(OWLAxiom axiom) {
    Set<OWLAnnotation> added = axiom.isLogicalAxiom() ? stamp : Set.of();
    for (OWLAnnotation own : axiom.getAnnotations()) {
      Predicate<OWLAnnotation> isLike = it -> it.getProperty().equals(own.getProperty());
      if (added.stream().anyMatch(isLike)) {
        added = added.stream().filter(isLike.negate()).collect(toSet());
      }
    }
    return new Stamped(axiom, added);
  }

  /** By the identity of the ontology, since its hash code changes with its IRI. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Source
        && ontology == ((Source) other).ontology
        && stamp.equals(((Source) other).stamp);
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(ontology);
  }
}
