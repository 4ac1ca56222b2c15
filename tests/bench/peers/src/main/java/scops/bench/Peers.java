package scops.bench;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.elk.owlapi.ElkReasonerFactory;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.ClassExpressionType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyIRIMapper;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.parameters.Imports;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * {@code hermit FILE} and {@code elk FILE} print the rows of {@code scops reason --format tsv}.
 * {@code plain FILE OUT} saves the logical axioms as OWL/XML, and {@code el FILE OUT} those in EL.
 * {@code consistent FILE} prints whether HermiT finds a model.
 */
public final class Peers {
  private static final Set<AxiomType<?>> EL_AXIOMS =
      Set.of(
          AxiomType.SUBCLASS_OF,
          AxiomType.EQUIVALENT_CLASSES,
          AxiomType.DISJOINT_CLASSES,
          AxiomType.SUB_OBJECT_PROPERTY,
          AxiomType.SUB_PROPERTY_CHAIN_OF,
          AxiomType.EQUIVALENT_OBJECT_PROPERTIES,
          AxiomType.TRANSITIVE_OBJECT_PROPERTY,
          AxiomType.OBJECT_PROPERTY_DOMAIN);
  private static final Set<ClassExpressionType> EL_CLASSES =
      Set.of(
          ClassExpressionType.OWL_CLASS,
          ClassExpressionType.OBJECT_INTERSECTION_OF,
          ClassExpressionType.OBJECT_SOME_VALUES_FROM);

  private Peers() {}

  /** Runs one command. */
  public static void main(String[] args) throws Exception {
    OWLOntology ontology = load(new File(args[1]));
    switch (args[0]) {
      case "hermit":
        print(hermit(ontology));
        break;
      case "consistent":
        System.out.println(hermit(ontology).isConsistent());
        break;
      case "elk":
        print(new ElkReasonerFactory().createReasoner(ontology));
        break;
      case "plain":
      case "el":
        save(ontology, args[0].equals("el"), new File(args[2]));
        break;
      default:
        throw new IllegalArgumentException("unknown command " + args[0]);
    }
    // ELK's idle workers would keep the process alive.
    System.exit(0);
  }

  private static OWLReasoner hermit(OWLOntology ontology) {
    Configuration configuration = new Configuration();
    configuration.ignoreUnsupportedDatatypes = true;
    return new Reasoner(configuration, ontology);
  }

  /** Imports come from the catalog beside the file, and never from the network. */
  private static OWLOntology load(File file) throws Exception {
    Map<String, File> imports = new HashMap<>();
    File catalog = new File(file.getAbsoluteFile().getParentFile(), "catalog-v001.xml");
    if (catalog.exists()) {
      DocumentBuilder parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
      NodeList entries = parser.parse(catalog).getElementsByTagName("uri");
      for (int at = 0; at < entries.getLength(); at++) {
        Element entry = (Element) entries.item(at);
        imports.put(
            entry.getAttribute("name"), new File(catalog.getParent(), entry.getAttribute("uri")));
      }
    }
    OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
    OWLOntologyIRIMapper mapper =
        iri -> IRI.create(imports.getOrDefault(iri.toString(), new File("not-in-the-catalog")));
    manager.getIRIMappers().add(mapper);
    return manager.loadOntologyFromOntologyDocument(file);
  }

  private static void save(OWLOntology ontology, boolean onlyEl, File file) throws Exception {
    OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
    Set<OWLAxiom> axioms = new HashSet<>();
    ontology
        .logicalAxioms(Imports.INCLUDED)
        .filter(axiom -> !onlyEl || isEl(axiom))
        .forEach(axiom -> axioms.add(axiom.getAxiomWithoutAnnotations()));
    ontology
        .signature(Imports.INCLUDED)
        .filter(entity -> !entity.isBuiltIn() && !entity.isOWLAnnotationProperty())
        .forEach(entity -> axioms.add(manager.getOWLDataFactory().getOWLDeclarationAxiom(entity)));
    try (OutputStream out = new BufferedOutputStream(new FileOutputStream(file))) {
      manager.createOntology(axioms).saveOntology(new OWLXMLDocumentFormat(), out);
    }
  }

  private static boolean isEl(OWLAxiom axiom) {
    return EL_AXIOMS.contains(axiom.getAxiomType())
        && !axiom.toString().contains("ObjectInverseOf(")
        && axiom
            .nestedClassExpressions()
            .allMatch(part -> EL_CLASSES.contains(part.getClassExpressionType()));
  }

  private static void print(OWLReasoner reasoner) {
    PrintStream out =
        new PrintStream(
            new BufferedOutputStream(System.out, 1 << 16), false, StandardCharsets.UTF_8);
    boolean consistent = reasoner.isConsistent();
    out.println("consistent\t" + consistent);
    if (consistent) {
      printClasses(reasoner, out);
      printTypes(reasoner, out);
    }
    out.flush();
  }

  private static void printClasses(OWLReasoner reasoner, PrintStream out) {
    reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
    OWLOntology ontology = reasoner.getRootOntology();
    Set<OWLClass> unsatisfiable = reasoner.getUnsatisfiableClasses().getEntities();
    Set<OWLClass> classes = ontology.classesInSignature().collect(Collectors.toSet());
    classes.add(ontology.getOWLOntologyManager().getOWLDataFactory().getOWLThing());
    classes.removeIf(OWLClass::isOWLNothing);
    for (OWLClass named : classes) {
      String iri = named.toStringID();
      if (unsatisfiable.contains(named)) {
        out.println("unsat\t" + iri);
        continue;
      }
      for (OWLClass other : reasoner.getEquivalentClasses(named)) {
        if (iri.compareTo(other.toStringID()) < 0) {
          out.println("equiv\t" + iri + "\t" + other.toStringID());
        }
      }
      reasoner.getSuperClasses(named, true).entities().forEach(it -> row(out, "sub", iri, it));
    }
  }

  private static void printTypes(OWLReasoner reasoner, PrintStream out) {
    Set<OWLNamedIndividual> individuals =
        reasoner.getRootOntology().individualsInSignature().collect(Collectors.toSet());
    if (!individuals.isEmpty()) {
      reasoner.precomputeInferences(InferenceType.CLASS_ASSERTIONS);
    }
    for (OWLNamedIndividual individual : individuals) {
      String iri = individual.toStringID();
      reasoner.getTypes(individual, true).entities().forEach(it -> row(out, "type", iri, it));
    }
  }

  private static void row(PrintStream out, String kind, String subject, OWLClass object) {
    if (!object.isOWLThing()) {
      out.println(kind + "\t" + subject + "\t" + object.toStringID());
    }
  }
}
