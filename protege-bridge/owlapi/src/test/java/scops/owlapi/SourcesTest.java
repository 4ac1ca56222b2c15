package scops.owlapi;

import static org.junit.jupiter.api.Assertions.*;
import static scops.owlapi.Fixtures.*;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.semanticweb.owlapi.model.*;

/** Weights in the headers of ontologies. A strict root imports a census and a survey. */
class SourcesTest {
  private static final String CAT = "ClassAssertion(Annotation(rdfs:comment \"seen\") :Cat :rex)";
  private static final String DOG = "ClassAssertion(:Dog :rex)";

  private final OWLOntology root = ontology("DisjointClasses(:Cat :Dog)");
  private final OWLOntologyManager manager = root.getOWLOntologyManager();
  private OWLOntology census;
  private OWLOntology survey;

  @BeforeEach
  void start() throws OWLOntologyCreationException {
    census = source(root, "census", DOG);
    survey = source(root, "survey", CAT);
    manager.applyChange(new AddOntologyAnnotation(census, weight("3")));
    manager.applyChange(new AddOntologyAnnotation(survey, weight("2")));
  }

  @Test
  void conflictsAndExplanationsQuoteTheOntologysOwnAxioms() {
    var reasoner = SCOPS.createReasoner(root);
    var conflicts = reasoner.getConflicts(5);
    var lost = conflicts.getListed().get(0).getFailing();
    assertEquals(1, conflicts.getTotal());
    assertEquals(axiom(CAT), lost.getAxiom());
    assertEquals(Optional.of(new BigDecimal(2)), lost.getWeight());
    assertEquals(Optional.of(iri("survey").toString()), lost.getSource());
    var support = reasoner.explain(axiom(DOG), 1).getSupports().get(0).get(0);
    assertEquals(axiom(DOG), support.getAxiom());
    assertEquals(Optional.of(new BigDecimal(3)), support.getWeight());
  }

  @Test
  void anAxiomsOwnWeightPrevailsAndImportsInheritNone() throws OWLOntologyCreationException {
    var reasoner = SCOPS.createNonBufferingReasoner(root);
    remove(survey, CAT);
    add(survey, "ClassAssertion(Annotation(s:weight \"0.5\") :Cat :rex)");
    assertCost("0.5", reasoner);
    source(survey, "appendix", CAT);
    assertCost("3", reasoner);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, Buffer.SMALL + 1})
  void eachCopyIsChargedAndAStrictOneWins(int size) throws OWLOntologyCreationException {
    for (int number = 0; number < size; number++) {
      manager.addAxiom(root, FACTORY.getOWLDeclarationAxiom(named("C" + number)));
    }
    var poll = source(root, "poll", "");
    manager.applyChange(new AddOntologyAnnotation(poll, weight("2")));
    var reasoner = SCOPS.createNonBufferingReasoner(root);
    assertCost("2", reasoner);
    add(poll, CAT);
    assertCost("3", reasoner);
    add(root, DOG);
    assertCost("4", reasoner);
    remove(survey, CAT);
    assertCost("2", reasoner);
    remove(root, DOG);
    remove(poll, CAT);
    add(root, CAT);
    assertCost("3", reasoner);
  }

  @Test
  void anEditOfTheHeaderIsOnePendingChange() {
    var reasoner = SCOPS.createReasoner(root);
    assertCost("2", reasoner);
    var priority = header(ScopsReasoner.DEFAULT_PRIORITY, "2");
    manager.applyChange(new AddOntologyAnnotation(survey, priority));
    assertEquals(1, reasoner.getPendingChanges().size());
    assertEquals(Set.of(), reasoner.getPendingAxiomAdditions());
    assertCost("2", reasoner);
    reasoner.flush();
    assertEquals(List.of(), reasoner.getPendingChanges());
    assertCost("3", reasoner);

    add(survey, "ClassAssertion(:Cat :tom)");
    assertEquals(axioms("ClassAssertion(:Cat :tom)"), reasoner.getPendingAxiomAdditions());
    assertEquals(1, reasoner.getPendingChanges().size());
    manager.applyChange(new RemoveOntologyAnnotation(census, weight("3")));
    reasoner.flush();
    assertEquals(Map.of(2, new BigDecimal(2)), reasoner.getCost());
  }

  @Test
  void aBadWeightInAHeaderIsNamed() {
    manager.applyChange(new AddOntologyAnnotation(root, weight("high")));
    var error = assertThrows(ScopsException.class, SCOPS.createReasoner(root)::isConsistent);
    assertTrue(error.getMessage().matches(".*default weight.*"), error.getMessage());
  }

  private OWLOntology source(OWLOntology importer, String name, String axioms)
      throws OWLOntologyCreationException {
    var source = manager.createOntology(iri(name));
    add(source, axioms);
    manager.applyChange(new AddImport(importer, FACTORY.getOWLImportsDeclaration(iri(name))));
    return source;
  }

  private static OWLAnnotation weight(String value) {
    return header(ScopsReasoner.DEFAULT_WEIGHT, value);
  }

  private static OWLAnnotation header(IRI property, String value) {
    return FACTORY.getOWLAnnotation(
        FACTORY.getOWLAnnotationProperty(property), FACTORY.getOWLLiteral(value));
  }

  private static void assertCost(String sum, ScopsReasoner reasoner) {
    assertEquals(Map.of(1, new BigDecimal(sum)), reasoner.getCost());
  }
}
