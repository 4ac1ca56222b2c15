package scops.owlapi;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.semanticweb.owlapi.model.*;

/**
 * Reads the literals in responses. To OWL API 4, "a" and "a"^^xsd:string differ, and to the daemon
 * they do not, so text gets the spelling that it was told in.
 */
final class Literals {
  private final OWLDataFactory factory;
  private final Collection<Stamped> axioms;
  private Map<String, OWLLiteral> toldPlain;

  Literals(OWLDataFactory factory, Collection<Stamped> axioms) {
    this.factory = factory;
    this.axioms = axioms;
  }

  OWLLiteral read(Response element) {
    String datatype = element.attribute("datatypeIRI");
    String language = element.attribute("lang");
    if (!language.isEmpty()) {
      return factory.getOWLLiteral(element.text(), language);
    } else if (!datatype.isEmpty()) {
      return factory.getOWLLiteral(element.text(), factory.getOWLDatatype(IRI.create(datatype)));
    }
    return toldPlain().getOrDefault(element.text(), factory.getOWLLiteral(element.text()));
  }

  private Map<String, OWLLiteral> toldPlain() {
    if (toldPlain == null) {
      toldPlain = new HashMap<>();
      for (Stamped told : axioms) {
        if (told.axiom instanceof OWLDataPropertyAssertionAxiom) {
          OWLLiteral value = ((OWLDataPropertyAssertionAxiom) told.axiom).getObject();
          if (value.isRDFPlainLiteral() && !value.hasLang()) {
            toldPlain.put(value.getLiteral(), value);
          }
        }
      }
    }
    return toldPlain;
  }
}
