package scops.owlapi;

import java.math.BigDecimal;
import java.util.Optional;
import org.semanticweb.owlapi.model.OWLAxiom;

/** One of the reasoner's axioms, with the price that it has under the settings in force. */
public final class ToldAxiom {
  private final OWLAxiom axiom;
  private final BigDecimal weight;
  private final int priority;
  private final String source;

  ToldAxiom(Response told, OWLAxiom axiom) {
    this.axiom = axiom;
    boolean isStrict = told.attribute("weight").isEmpty();
    weight = isStrict ? null : new BigDecimal(told.attribute("weight"));
    priority = isStrict ? 0 : Integer.parseInt(told.attribute("priority"));
    source = told.attribute("source");
  }

  /** The axiom as the ontology holds it, annotations and all, so it can be removed from there. */
  public OWLAxiom getAxiom() {
    return axiom;
  }

  /** What one violation costs; empty if the axiom is strict. */
  public Optional<BigDecimal> getWeight() {
    return Optional.ofNullable(weight);
  }

  /** The priority of the weight; 0 if the axiom is strict. */
  public int getPriority() {
    return priority;
  }

  /** The document IRI of its ontology, if that has a weight in its header. */
  public Optional<String> getSource() {
    return Optional.of(source).filter(it -> !it.isEmpty());
  }

  @Override
  public String toString() {
    String price = weight == null ? "strict" : weight.toPlainString();
    return axiom.getAxiomWithoutAnnotations()
        + " ["
        + price
        + (priority > 1 ? " at priority " + priority : "")
        + "]";
  }
}
