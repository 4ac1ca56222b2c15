package scops.owlapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;

/**
 * A {@code scops serve} of this JVM's own, on a free loopback port. It starts when first needed,
 * and again if it has died.
 *
 * <p>It ends when its standard input does. The system closes that pipe however the JVM ends, so no
 * shutdown hook is needed, and a crash leaves nothing behind.
 */
public final class PrivateDaemon implements Daemon, AutoCloseable {
  private static final String LISTENING = "listening on ";
  private static final int START_SECONDS = 60;
  private static final int MAX_QUOTED = 2000;

  private final Path binary;
  private Process process;
  private URI url;
  private boolean closed;

  /** A daemon run from this {@code scops} binary. A bare name is looked for on the PATH. */
  public PrivateDaemon(Path binary) {
    this.binary = binary;
  }

  /**
   * The address, once the daemon is running.
   *
   * @throws ScopsException if it cannot be started, or has been closed
   */
  @Override
  public synchronized URI url() {
    if (closed) {
      throw new ScopsException("This private Scops daemon has been closed.");
    }
    if (process == null || !process.isAlive()) {
      start();
    }
    return url;
  }

  /** Ends the daemon for good. */
  @Override
  public synchronized void close() {
    closed = true;
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }

  private void start() {
    var command =
        new ProcessBuilder(
            binary.toString(), "serve", "--listen", "127.0.0.1:0", "--exit-with-stdin");
    try {
      process = command.redirectErrorStream(true).start();
    } catch (IOException e) {
      throw cannotStart(e.getMessage(), e);
    }
    var address = new CompletableFuture<URI>();
    var output = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8));
    var reader = new Thread(() -> read(output, address), "scops-daemon-output");
    reader.setDaemon(true);
    reader.start();
    url = null;
    try {
      url = address.get(START_SECONDS, SECONDS);
    } catch (ExecutionException e) {
      throw cannotStart(e.getCause().getMessage(), e.getCause());
    } catch (TimeoutException e) {
      throw cannotStart("it was not listening after " + START_SECONDS + " seconds", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw cannotStart("the thread was interrupted", e);
    } finally {
      if (url == null) {
        process.destroyForcibly();
        process = null;
      }
    }
  }

  /** Reads on after the address, because a full pipe would stall the daemon. */
  private static void read(BufferedReader output, CompletableFuture<URI> address) {
    var log = System.getLogger(PrivateDaemon.class.getName());
    var said = new StringBuilder();
    try (output) {
      for (String line; (line = output.readLine()) != null; ) {
        if (address.isDone()) {
          log.log(System.Logger.Level.INFO, line);
        } else if (line.startsWith(LISTENING)) {
          address.complete(URI.create(line.substring(LISTENING.length())));
        } else if (said.length() < MAX_QUOTED && !line.isBlank()) {
          said.append(said.length() == 0 ? ", and said: " : " ").append(line.strip());
        }
      }
      address.completeExceptionally(new IOException("it ended without listening" + said));
    } catch (IOException | IllegalArgumentException e) {
      address.completeExceptionally(e);
    }
  }

  private ScopsException cannotStart(String reason, Throwable cause) {
    return new ScopsException(
        String.format(
            "Cannot start Scops from '%s': %s. Choose a scops binary built for this machine, or the"
                + " URL of a running 'scops serve'.",
            binary, reason),
        cause);
  }
}
