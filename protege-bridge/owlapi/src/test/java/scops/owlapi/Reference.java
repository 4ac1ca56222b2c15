package scops.owlapi;

import static scops.owlapi.Fixtures.FACTORY;

import java.util.stream.Collectors;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.*;
import org.semanticweb.owlapi.reasoner.impl.*;

/**
 * HermiT, held to the definitions in {@link OWLReasoner} where it departs from them. Each mended
 * answer is worked out from HermiT's own other answers.
 */
final class Reference extends Reasoner {
  private Reference(Configuration configuration, OWLOntology ontology) {
    super(configuration, ontology);
  }

  /** HermiT lists inverses only if the ontology has one, so the ontology gains a tautology. */
  static OWLReasoner of(OWLOntology ontology, IndividualNodeSetPolicy policy) {
    for (OWLObjectProperty property : ontology.getObjectPropertiesInSignature()) {
      var inverse = property.getInverseProperty();
      var tautology = FACTORY.getOWLSubObjectPropertyOfAxiom(inverse, inverse);
      ontology.getOWLOntologyManager().addAxiom(ontology, tautology);
    }
    var configuration = new Configuration();
    configuration.individualNodeSetPolicy = policy;
    return new Reference(configuration, ontology);
  }

  /** HermiT's direct types can include one that lies above another. */
  @Override
  public NodeSet<OWLClass> getTypes(OWLNamedIndividual individual, boolean direct) {
    NodeSet<OWLClass> all = super.getTypes(individual, false);
    var types = new OWLClassNodeSet();
    for (Node<OWLClass> type : all) {
      var below = getSubClasses(type.getRepresentativeElement(), false).getFlattened();
      if (!direct || below.stream().noneMatch(all::containsEntity)) {
        types.addNode(type);
      }
    }
    return types;
  }

  /** HermiT misses direct instances of the top, and for an expression it gives indirect ones. */
  @Override
  public NodeSet<OWLNamedIndividual> getInstances(OWLClassExpression expression, boolean direct) {
    NodeSet<OWLNamedIndividual> all = super.getInstances(expression, false);
    if (!direct) {
      return all;
    }
    var indirect =
        getSubClasses(expression, true).getFlattened().stream()
            .flatMap(below -> super.getInstances(below, false).getFlattened().stream())
            .collect(Collectors.toSet());
    var instances = new OWLNamedIndividualNodeSet();
    for (Node<OWLNamedIndividual> node : all) {
      if (!indirect.contains(node.getRepresentativeElement())) {
        instances.addNode(node);
      }
    }
    return instances;
  }

  /** An empty property is disjoint with the top too. */
  @Override
  public NodeSet<OWLObjectPropertyExpression> getDisjointObjectProperties(
      OWLObjectPropertyExpression property) {
    return super.getDisjointObjectProperties(
        getBottomObjectPropertyNode().contains(property)
            ? FACTORY.getOWLBottomObjectProperty()
            : property);
  }

  @Override
  public NodeSet<OWLDataProperty> getDisjointDataProperties(OWLDataPropertyExpression property) {
    return super.getDisjointDataProperties(
        getBottomDataPropertyNode().contains(property.asOWLDataProperty())
            ? FACTORY.getOWLBottomDataProperty()
            : property);
  }
}
