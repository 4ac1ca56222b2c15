package scops.owlapi;

import java.net.URI;
import java.util.Optional;

/** Where a Scops daemon is to be found. It is asked before each message, so it may move. */
@FunctionalInterface
public interface Daemon {
  /** The address to post OWLlink messages to. */
  URI url();

  /** The bearer token to send with each message, if any. */
  default Optional<String> token() {
    return Optional.empty();
  }

  /** A daemon that is already running. */
  static Daemon at(URI url) {
    return () -> url;
  }

  /** A daemon that is already running, and wants a token. A null or blank token is not sent. */
  static Daemon at(URI url, String token) {
    return new Daemon() {
      @Override
      public URI url() {
        return url;
      }

      @Override
      public Optional<String> token() {
        return Optional.ofNullable(token).map(String::strip).filter(text -> !text.isEmpty());
      }
    };
  }
}
