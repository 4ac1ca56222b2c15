package scops.protege;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.protege.editor.owl.model.OWLModelManager;
import org.semanticweb.owlapi.model.OWLEntity;
import scops.owlapi.Conflict;
import scops.owlapi.ToldAxiom;

/** A line of an {@link AxiomList}. */
final class Line {
  enum Kind {
    HEADING,
    SUBHEADING,
    AXIOM,
    INFERENCE
  }

  final Kind kind;
  final String text;

  /** Null in a heading or subheading. */
  final ToldAxiom told;

  /** The individual at which the axiom fails, or null. */
  final OWLEntity exception;

  private Line(Kind kind, String text) {
    this.kind = kind;
    this.text = text;
    told = null;
    exception = null;
  }

  private Line(OWLModelManager model, Kind kind, ToldAxiom told, OWLEntity exception) {
    this.kind = kind;
    text = Wording.of(model, told.getAxiom());
    this.told = told;
    this.exception = exception;
  }

  static List<Line> section(OWLModelManager model, String heading, List<ToldAxiom> axioms) {
    var lines = new ArrayList<>(List.of(new Line(Kind.HEADING, heading)));
    axioms.forEach(told -> lines.add(new Line(model, Kind.AXIOM, told, null)));
    return lines;
  }

  /** The axiom that fails and what it clashes with. The heading starts with {@code role}. */
  static List<Line> conflict(OWLModelManager model, String role, Conflict conflict) {
    if (conflict.isInferred()) {
      var sides = section(model, "There is evidence for both", List.of());
      Stream.concat(
              Stream.of(conflict.getFailing()), conflict.getClashesWith().orElseThrow().stream())
          .forEach(side -> sides.add(new Line(model, Kind.INFERENCE, side, null)));
      return sides;
    }
    var exception = Wording.exception(model, conflict);
    var heading = role + Wording.status(conflict) + (exception.isEmpty() ? "" : " at " + exception);
    var lines = section(model, heading, List.of());
    lines.add(
        new Line(model, Kind.AXIOM, conflict.getFailing(), conflict.getIndividual().orElse(null)));
    var others = conflict.getClashesWith();
    var clash =
        others.isEmpty()
            ? "No set of axioms was found that it clashes with"
            : others.get().isEmpty() ? "It contradicts itself" : "It clashes with";
    var harm =
        conflict
            .getEmptiedClass()
            .map(it -> "It would empty " + Wording.of(model, it))
            .map(it -> others.orElse(List.of()).isEmpty() ? it : it + " together with");
    lines.add(new Line(Kind.SUBHEADING, harm.orElse(clash)));
    others.orElse(List.of()).forEach(told -> lines.add(new Line(model, Kind.AXIOM, told, null)));
    return lines;
  }

  /** What stands before an axiom. */
  String price() {
    if (kind == Kind.INFERENCE) {
      return "inferred";
    }
    return (told.getWeight().isPresent() ? "weight " : "") + Wording.weight(told);
  }

  @Override
  public String toString() {
    return told == null ? text : price() + ": " + text;
  }
}
