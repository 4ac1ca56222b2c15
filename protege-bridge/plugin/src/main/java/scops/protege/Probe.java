package scops.protege;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;
import scops.owlapi.Daemon;
import scops.owlapi.PrivateDaemon;
import scops.owlapi.ScopsReasonerFactory;

/** What a daemon says of itself when the preferences test it. */
final class Probe {
  private static final String OWLLINK = "http://www.owllink.org/owllink#";

  final String version;
  private final Document description;

  private Probe(Daemon daemon) {
    var found = new ScopsReasonerFactory(daemon).testConnection();
    version = found.getMajor() + "." + found.getMinor() + "." + found.getPatch();
    try {
      description = describe(daemon);
    } catch (IOException | InterruptedException | ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("Scops answers, but its settings cannot be read: " + e, e);
    }
  }

  /** A daemon that this starts ends again before it returns. Not for the UI thread. */
  static Probe of(Options options) {
    var daemon = options.daemon(PrivateDaemon::new);
    try {
      return new Probe(daemon);
    } finally {
      if (daemon instanceof PrivateDaemon) {
        ((PrivateDaemon) daemon).close();
      }
    }
  }

  /** The values that the daemon lists for a setting. */
  List<String> choices(String key) {
    var choices = new ArrayList<String>();
    var literals = description.getElementsByTagNameNS(OWLLINK, "Literal");
    for (int i = 0; i < literals.getLength(); i++) {
      var range = literals.item(i).getParentNode();
      if (range.getLocalName().equals("OneOf")
          && ((Element) range.getParentNode()).getAttribute("key").equals(key)) {
        choices.add(literals.item(i).getTextContent());
      }
    }
    return choices;
  }

  private static Document describe(Daemon daemon)
      throws IOException, InterruptedException, ParserConfigurationException, SAXException {
    var message = "<RequestMessage xmlns='" + OWLLINK + "'><GetDescription/></RequestMessage>";
    var request =
        HttpRequest.newBuilder(daemon.url())
            .version(HttpClient.Version.HTTP_1_1)
            .timeout(Duration.ofSeconds(10))
            .header("Content-Type", "text/xml")
            .POST(HttpRequest.BodyPublishers.ofString(message));
    daemon.token().ifPresent(token -> request.header("Authorization", "Bearer " + token));
    var response =
        HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    var xml = DocumentBuilderFactory.newDefaultInstance();
    xml.setNamespaceAware(true);
    xml.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
    return xml.newDocumentBuilder().parse(new ByteArrayInputStream(response.body()));
  }
}
