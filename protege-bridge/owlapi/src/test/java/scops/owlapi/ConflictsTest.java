package scops.owlapi;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.*;
import static scops.owlapi.Fixtures.*;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.RemoveAxiom;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;

/** Conflicts and explanations, and that they quote the ontology's own axioms. */
class ConflictsTest {
  private static final String TIE =
      "DisjointClasses(:Bird :Bat) SubClassOf(:Bird :Animal) SubClassOf(:Bat :Animal)"
          + " ClassAssertion(Annotation(s:weight \"1\") :Bird :nox)"
          + " ClassAssertion(Annotation(s:weight \"1\") :Bat :nox)";

  private final List<ScopsReasoner> made = new ArrayList<>();

  @AfterEach
  void dispose() {
    made.forEach(ScopsReasoner::dispose);
  }

  @Test
  void aRuleIsDefeatedAtItsException() {
    var conflicts = reasoner(ZOO).getConflicts(10);
    assertEquals(1, conflicts.getTotal());
    assertEquals(List.of(), conflicts.getStrictConflict());
    var conflict = conflicts.getListed().get(0);
    assertEquals("defeated SubClassOf(Bird Flier) [2] at pip", show(conflict));
    assertEquals(
        "[ClassAssertion(Penguin pip) [5], SubClassOf(Penguin Bird) [strict],"
            + " SubClassOf(Penguin ObjectComplementOf(Flier)) [strict]]",
        show(Set.copyOf(conflict.getClashesWith().orElseThrow())));
    var cause =
        conflicts.getCauses().stream()
            .filter(it -> it.getCulprit().equals(axiom("SubClassOf(:Bird :Flier)")))
            .findAny()
            .orElseThrow();
    assertEquals(Map.of(1, new BigDecimal(2)), cause.getCost());
    assertEquals(List.of(conflict), cause.getConflicts());
  }

  @Test
  void underTheCoherentSemanticsAConflictNamesTheClassThatItWouldEmpty() {
    var coherent = SCOPS.withSettings(Map.of("semantics", "coherent"));
    var reasoner = coherent.createReasoner(ontology(ZOO.replaceAll("ClassAssertion.*", "")));
    made.add(reasoner);
    var conflict = reasoner.getConflicts(10).getListed().get(0);
    assertEquals("defeated SubClassOf(Bird Flier) [2]", show(conflict));
    assertEquals(named("Penguin"), conflict.getEmptiedClass().orElseThrow());
    assertTrue(reasoner.isSatisfiable(named("Penguin")));
  }

  @Test
  void aLongListOfDifferentNamesIsTracedWhole() {
    var facts = new StringBuilder("FunctionalObjectProperty(:r)");
    var names = new StringBuilder("DifferentIndividuals(");
    for (int number = 0; number < 600; number++) {
      for (String side : List.of(" :a", " :b")) {
        facts.append(" ObjectPropertyAssertion(Annotation(s:weight \"1\") :r :x" + number);
        facts.append(side + number + ")");
        names.append(side + number);
      }
    }
    var conflicts = reasoner(facts + " " + names + ")").getConflicts(2000).getListed();
    assertEquals(1200, conflicts.size());
    var different = axiom(names + ")");
    var clash = conflicts.get(0).getClashesWith().orElseThrow();
    assertEquals(1, clash.stream().filter(it -> it.getAxiom().equals(different)).count());
  }

  @Test
  void aCutListKeepsTheTotalAndARemovalEndsTheTie() {
    var reasoner = reasoner(TIE);
    var conflicts = reasoner.getConflicts(1);
    assertEquals(2, conflicts.getTotal());
    assertEquals(1, conflicts.getListed().size());
    var conflict = conflicts.getListed().get(0);
    assertTrue(conflict.isContested());
    assertThrows(IllegalArgumentException.class, () -> reasoner.getConflicts(0));

    var ontology = reasoner.getRootOntology();
    var removal = new RemoveAxiom(ontology, conflict.getFailing().getAxiom());
    ontology.getOWLOntologyManager().applyChange(removal);
    reasoner.flush();
    assertEquals(0, reasoner.getConflicts(1).getTotal());
  }

