package scops.protege;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Properties;

/** Unpacks the jar's {@code scops} binary, since a program cannot be run from inside a jar. */
final class BundledBinary {
  private static Path unpacked;

  private BundledBinary() {}

  /** The binary, in Protégé's own folder: temporary folders often forbid running programs. */
  static synchronized Path path() {
    if (unpacked == null || !Files.isExecutable(unpacked)) {
      var folder = Path.of(System.getProperty("user.home"), ".Protege", "scops");
      try (var binary = resource("scops");
          var description = resource("platform.properties")) {
        var built = new Properties();
        built.load(description);
        requireSame(
            platform(built.getProperty("os"), built.getProperty("arch")),
            platform(System.getProperty("os.name"), System.getProperty("os.arch")));
        unpacked = install(binary.readAllBytes(), folder);
      } catch (IOException e) {
        throw new IllegalStateException("Cannot unpack Scops into " + folder + ": " + e, e);
      }
    }
    return unpacked;
  }

  /** One name for each platform, however the JVM spells it. */
  static String platform(String os, String arch) {
    return os.replaceAll("^Windows.*", "Windows").replace("Mac OS X", "macOS")
        + " on "
        + arch.replace("amd64", "x86_64").replace("arm64", "aarch64");
  }

  static void requireSame(String built, String running) {
    if (!built.equals(running)) {
      throw new IllegalStateException(
          String.format(
              "This plugin carries Scops for %s, but Protégé is running on %s. Build the plugin on"
                  + " this machine with 'make plugin', or choose another binary or a running"
                  + " daemon.",
              built, running));
    }
  }

  /** Replaces the file in one step, because another Protégé may be running it. */
  static Path install(byte[] content, Path folder) throws IOException {
    boolean windows = System.getProperty("os.name").startsWith("Windows");
    var binary = Files.createDirectories(folder).resolve(windows ? "scops.exe" : "scops");
    if (Files.isExecutable(binary) && Arrays.equals(Files.readAllBytes(binary), content)) {
      return binary;
    }
    var draft = Files.createTempFile(folder, "scops", ".part");
    try {
      if (!Files.write(draft, content).toFile().setExecutable(true)) {
        throw new IOException("the file cannot be made executable");
      }
      return Files.move(draft, binary, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static InputStream resource(String name) throws IOException {
    var stream = BundledBinary.class.getResourceAsStream(name);
    if (stream == null) {
      throw new NoSuchFileException(name, null, "missing from the plugin's jar");
    }
    return stream;
  }
}
