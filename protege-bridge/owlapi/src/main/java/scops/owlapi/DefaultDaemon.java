package scops.owlapi;

import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The daemon for a program that names none: from the system properties, or else the PATH. */
final class DefaultDaemon {
  /** One process for each binary serves the whole JVM. */
  private static final Map<Path, PrivateDaemon> STARTED = new ConcurrentHashMap<>();

  private DefaultDaemon() {}

  static Daemon find() {
    String url = System.getProperty("scops.url", "");
    if (!url.isBlank()) {
      try {
        return Daemon.at(new URI(url.strip()), System.getProperty("scops.token"));
      } catch (URISyntaxException e) {
        throw new ScopsException("The property scops.url is not a URL: " + e.getMessage(), e);
      }
    }
    String named = System.getProperty("scops.binary", "");
    Optional<Path> binary = named.isBlank() ? onPath() : Optional.of(Path.of(named));
    if (binary.isEmpty()) {
      throw new ScopsException(
          "Scops was not found. Put the scops binary on the PATH, name it with"
              + " -Dscops.binary=FILE, or name a running 'scops serve' with -Dscops.url=URL.");
    }
    return STARTED.computeIfAbsent(binary.get(), PrivateDaemon::new);
  }

  private static Optional<Path> onPath() {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> Stream.of(new File(folder, "scops"), new File(folder, "scops.exe")))
        .filter(file -> file.isFile() && file.canExecute())
        .map(File::toPath)
        .findFirst();
  }
}
