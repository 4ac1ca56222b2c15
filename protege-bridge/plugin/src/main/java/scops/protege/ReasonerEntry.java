package scops.protege;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.protege.editor.owl.model.inference.AbstractProtegeOWLReasonerInfo;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;
import scops.owlapi.Daemon;
import scops.owlapi.PrivateDaemon;
import scops.owlapi.ScopsReasonerFactory;

/** "Scops" in the Reasoner menu. Each reasoner takes the preferences as they are when it starts. */
public class ReasonerEntry extends AbstractProtegeOWLReasonerInfo {
  /** One for each binary, shared by all windows. They end when this process does. */
  private static final Map<Path, PrivateDaemon> PRIVATE_DAEMONS = new ConcurrentHashMap<>();

  /** The entry for ontologies without weights. */
  public static final class Tolerant extends ReasonerEntry {
    @Override
    Options options() {
      var options = super.options();
      // A semantics that ignores weights would tolerate nothing.
      if (!options.readsWeights()) {
        options.semantics = Options.DEFAULT_SEMANTICS;
      }
      if (options.tolerate.equals(Options.DEFAULT_TOLERATE)) {
        options.tolerate = "assertions";
      }
      return options;
    }
  }

  Options options() {
    return Options.load();
  }

  @Override
  public OWLReasonerFactory getReasonerFactory() {
    return new Factory();
  }

  @Override
  public BufferingMode getRecommendedBuffering() {
    return BufferingMode.BUFFERING;
  }

  @Override
  public OWLReasonerConfiguration getConfiguration(ReasonerProgressMonitor monitor) {
    int seconds = options().timeoutSeconds;
    return new SimpleConfiguration(
        new ForegroundMonitor(monitor), seconds == 0 ? Long.MAX_VALUE : seconds * 1000L);
  }

  private static ScopsReasonerFactory factory(Options options) {
    Daemon daemon;
    try {
      daemon = options.daemon(path -> PRIVATE_DAEMONS.computeIfAbsent(path, PrivateDaemon::new));
    } catch (RuntimeException e) {
      // Put off until first use, because Protégé shows no error from the making of a reasoner.
      daemon =
          () -> {
            throw e;
          };
    }
    return new ScopsReasonerFactory(daemon).withSettings(options.settings());
  }

  private final class Factory implements OWLReasonerFactory {
    @Override
    public String getReasonerName() {
      return ReasonerEntry.this.getReasonerName();
    }

    @Override
    public OWLReasoner createReasoner(OWLOntology ontology) {
      return createReasoner(ontology, new SimpleConfiguration());
    }

    @Override
    public OWLReasoner createReasoner(OWLOntology ontology, OWLReasonerConfiguration config) {
      var options = options();
      var reasoner = factory(options).createReasoner(ontology, config);
      return ReasonerGuard.wrap(reasoner, options, NoticeBar.of(getOWLModelManager()));
    }

    @Override
    public OWLReasoner createNonBufferingReasoner(OWLOntology ontology) {
      return createNonBufferingReasoner(ontology, new SimpleConfiguration());
    }

    /** Only other plugins ask for one of these, and they handle its errors themselves. */
    @Override
    public OWLReasoner createNonBufferingReasoner(
        OWLOntology ontology, OWLReasonerConfiguration config) {
      return factory(options()).createNonBufferingReasoner(ontology, config);
    }
  }
}
