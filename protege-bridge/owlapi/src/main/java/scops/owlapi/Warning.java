package scops.owlapi;

import java.util.Optional;

/** Something to know about the answers: a remark, or an axiom that they do not take in. */
public final class Warning {
  private final String message;
  private final String leftOutAxiom;

  Warning(String message, String leftOutAxiom) {
    this.message = message;
    this.leftOutAxiom = leftOutAxiom;
  }

  /** The remark, or the reason why the axiom was left out. */
  public String getMessage() {
    return message;
  }

  /** The axiom that was left out, in functional syntax. */
  public Optional<String> getLeftOutAxiom() {
    return Optional.ofNullable(leftOutAxiom);
  }

  @Override
  public String toString() {
    return leftOutAxiom == null ? message : "left out " + leftOutAxiom + ": " + message;
  }
}
