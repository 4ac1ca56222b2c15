package scops.owlapi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.AxiomNotInProfileException;
import org.semanticweb.owlapi.reasoner.ClassExpressionNotInProfileException;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;
import scops.owlapi.Hierarchy.Group;

/**
 * The answers about one set of axioms. Hierarchies and types are fetched whole and kept. Any other
 * question goes to the daemon, and the latest answers are kept.
 */
final class Answers {
  private static final int MAX_KEPT = 10_000;
  private static final IRI OWL_2_DL = IRI.create("http://www.w3.org/ns/owl-profile/DL");
  private static final String OUTSIDE_PROFILE = "ProfileViolationError";

  private final KnowledgeBase base;
  private final OWLDataFactory factory;
  private final Literals literals;
  private final Originals originals;
  private final Map<Request, Response> kept = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<Kind<?>, Hierarchy<?>> hierarchies = new HashMap<>();
  private Status status;
  private Realization realization;
  private Map<OWLNamedIndividual, List<OWLNamedIndividual>> sameIndividuals;

  Answers(KnowledgeBase base, OWLDataFactory factory, Collection<Stamped> axioms) {
    this.base = base;
    literals = new Literals(factory, axioms);
    originals = new Originals(factory, axioms);
    this.factory = factory;
  }

  Status status() {
    if (status == null) {
      status = new Status(base);
    }
    return status;
  }

  /** Whether answers of this type need no round trip. */
  boolean has(InferenceType type) {
    switch (type) {
      case CLASS_HIERARCHY:
        return hierarchies.containsKey(Kind.CLASS);
      case OBJECT_PROPERTY_HIERARCHY:
        return hierarchies.containsKey(Kind.OBJECT_PROPERTY);
      case DATA_PROPERTY_HIERARCHY:
        return hierarchies.containsKey(Kind.DATA_PROPERTY);
      case CLASS_ASSERTIONS:
        return realization != null;
      case SAME_INDIVIDUAL:
        return sameIndividuals != null;
      default:
        return false;
    }
  }

  @SuppressWarnings("unchecked") // Each hierarchy is kept under its own kind.
  <E extends OWLObject> Hierarchy<E> hierarchy(Kind<E> kind) {
    if (!hierarchies.containsKey(kind)) {
      String task =
          kind == Kind.CLASS ? ReasonerProgressMonitor.CLASSIFYING : "Classifying properties";
      var responses =
          base.ask(task, kind.hierarchy(), kind.related("Equivalent", kind.top(factory)));
      responses.forEach(Response::orThrow);
      hierarchies.put(kind, new Hierarchy<>(kind, factory, responses.get(0), responses.get(1)));
    }
    return (Hierarchy<E>) hierarchies.get(kind);
  }

  Realization realization() {
    if (realization == null) {
      Hierarchy<OWLClass> classes = hierarchy(Kind.CLASS);
      var responses = base.ask(ReasonerProgressMonitor.REALIZING, new Request("s:GetAllTypes"));
      realization = new Realization(factory, classes, responses.get(0).orThrow());
    }
    return realization;
  }

  Map<OWLNamedIndividual, List<OWLNamedIndividual>> sameIndividuals() {
    if (sameIndividuals == null) {
      var everyone = new Request("GetInstances", factory.getOWLThing());
      Response synsets = base.ask("Finding the same individuals", everyone).get(0).orThrow();
      var same = new HashMap<OWLNamedIndividual, List<OWLNamedIndividual>>();
      for (List<OWLNamedIndividual> group : Kind.INDIVIDUAL.groups(factory, synsets)) {
        group.forEach(individual -> same.put(individual, group));
      }
      sameIndividuals = same;
    }
    return sameIndividuals;
  }

  boolean isSatisfiable(OWLClassExpression expression) {
    Group<OWLClass> group = find(Kind.CLASS, expression);
    return group != null
        ? group != hierarchy(Kind.CLASS).bottom
        : ask(new Request("IsClassSatisfiable", expression)).isTrue();
  }

  <E extends OWLObject> List<E> equivalent(Kind<E> kind, OWLObject subject) {
    Group<E> group = find(kind, subject);
    return group != null
        ? group.members
        : kind.members(factory, ask(kind.related("Equivalent", subject)));
  }

  <E extends OWLObject> List<List<E>> below(Kind<E> kind, OWLObject subject, boolean direct) {
    Group<E> group = find(kind, subject);
    if (group == null) {
      return kind.groups(factory, ask(kind.related("Sub", subject).direct(direct)));
    }
    return Hierarchy.members(
        direct ? group.children : Hierarchy.reach(group.children, it -> it.children));
  }

  <E extends OWLObject> List<List<E>> above(Kind<E> kind, OWLObject subject, boolean direct) {
    Group<E> group = find(kind, subject);
    if (group == null) {
      return kind.groups(factory, ask(kind.related("Super", subject).direct(direct)));
    }
    return Hierarchy.members(
        direct ? group.parents : Hierarchy.reach(group.parents, it -> it.parents));
  }

  <E extends OWLObject> List<List<E>> disjoint(Kind<E> kind, OWLObject subject) {
    return kind.groups(factory, ask(kind.related("Disjoint", subject)));
  }

  /** The classes that include an expression, those equivalent to it too. */
  List<List<OWLClass>> including(OWLClassExpression expression, boolean direct) {
    var groups = new ArrayList<List<OWLClass>>();
    List<OWLClass> equivalent = equivalent(Kind.CLASS, expression);
    if (!equivalent.isEmpty()) {
      groups.add(equivalent);
    }
    if (equivalent.isEmpty() || !direct) {
      groups.addAll(above(Kind.CLASS, expression, direct));
    }
    return groups;
  }

