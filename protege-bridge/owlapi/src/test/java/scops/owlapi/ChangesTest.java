package scops.owlapi;

import static org.junit.jupiter.api.Assertions.*;
import static scops.owlapi.Fixtures.*;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.InferenceType;

/** Buffering, flushing and the imports closure. */
class ChangesTest {
  private static final String HEAVY = "ClassAssertion(Annotation(s:weight \"5\") :Penguin :pip)";
  private static final String LIGHT = HEAVY.replace("5", "0.5");
  private static final String BAD = HEAVY.replace("5", "high");
  private static final OWLAxiom IS_PENGUIN = axiom("ClassAssertion(:Penguin :pip)");

  private final OWLOntology zoo = ontology(ZOO);

  @Test
  void aNewWeightFlipsTheAnswerAtTheFlush() {
    var reasoner = SCOPS.createReasoner(zoo);
    remove(zoo, HEAVY);
    add(zoo, LIGHT);
    assertTrue(reasoner.isEntailed(IS_PENGUIN));
    assertEquals(2, reasoner.getPendingChanges().size());
    assertEquals(axioms(LIGHT), reasoner.getPendingAxiomAdditions());
    assertEquals(axioms(HEAVY), reasoner.getPendingAxiomRemovals());
    reasoner.flush();
    assertFalse(reasoner.isEntailed(IS_PENGUIN));
    assertEquals(Map.of(1, new BigDecimal("0.5")), reasoner.getCost());
    assertEquals(List.of(), reasoner.getPendingChanges());
  }

  @Test
  void withoutBufferingAChangeCountsAtOnce() {
    var reasoner = SCOPS.createNonBufferingReasoner(zoo);
    reasoner.precomputeInferences(InferenceType.CLASS_ASSERTIONS);
    assertEquals("[[Penguin]]", show(reasoner.getTypes(individual("pip"), true)));
    remove(zoo, HEAVY);
    add(zoo, LIGHT);
    assertEquals(List.of(), reasoner.getPendingChanges());
    assertEquals(Set.of(), reasoner.getPendingAxiomAdditions());
    assertEquals(Set.of(), reasoner.getPendingAxiomRemovals());
    assertFalse(reasoner.isPrecomputed(InferenceType.CLASS_ASSERTIONS));
    assertEquals("[[owl:Thing]]", show(reasoner.getTypes(individual("pip"), true)));
  }

  @Test
  void aFlushSendsOnlyTheChanges() throws IOException {
    try (var relay = new Relay()) {
      var reasoner = relay.factory().createReasoner(zoo);
      reasoner.isConsistent();
      relay.messages.clear();
      remove(zoo, HEAVY);
      add(zoo, LIGHT + " Declaration(Class(:Undone))");
      remove(zoo, "Declaration(Class(:Undone))");
      reasoner.flush();
      relay.messages.removeIf(message -> message.contains("GetProgress"));
      assertEquals(1, relay.messages.size());
      String[] lines = relay.messages.get(0).split("\n");
      assertEquals(3, lines.length, "a line for the head, and one for each axiom");
      assertTrue(lines[0].contains("<r:Retract") && lines[1].contains(">5<"));
      assertTrue(lines[1].contains("<Tell") && lines[2].contains(">0.5<"));
    }
  }

  @Test
  void aNewLabelKeepsTheAnswers() {
    var reasoner = SCOPS.createReasoner(zoo);
    reasoner.precomputeInferences();
    add(zoo, "AnnotationAssertion(rdfs:label :Bird \"bird\")");
    assertEquals(1, reasoner.getPendingChanges().size());
    reasoner.flush();
    assertEquals(List.of(), reasoner.getPendingChanges());
    assertTrue(reasoner.isPrecomputed(InferenceType.CLASS_HIERARCHY));
  }

  @Test
  void aBadWeightFailsTheFlushAndCanBeMended() {
    var reasoner = SCOPS.createReasoner(zoo);
    assertTrue(reasoner.isConsistent());
    remove(zoo, HEAVY);
    add(zoo, BAD);
    String message = assertThrows(ScopsException.class, reasoner::flush).getMessage();
    assertTrue(message.contains("high") && message.contains("Penguin"), message);
    assertTrue(reasoner.isConsistent());
    assertEquals(2, reasoner.getPendingChanges().size());
    assertTrue(reasoner.isEntailed(IS_PENGUIN), "nothing of the flush has been taken in");
    remove(zoo, BAD);
    add(zoo, LIGHT);
    reasoner.flush();
    assertEquals(Map.of(1, new BigDecimal("0.5")), reasoner.getCost());
  }

  @Test
  void aBadWeightAtTheStartCanBeMended() {
    add(zoo, BAD);
    var buffering = SCOPS.createReasoner(zoo);
    var immediate = SCOPS.createNonBufferingReasoner(zoo);
    assertThrows(ScopsException.class, buffering::isConsistent);
    assertThrows(ScopsException.class, immediate::isConsistent);
    remove(zoo, BAD);
    buffering.flush();
    assertTrue(buffering.isEntailed(IS_PENGUIN));
    assertTrue(immediate.isEntailed(IS_PENGUIN));
  }

  @Test
  void removingOneSpellingOfAnAxiomKeepsTheOther() {
    String inverse = "InverseObjectProperties(:p ObjectInverseOf(:q))";
    var ontology = ontology(inverse + " EquivalentObjectProperties(:p :q)");
    var reasoner = SCOPS.createNonBufferingReasoner(ontology);
    assertTrue(reasoner.isConsistent());
    remove(ontology, inverse);
    assertTrue(reasoner.isEntailed(axiom("SubObjectPropertyOf(:p :q)")));
  }

  @Test
  void followsTheImportsClosure() throws OWLOntologyCreationException {
    var manager = zoo.getOWLOntologyManager();
    var imported = manager.createOntology(iri("imported"));
    var stranger = manager.createOntology(iri("stranger"));
    var declaration = FACTORY.getOWLImportsDeclaration(iri("imported"));
    String animal = "SubClassOf(:Bird :Animal)";
    add(imported, animal);
    var reasoner = SCOPS.createReasoner(zoo);
    add(stranger, animal);
    assertEquals(List.of(), reasoner.getPendingChanges());
    assertFalse(reasoner.isEntailed(axiom(animal)));

    manager.applyChange(new AddImport(zoo, declaration));
    assertEquals(axioms(animal), reasoner.getPendingAxiomAdditions());
    reasoner.flush();
    assertTrue(reasoner.isEntailed(axiom(animal)));

    add(zoo, animal);
    remove(imported, animal);
    add(imported, "SubClassOf(:Animal :Being)");
    reasoner.flush();
    assertTrue(reasoner.isEntailed(axiom("SubClassOf(:Bird :Being)")));

    manager.applyChange(new RemoveImport(zoo, declaration));
    reasoner.flush();
    assertEquals("[[Animal], [owl:Thing]]", show(reasoner.getSuperClasses(named("Bird"), false)));
  }
}
