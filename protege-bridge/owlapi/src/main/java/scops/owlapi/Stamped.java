package scops.owlapi;

import java.util.Set;
import org.semanticweb.owlapi.model.OWLAnnotation;
import org.semanticweb.owlapi.model.OWLAxiom;

/** An axiom as the daemon is told it: with the annotations that its {@link Source} adds. */
final class Stamped {
  final OWLAxiom axiom;
  final Set<OWLAnnotation> stamp;

  Stamped(OWLAxiom axiom, Set<OWLAnnotation> stamp) {
    this.axiom = axiom;
    this.stamp = stamp;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Stamped
        && axiom.equals(((Stamped) other).axiom)
        && stamp.equals(((Stamped) other).stamp);
  }

  @Override
  public int hashCode() {
    return axiom.hashCode();
  }
}