  List<List<OWLClass>> types(OWLNamedIndividual individual, boolean direct) {
    var request = new Request("GetTypes", individual).direct(direct);
    return realization()
        .types(individual, direct)
        .orElseGet(() -> Kind.CLASS.groups(factory, ask(request)));
  }

  Collection<OWLNamedIndividual> instances(OWLClassExpression expression, boolean direct) {
    Group<OWLClass> group = find(Kind.CLASS, expression);
    return group != null
        ? realization().instances(group, direct)
        : individuals(new Request("GetFlattenedInstances", expression).direct(direct));
  }

  List<OWLNamedIndividual> same(OWLNamedIndividual individual) {
    return sameIndividuals != null && sameIndividuals.containsKey(individual)
        ? sameIndividuals.get(individual)
        : individuals(Kind.INDIVIDUAL.related("Same", individual));
  }

  List<OWLNamedIndividual> different(OWLNamedIndividual individual) {
    return individuals(Kind.INDIVIDUAL.related("FlattenedDifferent", individual));
  }

  List<OWLNamedIndividual> values(OWLNamedIndividual source, OWLObjectPropertyExpression property) {
    OWLObjectProperty named = property.getNamedProperty();
    if (property.isAnonymous()) {
      return individuals(new Request("GetFlattenedObjectPropertySources", named, source));
    } else if (named.isOWLTopObjectProperty()) {
      return individuals(new Request("GetFlattenedObjectPropertyTargets", named, source));
    }
    var values = new ArrayList<OWLNamedIndividual>();
    valuesOf(source, naming(named))
        .forEach(value -> values.add(Kind.INDIVIDUAL.member(factory, value)));
    return values;
  }

  /** The top property has every value. Of those it gives the ones that some other has. */
  Set<OWLLiteral> values(OWLNamedIndividual source, OWLDataProperty property) {
    Predicate<Response> wanted =
        property.isOWLTopDataProperty() ? head -> head.is("DataProperty") : naming(property);
    var values = new HashSet<OWLLiteral>();
    valuesOf(source, wanted).forEach(element -> values.add(literals.read(element)));
    return values;
  }

  boolean entails(Set<? extends OWLAxiom> claims) {
    if (claims.stream().anyMatch(TopDataProperty::refutes)) {
      return false;
    }
    var restated = new HashSet<OWLAxiom>();
    claims.forEach(claim -> restated.addAll(TopDataProperty.restate(claim, factory)));
    if (restated.isEmpty()) {
      return true;
    }
    Response response = respond(new Request("s:IsEntailed", restated));
    if (!response.is(OUTSIDE_PROFILE)) {
      return response.orThrow().isTrue();
    }
    // The daemon does not say which claim it means, so each is asked alone, and that one throws.
    if (claims.size() > 1) {
      claims.forEach(claim -> entails(Set.of(claim)));
    }
    throw because(response, new AxiomNotInProfileException(claims.iterator().next(), OWL_2_DL));
  }

  boolean allows(Set<? extends OWLAxiom> claims) {
    return claims.isEmpty() || ask(new Request("s:IsPossible", Set.copyOf(claims))).isTrue();
  }

  Conflicts conflicts(int limit) {
    return new Conflicts(ask(new Request("s:GetConflicts").with("limit", limit)), originals);
  }

  Explanation explanation(OWLAxiom axiom, int supports) {
    var request = new Request("s:GetExplanation", axiom).with("supports", supports);
    return new Explanation(ask(request), originals);
  }

  /** The response to a request, unless it is an error. */
  private Response ask(Request request) {
    Response response = respond(request);
    for (Object subject : request.content()) {
      if (response.is(OUTSIDE_PROFILE) && subject instanceof OWLClassExpression) {
        var expression = (OWLClassExpression) subject;
        throw because(response, new ClassExpressionNotInProfileException(expression, OWL_2_DL));
      }
    }
    return response.orThrow();
  }

  /** An error is not kept, since it may pass. */
  private Response respond(Request request) {
    Response response = kept.get(request);
    if (response == null) {
      response = base.ask(null, request).get(0);
      if (!response.isError()) {
        kept.put(request, response);
      }
      if (kept.size() > MAX_KEPT) {
        kept.remove(kept.keySet().iterator().next());
      }
    }
    return response;
  }

  private static RuntimeException because(Response error, RuntimeException exception) {
    exception.initCause(new ScopsException(error.attribute("error")));
    return exception;
  }

  /** Null if the hierarchy does not hold it. It is not fetched for what it cannot hold. */
  private <E extends OWLObject> Group<E> find(Kind<E> kind, OWLObject subject) {
    return subject instanceof OWLAnonymousClassExpression ? null : hierarchy(kind).find(subject);
  }

  private List<OWLNamedIndividual> individuals(Request request) {
    return Kind.INDIVIDUAL.members(factory, ask(request));
  }

  /** One request brings the values of all the properties of an individual. */
  private List<Response> valuesOf(OWLNamedIndividual source, Predicate<Response> property) {
    var values = new ArrayList<Response>();
    for (Response row : ask(new Request("s:GetPropertyValues", source)).children) {
      if (property.test(row.children.get(0))) {
        values.addAll(row.children.subList(1, row.children.size()));
      }
    }
    return values;
  }

  private static Predicate<Response> naming(OWLEntity entity) {
    String iri = entity.getIRI().toString();
    return it -> it.is(entity.getEntityType().getName()) && it.attribute("IRI").equals(iri);
  }
}
