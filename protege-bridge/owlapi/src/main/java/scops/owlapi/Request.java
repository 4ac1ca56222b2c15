package scops.owlapi;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.semanticweb.owlapi.model.OWLObject;

/** One OWLlink request, without its knowledge base. Equal requests have equal answers. */
final class Request {
  private final String name;
  private final Map<String, String> attributes;

  /** OWL objects, {@link Stamped} axioms, or the text of a setting's value. */
  private final Collection<?> content;

  /** The name has the prefix {@code s:} for an extension of Scops, {@code r:} for retraction. */
  Request(String name, OWLObject... content) {
    this(name, Map.of(), List.of(content));
  }

  Request(String name, Collection<?> content) {
    this(name, Map.of(), content);
  }

  private Request(String name, Map<String, String> attributes, Collection<?> content) {
    this.name = name;
    this.attributes = attributes;
    this.content = content;
  }

  static Request set(String key, String value) {
    return new Request("Set", Map.of("key", key), List.of(value));
  }

  Request direct(boolean direct) {
    return with("direct", direct);
  }

  /** The request with this as its one attribute. */
  Request with(String attribute, Object value) {
    return new Request(name, Map.of(attribute, value.toString()), content);
  }

  Collection<?> content() {
    return content;
  }

  /** {@code kb} is null for a request to the daemon itself. */
  void write(OwlXml out, String kb) throws IOException {
    var all = new HashMap<>(attributes);
    if (kb != null) {
      all.put("kb", kb);
    }
    out.open(name, all);
    for (Object item : content) {
      if (item instanceof String) {
        out.text("Literal", Map.of(), item.toString());
      } else {
        out.line(item);
      }
    }
    out.close(name);
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Request)) {
      return false;
    }
    var that = (Request) other;
    return name.equals(that.name)
        && attributes.equals(that.attributes)
        && content.equals(that.content);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, attributes, content);
  }
}
