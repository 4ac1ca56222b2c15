package scops.owlapi;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.semanticweb.owlapi.model.*;

/** Writes an OWLlink message as a stream, with its OWL objects in OWL/XML, annotations and all. */
final class OwlXml {
  private static final Map<String, String> NAMESPACES =
      Map.of(
          "xmlns", Response.NAMESPACE,
          "xmlns:o", "http://www.w3.org/2002/07/owl#",
          "xmlns:r", "http://www.owllink.org/ext/retraction#",
          "xmlns:s", "urn:scops:owllink#");

  private final Writer out;
  private Object current;

  private OwlXml(Writer out) {
    this.out = out;
  }

  static void message(Writer out, String kb, List<Request> requests) throws IOException {
    var xml = new OwlXml(out);
    xml.open("RequestMessage", NAMESPACES);
    for (Request request : requests) {
      request.write(xml, kb);
    }
    xml.close("RequestMessage");
  }

  void open(String name, Map<String, String> attributes) throws IOException {
    tag(name, attributes, ">");
  }

  void close(String name) throws IOException {
    out.append("</").append(name).append('>');
  }

  void text(String name, Map<String, String> attributes, String text) throws IOException {
    open(name, attributes);
    escape(text);
    close(name);
  }

  void line(Object object) throws IOException {
    current = object instanceof Stamped ? ((Stamped) object).axiom : object;
    out.write('\n');
    write(object);
  }

  private void write(Object part) throws IOException {
    if (part instanceof OWLEntity) {
      var entity = (OWLEntity) part;
      named(entity.getEntityType().getName(), entity.getIRI());
    } else if (part instanceof OWLLiteral) {
      var literal = (OWLLiteral) part;
      text("o:Literal", attributes(literal), literal.getLiteral());
    } else if (part instanceof IRI) {
      text("o:IRI", Map.of(), part.toString());
    } else if (part instanceof OWLAnonymousIndividual) {
      String id = ((OWLAnonymousIndividual) part).getID().getID();
      tag("o:AnonymousIndividual", Map.of("nodeID", id), "/>");
    } else if (part instanceof SWRLVariable) {
      named("Variable", ((SWRLVariable) part).getIRI());
    } else if (part instanceof SWRLIndividualArgument) {
      write(((SWRLIndividualArgument) part).getIndividual());
    } else if (part instanceof SWRLLiteralArgument) {
      write(((SWRLLiteralArgument) part).getLiteral());
    } else if (part instanceof Iterable) {
      for (Object item : (Iterable<?>) part) {
        write(item);
      }
    } else if (part instanceof Stamped) {
      write(Construct.of(((Stamped) part).axiom), ((Stamped) part).stamp);
    } else {
      write(Construct.of(part), Set.of());
    }
  }

  private void write(Construct construct, Set<OWLAnnotation> stamp) throws IOException {
    String name = "o:" + construct.name;
    open(name, construct.attributes);
    write(stamp);
    write(construct.parts);
    close(name);
  }

  private static Map<String, String> attributes(OWLLiteral literal) {
    return literal.hasLang()
        ? Map.of("xml:lang", literal.getLang())
        : Map.of("datatypeIRI", literal.getDatatype().getIRI().toString());
  }

  private void named(String name, IRI iri) throws IOException {
    tag("o:" + name, Map.of("IRI", iri.toString()), "/>");
  }

  private void tag(String name, Map<String, String> attributes, String end) throws IOException {
    out.append('<').append(name);
    for (var attribute : attributes.entrySet()) {
      out.append(' ').append(attribute.getKey()).append("=\"");
      escape(attribute.getValue());
      out.append('"');
    }
    out.append(end);
  }

  /** Tabs and line ends are escaped too, because a parser would normalise them. */
  private void escape(String text) throws IOException {
    int written = 0;
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      if (c == 0 || Character.getType(c) == Character.SURROGATE) {
        throw new ScopsException(String.format("XML cannot carry U+%04X, in %s", c, current));
      }
      if (c < ' ' || c == '&' || c == '<' || c == '>' || c == '"') {
        out.write(text, written, at - written);
        out.write("&#" + c + ";");
        written = at + 1;
      }
      at += Character.charCount(c);
    }
    out.write(text, written, text.length() - written);
  }
}
