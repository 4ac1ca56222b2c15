package scops.owlapi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.impl.*;
import org.semanticweb.owlapi.vocab.OWLRDFVocabulary;

/**
 * A kind of thing that nodes hold: what its requests are called, and how its answers are read.
 *
 * <p>The OWL API's nodes are mutable, so each answer gets new ones.
 */
final class Kind<E extends OWLObject> {
  static final Kind<OWLClass> CLASS =
      new Kind<>(
          "Get%sClasses",
          "GetSubClassHierarchy",
          OWLRDFVocabulary.OWL_THING,
          (factory, iri) -> factory.getOWLClass(iri),
          OWLClassNode::new,
          OWLClassNodeSet::new);
  static final Kind<OWLObjectPropertyExpression> OBJECT_PROPERTY =
      new Kind<>(
          "s:Get%sObjectProperties",
          "s:GetSubObjectPropertyHierarchy",
          OWLRDFVocabulary.OWL_TOP_OBJECT_PROPERTY,
          (factory, iri) -> factory.getOWLObjectProperty(iri),
          OWLObjectPropertyNode::new,
          OWLObjectPropertyNodeSet::new);
  static final Kind<OWLDataProperty> DATA_PROPERTY =
      new Kind<>(
          "Get%sDataProperties",
          "GetSubDataPropertyHierarchy",
          OWLRDFVocabulary.OWL_TOP_DATA_PROPERTY,
          (factory, iri) -> factory.getOWLDataProperty(iri),
          OWLDataPropertyNode::new,
          OWLDataPropertyNodeSet::new);
  static final Kind<OWLNamedIndividual> INDIVIDUAL =
      new Kind<>(
          "Get%sIndividuals",
          null,
          null,
          (factory, iri) -> factory.getOWLNamedIndividual(iri),
          OWLNamedIndividualNode::new,
          OWLNamedIndividualNodeSet::new);

  private final String related;
  private final String hierarchy;
  private final OWLRDFVocabulary top;
  private final BiFunction<OWLDataFactory, IRI, E> entity;
  private final Supplier<DefaultNode<E>> emptyNode;
  private final Supplier<DefaultNodeSet<E>> emptyNodeSet;

  private Kind(
      String related,
      String hierarchy,
      OWLRDFVocabulary top,
      BiFunction<OWLDataFactory, IRI, E> entity,
      Supplier<DefaultNode<E>> emptyNode,
      Supplier<DefaultNodeSet<E>> emptyNodeSet) {
    this.related = related;
    this.hierarchy = hierarchy;
    this.top = top;
    this.entity = entity;
    this.emptyNode = emptyNode;
    this.emptyNodeSet = emptyNodeSet;
  }

  /** The request for what is so related to {@code subject}: "Sub", "Disjoint", "Same" and so on. */
  Request related(String relation, OWLObject subject) {
    return new Request(related.replace("%s", relation), subject);
  }

  Request hierarchy() {
    return new Request(hierarchy);
  }

  E top(OWLDataFactory factory) {
    return entity.apply(factory, top.getIRI());
  }

  /** The members of a response, those of its synsets included. */
  List<E> members(OWLDataFactory factory, Response response) {
    var members = new ArrayList<E>();
    for (Response child : response.children) {
      if (child.name.endsWith("Synset")) {
        members.addAll(members(factory, child));
      } else {
        members.add(member(factory, child));
      }
    }
    return members;
  }

  List<List<E>> groups(OWLDataFactory factory, Response synsets) {
    var groups = new ArrayList<List<E>>();
    synsets.children.forEach(synset -> groups.add(members(factory, synset)));
    return groups;
  }

  @SuppressWarnings("unchecked") // Only object properties have inverses.
  E member(OWLDataFactory factory, Response element) {
    if (element.is("ObjectInverseOf")) {
      return (E) OBJECT_PROPERTY.member(factory, element.children.get(0)).getInverseProperty();
    }
    return entity.apply(factory, IRI.create(element.attribute("IRI")));
  }

  Node<E> node(Collection<E> members) {
    DefaultNode<E> node = emptyNode.get();
    members.forEach(node::add);
    return node;
  }

  NodeSet<E> nodeSet(Collection<? extends Collection<E>> groups) {
    DefaultNodeSet<E> nodes = emptyNodeSet.get();
    groups.forEach(group -> nodes.addNode(node(group)));
    return nodes;
  }
}
