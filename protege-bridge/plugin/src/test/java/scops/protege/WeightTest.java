package scops.protege;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semanticweb.owlapi.apibinding.OWLManager;

/** What the weight dialog accepts, and what it does to an axiom. */
class WeightTest {
  @ParameterizedTest
  @CsvSource({"'', ''", "3, ''", "' 0.8 ', 2", ".5, 10", "0.000001, ''", "1.50000000, ''"})
  void accepts(String weight, String priority) {
    assertEquals("", new Weight(weight, priority).complaint());
  }

  @ParameterizedTest
  @CsvSource({
    "0, '', positive number",
    "0.0, '', positive number",
    "-1, '', positive number",
    "high, '', positive number",
    "'0,8', '', positive number",
    "1 and 2, '', positive number",
    "0.0000001, '', six decimals",
    "'', 2, needs a weight",
    "1, 0, whole number",
    "1, 1.5, whole number"
  })
  void refuses(String weight, String priority, String complaint) {
    assertTrue(new Weight(weight, priority).complaint().contains(complaint));
  }

  @Test
  void replacesTheWeightAndKeepsOtherAnnotations() {
    var owl = OWLManager.getOWLDataFactory();
    var source = owl.getOWLAnnotation(owl.getRDFSComment(), owl.getOWLLiteral("the vet"));
    var strict = owl.getOWLSubClassOfAxiom(owl.getOWLThing(), owl.getOWLNothing(), Set.of(source));

    var ranked = new Weight("3", "2").on(strict, owl);
    assertEquals("3", Weight.of(ranked).weight);
    assertEquals("2", Weight.of(ranked).priority);

    var lighter = new Weight("0.5", "").on(ranked, owl);
    assertEquals("0.5", Weight.of(lighter).weight);
    assertEquals(2, lighter.getAnnotations().size());
    assertEquals(strict, new Weight("", "").on(lighter, owl));
  }
}
