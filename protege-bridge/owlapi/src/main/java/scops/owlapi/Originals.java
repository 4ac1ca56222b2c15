package scops.owlapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.semanticweb.owlapi.model.*;

/**
 * Finds the reasoner's own axioms for those that the daemon quotes. An axiom built from the quote
 * might not equal the one in the ontology, since the daemon has one spelling for what the OWL API
 * keeps apart.
 */
final class Originals {
  private static final Pattern UNORDERED =
      Pattern.compile(
          "Equivalent.*|Disjoint(?!Union).*|InverseObjectProperties|SameIndividual"
              + "|DifferentIndividuals|.*(Union|Intersection|One)Of|Body|Head");
  private static final Set<String> ORDERED_FIRST =
      Set.of("DisjointUnion", "HasKey", "DatatypeRestriction");
  private static final Pattern TEXT_TYPE = Pattern.compile(".*#(string|PlainLiteral|langString)");

  private final OWLDataFactory factory;
  private final Collection<Stamped> axioms;
  private final Map<Stamped, Response> written = new HashMap<>();
  private Map<Set<OWLEntity>, List<Stamped>> byNames;
  private Map<Set<OWLEntity>, List<Stamped>> differences;

  Originals(OWLDataFactory factory, Collection<Stamped> axioms) {
    this.factory = factory;
    this.axioms = axioms;
  }

  /** The axioms of the {@code s:Told} children. */
  List<ToldAxiom> told(Response parent) {
    return parent.all("Told", told -> new ToldAxiom(told, axiom(told.children.get(0))));
  }

  /** For {@code s:Told} children that are inferred: {@code C(a)} or its negation. */
  List<ToldAxiom> memberships(Response parent) {
    return parent.all("Told", told -> new ToldAxiom(told, membership(told.children.get(0))));
  }

  private OWLAxiom membership(Response assertion) {
    Optional<Response> negation = assertion.child("ObjectComplementOf");
    OWLClass named = factory.getOWLClass(iri(negation.orElse(assertion).children.get(0)));
    return factory.getOWLClassAssertionAxiom(
        negation.isPresent() ? named.getObjectComplementOf() : named,
        factory.getOWLNamedIndividual(iri(assertion.children.get(1))));
  }

  private OWLAxiom axiom(Response quote) {
    return find(quote, it -> List.of(form(it), annotations(it)));
  }

  /** For a quote without annotations. */
  OWLAxiom rule(Response quote) {
    return find(quote, Originals::form).getAxiomWithoutAnnotations();
  }

  /** Empty unless the element is a class, a property or a named individual. */
  Optional<OWLEntity> entity(Response element) {
    switch (element.name) {
      case "Class":
        return Optional.of(factory.getOWLClass(iri(element)));
      case "ObjectProperty":
        return Optional.of(factory.getOWLObjectProperty(iri(element)));
      case "DataProperty":
        return Optional.of(factory.getOWLDataProperty(iri(element)));
      case "NamedIndividual":
        return Optional.of(factory.getOWLNamedIndividual(iri(element)));
      default:
        return Optional.empty();
    }
  }

  /** The original has the same names as its quote; where several have, the form decides. */
  private OWLAxiom find(Response quote, Function<Response, Object> form) {
    var names = new HashSet<OWLEntity>();
    collectNames(quote, names);
    List<Stamped> candidates = byNames().getOrDefault(telling(names), List.of());
    if (candidates.isEmpty() && quote.is("DifferentIndividuals")) {
      candidates = uncut(telling(names));
    }
    if (candidates.size() == 1) {
      return candidates.get(0).axiom;
    }
    Object wanted = form.apply(quote);
    return candidates.stream()
        .filter(it -> form.apply(written.computeIfAbsent(it, Originals::write)).equals(wanted))
        .map(it -> it.axiom)
        .findFirst()
        .orElseThrow(
            () ->
                new ScopsException(
                    "Scops quotes a " + quote.name + " on " + names + " that cannot be traced."));
  }

