package scops.protege;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.protege.editor.core.prefs.Preferences;
import org.protege.editor.core.prefs.PreferencesManager;
import scops.owlapi.Daemon;

/** What the Scops tab of the preferences holds: which daemon to use, and with what settings. */
final class Options {
  static final String DEFAULT_SEMANTICS = "preferential";
  static final String QUASI_CLASSICAL = "quasi-classical";
  static final String CIRCUMSCRIPTION = "circumscription";
  static final String COHERENT = "coherent";
  static final String DEFAULT_TOLERATE = "weighted";

  /** Where the daemon comes from. The names are stored in users' preferences. */
  enum Source {
    BUNDLED,
    BINARY,
    RUNNING
  }

  Source source;
  String binary;
  String url;
  String token;
  String semantics;
  String tolerate;

  /** Zero is no limit. */
  int timeoutSeconds;

  static Options load() {
    var store = store();
    var options = new Options();
    var source = store.getString("source", "");
    options.source =
        Arrays.stream(Source.values())
            .filter(known -> known.name().equals(source))
            .findAny()
            .orElse(Source.BUNDLED);
    options.binary = store.getString("binary", "");
    options.url = store.getString("url", "http://127.0.0.1:8080/");
    options.token = store.getString("token", "");
    options.semantics = store.getString("semantics", DEFAULT_SEMANTICS);
    options.tolerate = store.getString("tolerate", DEFAULT_TOLERATE);
    options.timeoutSeconds = Math.max(0, store.getInt("timeoutSeconds", 0));
    return options;
  }

  void save() {
    var store = store();
    store.putString("source", source.name());
    store.putString("binary", binary);
    store.putString("url", url);
    store.putString("token", token);
    store.putString("semantics", semantics);
    store.putString("tolerate", tolerate);
    store.putInt("timeoutSeconds", timeoutSeconds);
  }

  /** The daemon's settings for a knowledge base. */
  Map<String, String> settings() {
    return Map.of("semantics", semantics, "tolerate", tolerate);
  }

  boolean readsWeights() {
    return semantics.equals(DEFAULT_SEMANTICS) || semantics.equals(COHERENT);
  }

  /**
   * The chosen daemon. It may have to unpack the binary, so it is not for the UI thread.
   *
   * @param run gives the daemon that runs from a binary
   */
  Daemon daemon(Function<Path, ? extends Daemon> run) {
    if (source == Source.RUNNING) {
      return Daemon.at(address(url), token);
    }
    if (source == Source.BINARY && binary.isEmpty()) {
      throw new IllegalArgumentException("No scops binary has been chosen.");
    }
    return run.apply(source == Source.BINARY ? Path.of(binary) : BundledBinary.path());
  }

  /** Reads a URL, or the HOST:PORT that {@code scops serve --listen} takes. */
  static URI address(String text) {
    var complaint = "'" + text + "' is not the URL of a daemon, such as http://127.0.0.1:8080/.";
    try {
      var address = new URI(text.contains("://") ? text : "http://" + text);
      if (address.getHost() == null || !address.getScheme().matches("(?i)https?")) {
        throw new IllegalArgumentException(complaint);
      }
      return address;
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(complaint, e);
    }
  }

  boolean sameAs(Options other) {
    return Objects.equals(values(), other.values());
  }

  private List<Object> values() {
    return List.of(source, binary, url, token, semantics, tolerate, timeoutSeconds);
  }

  private static Preferences store() {
    return PreferencesManager.getInstance().getApplicationPreferences("scops");
  }
}