  /** The conflict is all but the last axiom, which has the same names as another. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SubClassOf(:A :B); ClassAssertion(:A :a); ClassAssertion(ObjectComplementOf(:B) :a);"
            + " SubClassOf(:B :A)",
        "FunctionalDataProperty(:d); DataPropertyAssertion(:d :a \"x\");"
            + " DataPropertyAssertion(Annotation(rdfs:seeAlso :page) :d :a \"x\"@en-GB);"
            + " DataPropertyRange(:d rdfs:Literal)",
        "DataPropertyRange(:d DatatypeRestriction(xsd:integer xsd:minInclusive \"2\"^^xsd:integer"
            + " xsd:maxInclusive \"9\"^^xsd:integer)); DataPropertyAssertion(:d :a \"01\"^^xsd:int);"
            + " DataPropertyAssertion(:d :a \"3\"^^xsd:int)",
        "ClassAssertion(ObjectMinCardinality(2 :r) :a); ClassAssertion(ObjectMaxCardinality(1 :r) :a);"
            + " ClassAssertion(ObjectMaxCardinality(3 :r) :a)",
        "InverseObjectProperties(ObjectInverseOf(:r) :q); ObjectPropertyAssertion(:r :a :b);"
            + " NegativeObjectPropertyAssertion(:q :a :b); SubObjectPropertyOf(:q :r)",
        "ObjectPropertyAssertion(ObjectInverseOf(:r) :a :b); NegativeObjectPropertyAssertion(:r :b :a);"
            + " ObjectPropertyAssertion(:r :a :b)",
        "DisjointUnion(:C :B :A); ClassAssertion(ObjectIntersectionOf(:B :A) :a);"
            + " ClassAssertion(ObjectUnionOf(:B :A) :a)",
        "ClassAssertion(:A _:x); ClassAssertion(ObjectComplementOf(:A) _:x); ClassAssertion(:A _:y)",
      })
  void aStrictConflictHoldsTheOntologysOwnAxioms(String text) {
    var reasoner = reasoner(text.replace(";", ""));
    var conflict = reasoner.getConflicts(1).getStrictConflict();
    Set<OWLAxiom> quoted = conflict.stream().map(ToldAxiom::getAxiom).collect(toSet());
    assertEquals(text.split(";").length - 1, quoted.size());
    assertTrue(reasoner.getRootOntology().getAxioms().containsAll(quoted), quoted::toString);
    var alone = reasoner("");
    var ontology = alone.getRootOntology();
    quoted.forEach(axiom -> ontology.getOWLOntologyManager().addAxiom(ontology, axiom));
    alone.flush();
    assertFalse(alone.isConsistent(), quoted::toString);
    var question = axiom("ClassAssertion(:A :a)");
    assertThrows(InconsistentOntologyException.class, () -> reasoner.explain(question, 1));
  }

  /** Each axiom has a twin with a comment, so that names alone never decide. */
  @Test
  void axiomsOfEveryFormAreTraced() {
    int traced = 0;
    for (int seed = 0; seed < 25; seed++) {
      for (Term term : new Generator(seed).axioms()) {
        String text = term.toString();
        var reasoner =
            reasoner(text + text.replaceFirst("\\(", "(Annotation(rdfs:comment \"a\") "));
        var quoted =
            reasoner.isConsistent()
                ? reasoner.explain(axiom(text), 1).getSupports().get(0)
                : reasoner.getConflicts(1).getStrictConflict();
        for (ToldAxiom told : quoted) {
          assertEquals(axiom(text), told.getAxiom().getAxiomWithoutAnnotations());
          traced++;
        }
      }
    }
    assertTrue(traced > 100, "Only " + traced);
  }

  @Test
  void twoSourcesOfOneAxiomAreToldApart() {
    String first = "ClassAssertion(Annotation(s:weight \"2\") Annotation(s:priority \"3\") :A :a)";
    String second = "ClassAssertion(Annotation(s:weight \"1\") :A :a)";
    var listed =
        reasoner(first + second + "SubClassOf(:A owl:Nothing)").getConflicts(9).getListed();
    assertEquals(
        List.of(axiom(first), axiom(second)),
        listed.stream().map(it -> it.getFailing().getAxiom()).collect(toList()));
    assertEquals(3, listed.get(0).getFailing().getPriority());
  }

  @Test
  void whatFollowsHasSupportsOneAtATimeAndRivals() {
    var reasoner = reasoner(ZOO + " ClassAssertion(:Emu :pip) SubClassOf(:Emu :Bird)");
    var bird = axiom("ClassAssertion(:Bird :pip)");
    assertEquals(1, reasoner.explain(bird, 1).getSupports().size());
    assertTrue(reasoner.explain(bird, 1).isCut());
    assertEquals(2, reasoner.explain(bird, 5).getSupports().size());
    assertFalse(reasoner.explain(bird, 5).isCut());

    var penguin = reasoner.explain(axiom("ClassAssertion(:Penguin :pip)"), 1);
    assertTrue(penguin.isEntailed());
    assertEquals("[[ClassAssertion(Penguin pip) [5]]]", show(penguin.getSupports()));
    assertEquals("[defeated SubClassOf(Bird Flier) [2] at pip]", show(penguin.getRivals()));
  }

  @Test
  void whatFollowsThroughATieHasCases() {
    var explanation = reasoner(TIE).explain(axiom("ClassAssertion(:Animal :nox)"), 1);
    assertEquals(List.of(), explanation.getSupports());
    assertEquals(2, explanation.getCases().size());
  }

  @Test
  void anUnsatisfiableClassHasItsRootCause() {
    var reasoner = reasoner("SubClassOf(:Chick :Odd) SubClassOf(:Odd :A) DisjointClasses(:Odd :A)");
    var roots = reasoner.explain(axiom("SubClassOf(:Chick owl:Nothing)"), 1).getRootCauses();
    assertEquals(Set.of(named("Odd")), roots.keySet());
    assertEquals(2, roots.get(named("Odd")).size());
  }

  @Test
  void whatDoesNotFollowHasAPrice() {
    var explanation = reasoner(ZOO).explain(axiom("ClassAssertion(:Flier :pip)"), 1);
    assertFalse(explanation.isEntailed() || explanation.isPossible());
    assertEquals(Map.of(1, new BigDecimal(5)), explanation.getCostIfTrue().orElseThrow());
    assertEquals(2, explanation.getAgainst().size());
    assertEquals("[defeated SubClassOf(Bird Flier) [2] at pip]", show(explanation.getOutweighed()));
  }

  private ScopsReasoner reasoner(String axioms) {
    made.add(SCOPS.createReasoner(ontology(axioms)));
    return made.get(made.size() - 1);
  }
}
