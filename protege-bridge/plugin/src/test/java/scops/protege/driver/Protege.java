package scops.protege.driver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A Protégé in a process of its own, on an Xvfb of its own, with the plugin installed. Its home,
 * preferences, log and screenshots are in {@code target/runs/NAME}. It resolves no host names.
 */
public final class Protege implements AutoCloseable {
  static final int WIDTH = 1100;
  static final int HEIGHT = 700;

  /** Far more than any step needs: only a test that fails waits this long. */
  private static final Duration PATIENCE =
      Duration.ofSeconds(Long.getLong("protege.patience", 180));

  private static final List<String> LAUNCHER_JARS =
      List.of(
          "protege-launcher",
          "org.apache.felix.main",
          "maven-artifact",
          "guava",
          "slf4j-api",
          "logback-core",
          "logback-classic");

  public final Ui ui =
      (Ui)
          Proxy.newProxyInstance(
              Ui.class.getClassLoader(),
              new Class<?>[] {Ui.class},
              (proxy, method, arguments) ->
                  await(() -> call(method.getName(), arguments), result -> true));

  private final Path ontology;
  private final Path folder;
  private final Process xvfb;
  private final Process protege;
  private final ObjectOutputStream calls;
  private final ObjectInputStream replies;

  /** Starts Protégé on a copy of this file. */
  public Protege(String name, Path document) throws IOException {
    folder = install(name);
    ontology = Files.copy(document, folder.resolve(document.getFileName()));
    var screen = WIDTH + "x" + HEIGHT + "x24";
    xvfb =
        new ProcessBuilder(
                "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-terminate", "-screen", "0", screen)
            .redirectError(folder.resolve("xvfb.log").toFile())
            .start();
    try {
      var display =
          new BufferedReader(new InputStreamReader(xvfb.getInputStream(), UTF_8)).readLine();
      if (display == null) {
        throw new IOException("Xvfb did not start; see " + folder.resolve("xvfb.log"));
      }
      protege = launch(":" + display);
      calls = new ObjectOutputStream(protege.getOutputStream());
      replies = new ObjectInputStream(protege.getInputStream());
    } catch (IOException e) {
      xvfb.destroy();
      throw e;
    }
  }

  /** Looks until the result is as wanted, and returns it. */
  public <T> T await(Callable<T> look, Predicate<? super T> wanted) {
    var deadline = Instant.now().plus(PATIENCE);
    Object seen;
    try {
      do {
        try {
          T result = look.call();
          if (wanted.test(result)) {
            return result;
          }
          seen = result;
        } catch (NoSuchElementException e) {
          seen = e.getMessage();
        }
        Thread.sleep(50);
      } while (Instant.now().isBefore(deadline));
      if (protege.isAlive()) {
        call("screenshot", new Object[] {folder.resolve("failure.png").toString()});
      }
    } catch (Exception e) {
      throw new AssertionError("Protégé failed; see " + folder, e);
    }
    throw new AssertionError("Still " + seen + " after " + PATIENCE + "; see " + folder);
  }

  /** Waits until the component of this name shows this text, and returns all of its text. */
  public String awaitText(String name, String part) {
    return await(() -> ui.text(name), text -> text.contains(part));
  }

  /** Waits until a view shows this row, and returns all of its rows. */
  public List<String> awaitRow(String view, String row) {
    return await(() -> ui.rows(view), rows -> rows.contains(row));
  }

  public void screenshot(String name) {
    ui.screenshot(folder.resolve(name + ".png").toString());
  }

  /** The processes that Protégé has started and that still run. */
  public List<ProcessHandle> children() {
    return protege.descendants().collect(toList());
  }

  /** What Protégé has logged so far. */
  public String log() throws IOException {
    return new String(Files.readAllBytes(folder.resolve("protege.log")), UTF_8);
  }

  /** Ends Protégé with SIGKILL, so that none of its code runs. */
  public void kill() {
    protege.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
    xvfb.destroy();
  }

  /** A UI thread that is stuck fails the call, rather than hanging the build. */
  private Object call(String method, Object[] arguments) throws Exception {
    var watchdog = new CompletableFuture<Void>().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    watchdog.exceptionally(
        timeout -> {
          protege.destroyForcibly();
          return null;
        });
    try {
      calls.writeObject(method);
      calls.writeObject(arguments == null ? new Object[0] : arguments);
      calls.flush();
      var reply = replies.readObject();
      if (reply instanceof Exception) {
        throw (Exception) reply;
      }
      return reply;
    } finally {
      watchdog.complete(null);
    }
  }

  private static Path install(String name) throws IOException {
    var distribution = Path.of(System.getProperty("protege.home"));
    var folder = distribution.resolveSibling("runs").resolve(name);
    if (Files.exists(folder)) {
      try (var old = Files.walk(folder)) {
        old.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      }
    }
    var plugins = Files.createDirectories(folder.resolve("plugins"));
    Files.copy(Path.of(System.getProperty("scops.plugin")), plugins.resolve("scops-protege.jar"));
    Files.createSymbolicLink(folder.resolve("bundles"), distribution.resolve("bundles"));
    Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost\n");
    var conf = Files.createDirectories(folder.resolve("conf"));
    for (var file : List.of("config.xml", "logback.xml")) {
      try (var content = Protege.class.getResourceAsStream(file)) {
        Files.copy(content, conf.resolve(file));
      }
    }
    return folder;
  }

  private Process launch(String display) throws IOException {
    var agent =
        Path.of(
            URI.create(Agent.class.getProtectionDomain().getCodeSource().getLocation().toString()));
    var classPath =
        Stream.concat(
            LAUNCHER_JARS.stream().map(jar -> "bundles/" + jar + ".jar"),
            Stream.of(agent.toString()));
    var command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+DisplayVMOutputToStderr",
            // Protégé ships with Java 11, and on a later one cannot save its layout without this.
            "--add-exports=java.xml/com.sun.org.apache.xml.internal.serialize=ALL-UNNAMED",
            "-Duser.home=" + folder,
            "-Djava.util.prefs.userRoot=" + folder,
            "-Djava.io.tmpdir=" + folder,
            "-Djdk.net.hosts.file=hosts",
            "-Dlogback.configurationFile=conf/logback.xml",
            "-Dawt.useSystemAAFontSettings=on",
            "-cp",
            classPath.collect(joining(File.pathSeparator)),
            Agent.class.getName(),
            ontology.toString());
    command.environment().put("DISPLAY", display);
    return command
        .directory(folder.toFile())
        .redirectError(folder.resolve("protege.log").toFile())
        .start();
  }
}
