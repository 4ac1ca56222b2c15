package scops.owlapi;

import static org.junit.jupiter.api.Assertions.*;
import static scops.owlapi.Fixtures.*;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The other semantics are offered, and get what they need from the ontology. */
class SemanticsTest {
  @Test
  void theDaemonListsItsChoices() {
    var choices = SCOPS.getSettingChoices();
    assertEquals(List.of("weighted", "assertions", "all"), choices.get("tolerate"));
    assertTrue(choices.get("semantics").containsAll(List.of("quasi-classical", "circumscription")));
  }

  @Test
  void aQuasiClassicalConflictIsAMembershipThatNobodyTold() {
    var ontology =
        ontology(
            "ClassAssertion(:Penguin :pip) SubClassOf(:Penguin :Bird)"
                + " ClassAssertion(ObjectComplementOf(:Bird) :pip)");
    var reasoner =
        SCOPS.withSettings(Map.of("semantics", "quasi-classical")).createReasoner(ontology);
    var bird =
        reasoner.getConflicts(9).getListed().stream()
            .filter(it -> it.getFailing().getAxiom().equals(axiom("ClassAssertion(:Bird :pip)")))
            .findAny()
            .orElseThrow();
    assertTrue(bird.isInferred());
    assertEquals(
        axiom("ClassAssertion(ObjectComplementOf(:Bird) :pip)"),
        bird.getClashesWith().orElseThrow().get(0).getAxiom());

    add(ontology, "DifferentIndividuals(:a :b) SameIndividual(:a :b)");
    reasoner.flush();
    assertEquals(2, reasoner.getConflicts(9).getStrictConflict().size());
    reasoner.dispose();
  }

  @Test
  void closingAClassReachesTheDaemonAndSoDoesReopeningIt() {
    var ontology = ontology("ClassAssertion(:Hurt :nox) DifferentIndividuals(:nox :pip)");
    var reasoner =
        SCOPS.withSettings(Map.of("semantics", "circumscription")).createReasoner(ontology);
    var unhurt = axiom("ClassAssertion(ObjectComplementOf(:Hurt) :pip)");
    String closed =
        "AnnotationAssertion(<" + ScopsReasoner.CLOSED + "> :Hurt \"true\"^^xsd:boolean)";
    assertFalse(reasoner.isEntailed(unhurt));
    add(ontology, closed);
    reasoner.flush();
    assertTrue(reasoner.isEntailed(unhurt));
    assertThrows(ScopsException.class, () -> reasoner.explain(unhurt, 1));
    remove(ontology, closed);
    reasoner.flush();
    assertFalse(reasoner.isEntailed(unhurt));
    reasoner.dispose();
  }
}