  /** The daemon cuts a long {@code DifferentIndividuals} down to the names that take part. */
  private List<Stamped> uncut(Set<OWLEntity> names) {
    if (differences == null) {
      differences = new HashMap<>(byNames());
      differences
          .values()
          .removeIf(it -> !it.get(0).axiom.isOfType(AxiomType.DIFFERENT_INDIVIDUALS));
    }
    return differences.entrySet().stream()
        .filter(it -> it.getKey().containsAll(names))
        .map(it -> it.getValue().get(0))
        .limit(1)
        .collect(toList());
  }

  private Map<Set<OWLEntity>, List<Stamped>> byNames() {
    if (byNames == null) {
      byNames = new HashMap<>();
      for (Stamped told : axioms) {
        if (told.axiom.isLogicalAxiom()) {
          byNames
              .computeIfAbsent(telling(told.axiom.getSignature()), it -> new ArrayList<>())
              .add(told);
        }
      }
    }
    return byNames;
  }

  private void collectNames(Response element, Set<OWLEntity> names) {
    entity(element).ifPresent(names::add);
    element.children.forEach(child -> collectNames(child, names));
  }

  /** The names that no change of spelling adds or takes away. */
  private static Set<OWLEntity> telling(Set<OWLEntity> names) {
    return names.stream()
        .filter(it -> !it.isBuiltIn() && !it.isOWLDatatype() && !it.isOWLAnnotationProperty())
        .collect(toSet());
  }

  /** Equal for two spellings of one element, whatever their annotations. */
  private static Object form(Response element) {
    List<Response> parts =
        element.children.stream().filter(it -> !it.is("Annotation")).collect(toList());
    String name = element.name;
    if (name.endsWith("Cardinality")) {
      parts.removeIf(it -> it.attribute("IRI").matches(".*(owl#Thing|rdf-schema#Literal)"));
    } else if (name.equals("InverseObjectProperties") || isPairOfEquivalents(name, parts)) {
      // The daemon moves an inverse between these two, and only its parity tells them apart.
      long inverses = parts.stream().filter(it -> it.is("ObjectInverseOf")).count();
      boolean areInverse = (inverses % 2 == 0) == name.startsWith("Inverse");
      name = areInverse ? "InverseObjectProperties" : "EquivalentObjectProperties";
      parts.replaceAll(it -> it.child("ObjectProperty").orElse(it));
    }
    List<Object> forms = parts.stream().map(Originals::form).collect(toList());
    int ordered =
        UNORDERED.matcher(name).matches() ? 0 : ORDERED_FIRST.contains(name) ? 1 : forms.size();
    return List.of(
        name,
        element.attribute("IRI") + element.attribute("cardinality") + element.attribute("facet"),
        element.attribute("nodeID").replace("_:", ""),
        element.text(),
        element.attribute("lang"),
        TEXT_TYPE.matcher(element.attribute("datatypeIRI")).replaceAll(""),
        forms.subList(0, ordered),
        new HashSet<>(forms.subList(ordered, forms.size())));
  }

  private static boolean isPairOfEquivalents(String name, List<Response> parts) {
    return name.equals("EquivalentObjectProperties") && parts.size() == 2;
  }

  private static Set<Object> annotations(Response axiom) {
    return new HashSet<>(axiom.all("Annotation", Originals::form));
  }

  /** The element that the daemon was told. */
  private static Response write(Stamped told) {
    try {
      var text = new StringWriter();
      OwlXml.message(text, null, List.of(new Request("Tell", List.of(told))));
      var message = new ByteArrayInputStream(text.toString().getBytes(UTF_8));
      return Response.read(message, "RequestMessage").get(0).children.get(0);
    } catch (IOException | XMLStreamException e) {
      throw new ScopsException("XML cannot carry " + told.axiom, e);
    }
  }

  private static IRI iri(Response element) {
    return IRI.create(element.attribute("IRI"));
  }
}
