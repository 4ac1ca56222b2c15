package scops.owlapi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;
import org.semanticweb.owlapi.util.Version;

/**
 * Makes reasoners, each with a knowledge base of its own in a Scops daemon. A factory is immutable,
 * and cheap to make. A reasoner first contacts the daemon when it is asked something.
 */
public final class ScopsReasonerFactory implements OWLReasonerFactory {
  private final Supplier<Daemon> daemon;
  private final Map<String, String> settings;

  /**
   * Uses the daemon at the system property {@code scops.url}, with the token {@code scops.token}.
   * Without one, it starts a private daemon from the binary {@code scops.binary}, or else from the
   * {@code scops} on the PATH.
   */
  public ScopsReasonerFactory() {
    this(DefaultDaemon::find, Map.of());
  }

  /** Uses this daemon. */
  public ScopsReasonerFactory(Daemon daemon) {
    this(() -> daemon, Map.of());
    Objects.requireNonNull(daemon, "daemon");
  }

  private ScopsReasonerFactory(Supplier<Daemon> daemon, Map<String, String> settings) {
    this.daemon = daemon;
    this.settings = settings;
  }

  /**
   * A factory whose reasoners have these settings in place of this one's, such as {@code
   * Map.of("tolerate", "assertions")}. The time limit is that of the reasoner's configuration.
   */
  public ScopsReasonerFactory withSettings(Map<String, String> settings) {
    return new ScopsReasonerFactory(daemon, Map.copyOf(settings));
  }

  /**
   * Asks the daemon for its version.
   *
   * @throws ScopsException with what to do, if no Scops answers there within ten seconds
   */
  public Version testConnection() {
    return new Link(daemon.get()).version();
  }

  /**
   * Asks the daemon for the settings that take one of a few values, and for those values.
   *
   * @throws ScopsException as {@link #testConnection} does
   */
  public Map<String, List<String>> getSettingChoices() {
    var choices = new LinkedHashMap<String, List<String>>();
    for (Response setting : new Link(daemon.get()).description().all("Setting", it -> it)) {
      setting
          .child("OneOf")
          .ifPresent(
              it -> choices.put(setting.attribute("key"), it.all("Literal", Response::text)));
    }
    return choices;
  }

  @Override
  public String getReasonerName() {
    return "Scops";
  }

  @Override
  public ScopsReasoner createReasoner(OWLOntology ontology) {
    return createReasoner(ontology, new SimpleConfiguration());
  }

  @Override
  public ScopsReasoner createReasoner(OWLOntology ontology, OWLReasonerConfiguration config) {
    return create(ontology, config, BufferingMode.BUFFERING);
  }

  @Override
  public ScopsReasoner createNonBufferingReasoner(OWLOntology ontology) {
    return createNonBufferingReasoner(ontology, new SimpleConfiguration());
  }

  @Override
  public ScopsReasoner createNonBufferingReasoner(
      OWLOntology ontology, OWLReasonerConfiguration config) {
    return create(ontology, config, BufferingMode.NON_BUFFERING);
  }

  private ScopsReasoner create(
      OWLOntology ontology, OWLReasonerConfiguration config, BufferingMode mode) {
    return new RemoteReasoner(ontology, config, mode, new Link(daemon.get()), settings);
  }
}
