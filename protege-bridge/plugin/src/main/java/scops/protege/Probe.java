package scops.protege;

import java.util.List;
import java.util.Map;
import scops.owlapi.PrivateDaemon;
import scops.owlapi.ScopsReasonerFactory;

/** What a daemon says of itself when the preferences test it. */
final class Probe {
  final String version;
  private final Map<String, List<String>> choices;

  private Probe(ScopsReasonerFactory factory) {
    var found = factory.testConnection();
    version = found.getMajor() + "." + found.getMinor() + "." + found.getPatch();
    choices = factory.getSettingChoices();
  }

  /** A daemon that this starts ends again before it returns. Not for the UI thread. */
  static Probe of(Options options) {
    var daemon = options.daemon(PrivateDaemon::new);
    try {
      return new Probe(new ScopsReasonerFactory(daemon));
    } finally {
      if (daemon instanceof PrivateDaemon) {
        ((PrivateDaemon) daemon).close();
      }
    }
  }

  /** The values that the daemon lists for a setting. */
  List<String> choices(String key) {
    return choices.getOrDefault(key, List.of());
  }
}
