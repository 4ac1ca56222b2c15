package scops.owlapi;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;

/** What the tests share: one daemon, and OWL written in functional syntax. */
final class Fixtures {
  static final Path BINARY = Path.of(System.getProperty("scops.binary"));
  static final PrivateDaemon DAEMON = new PrivateDaemon(BINARY);
  static final ScopsReasonerFactory SCOPS = new ScopsReasonerFactory(DAEMON);
  static final OWLDataFactory FACTORY = OWLManager.getOWLDataFactory();

  /** The heavier penguin wins: Pip does not fly, at a cost of 2. Tweety does. */
  static final String ZOO =
      "SubClassOf(:Penguin :Bird) SubClassOf(Annotation(s:weight \"2\") :Bird :Flier)"
          + " SubClassOf(:Penguin ObjectComplementOf(:Flier))"
          + " ClassAssertion(Annotation(s:weight \"5\") :Penguin :pip) ClassAssertion(:Bird :tweety)";

  private static final String BASE = "urn:test:";

  private Fixtures() {}

  static String document(String axioms) {
    return String.format(
        "Prefix(:=<%s>) Prefix(s:=<urn:scops:vocab#>)%nOntology(%n%s%n)%n", BASE, axioms);
  }

  static OWLOntology ontology(String axioms) {
    try {
      return OWLManager.createOWLOntologyManager()
          .loadOntologyFromOntologyDocument(new StringDocumentSource(document(axioms)));
    } catch (OWLOntologyCreationException e) {
      throw new IllegalArgumentException(axioms, e);
    }
  }

  static Set<OWLAxiom> axioms(String text) {
    return ontology(text).getAxioms();
  }

  static OWLAxiom axiom(String text) {
    return axioms(text).iterator().next();
  }

  static void add(OWLOntology ontology, String text) {
    axioms(text).forEach(axiom -> ontology.getOWLOntologyManager().addAxiom(ontology, axiom));
  }

  static void remove(OWLOntology ontology, String text) {
    for (OWLAxiom axiom : axioms(text)) {
      ontology.getOWLOntologyManager().applyChange(new RemoveAxiom(ontology, axiom));
    }
  }

  static IRI iri(String name) {
    return IRI.create(BASE + name);
  }

  static OWLClass named(String name) {
    return FACTORY.getOWLClass(iri(name));
  }

  static OWLNamedIndividual individual(String name) {
    return FACTORY.getOWLNamedIndividual(iri(name));
  }

  /** An answer as sorted text: a node is {@code [A, B]}, and a node set {@code [[A, B], [C]]}. */
  static String show(Object answer) {
    if (answer instanceof Node || answer instanceof NodeSet || answer instanceof Set) {
      var parts = new TreeSet<String>();
      ((Iterable<?>) answer).forEach(part -> parts.add(show(part)));
      return parts.toString();
    }
    if (answer instanceof OWLLiteral) {
      var it = (OWLLiteral) answer;
      return it.getLiteral() + "@" + it.getLang() + "^^" + it.getDatatype();
    }
    return answer.toString().replaceAll("<" + BASE + "([^>]*)>", "$1");
  }

  /** Starts another JVM with the tests' class path. */
  static ProcessBuilder java(String... arguments) {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }
}
