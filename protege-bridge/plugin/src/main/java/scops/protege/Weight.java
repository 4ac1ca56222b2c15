package scops.protege;

import static java.util.stream.Collectors.joining;
import static scops.owlapi.ScopsReasoner.PRIORITY;
import static scops.owlapi.ScopsReasoner.WEIGHT;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.protege.editor.owl.model.util.OWLAxiomInstance;
import org.semanticweb.owlapi.model.AddAxiom;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLOntologyChange;
import org.semanticweb.owlapi.model.RemoveAxiom;
import org.semanticweb.owlapi.vocab.OWL2Datatype;

/** A weight and a priority as the user types them, and the annotations that they stand for. */
final class Weight {
  /** Empty for a strict axiom. */
  final String weight;

  /** Empty for the default, 1. */
  final String priority;

  Weight(String weight, String priority) {
    this.weight = weight.strip();
    this.priority = priority.strip();
  }

  /** What the axiom has now, right or wrong. */
  static Weight of(OWLAxiom axiom) {
    return new Weight(values(axiom, WEIGHT), values(axiom, PRIORITY));
  }

  /** What is wrong with it, or the empty string. */
  String complaint() {
    if (weight.isEmpty()) {
      return priority.isEmpty() ? "" : "A priority needs a weight.";
    }
    if (!weight.matches("\\d+\\.?\\d*|\\.\\d+") || new BigDecimal(weight).signum() == 0) {
      return "A weight is a positive number, such as 3 or 0.8.";
    }
    if (new BigDecimal(weight).stripTrailingZeros().scale() > 6) {
      return "A weight has at most six decimals.";
    }
    return priority.matches("(0*[1-9]\\d*)?") ? "" : "A priority is a whole number from 1 up.";
  }

  /** The axiom with this weight in place of its own. Its other annotations stay. */
  OWLAxiom on(OWLAxiom axiom, OWLDataFactory factory) {
    var annotations = new HashSet<>(axiom.getAnnotations());
    annotations.removeIf(it -> List.of(WEIGHT, PRIORITY).contains(it.getProperty().getIRI()));
    if (!weight.isEmpty()) {
      annotations.add(annotation(factory, WEIGHT, weight, OWL2Datatype.XSD_DECIMAL));
    }
    if (!priority.isEmpty()) {
      annotations.add(annotation(factory, PRIORITY, priority, OWL2Datatype.XSD_INTEGER));
    }
    return axiom.getAxiomWithoutAnnotations().getAnnotatedAxiom(annotations);
  }

  /** The changes that give each axiom this weight, in the ontology that holds it. */
  List<OWLOntologyChange> changes(List<OWLAxiomInstance> axioms, OWLDataFactory factory) {
    var changes = new ArrayList<OWLOntologyChange>();
    for (var old : axioms) {
      var present = of(old.getAxiom());
      if (!weight.equals(present.weight) || !priority.equals(present.priority)) {
        changes.add(new RemoveAxiom(old.getOntology(), old.getAxiom()));
        changes.add(new AddAxiom(old.getOntology(), on(old.getAxiom(), factory)));
      }
    }
    return changes;
  }

  private static OWLAnnotation annotation(
      OWLDataFactory factory, IRI property, String value, OWL2Datatype type) {
    return factory.getOWLAnnotation(
        factory.getOWLAnnotationProperty(property), factory.getOWLLiteral(value, type));
  }

  private static String values(OWLAxiom axiom, IRI property) {
    return axiom.getAnnotations().stream()
        .filter(it -> it.getProperty().getIRI().equals(property))
        .map(OWLAnnotation::getValue)
        .map(it -> it instanceof OWLLiteral ? ((OWLLiteral) it).getLiteral() : it.toString())
        .sorted()
        .collect(joining(" and "));
  }
}
