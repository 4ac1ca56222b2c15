package scops.owlapi;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import org.semanticweb.owlapi.reasoner.TimeOutException;
import org.semanticweb.owlapi.util.Version;

/**
 * Sends messages to a daemon. The bytes move on another thread, so that the caller's can watch the
 * clock and give up.
 */
final class Link {
  private static final long TICK_MILLIS = 100;
  private static final long TEST_MILLIS = 10_000;
  private static final long ASIDE_MILLIS = 2_000;
  private static final ExecutorService SENDERS =
      Executors.newCachedThreadPool(
          work -> {
            var thread = new Thread(work, "scops-message");
            thread.setDaemon(true);
            return thread;
          });

  private final Daemon daemon;

  /** Where the last message went. */
  private volatile URI url;

  Link(Daemon daemon) {
    this.daemon = daemon;
  }

  /**
   * The responses, errors among them. While it waits it keeps calling {@code tick}, which may throw
   * to end the wait.
   *
   * @throws UncheckedIOException if the connection fails
   */
  List<Response> send(String kb, List<Request> requests, long limitMillis, Runnable tick) {
    url = daemon.url();
    return await(new Exchange(url, daemon.token(), kb, requests), limitMillis, tick);
  }

  /** Sends what is worth neither a wait nor an error, nor starting a daemon that has died. */
  Optional<Response> aside(String kb, Request request) {
    boolean interrupted = Thread.interrupted();
    try {
      return Optional.ofNullable(url)
          .map(last -> new Exchange(last, daemon.token(), kb, List.of(request)))
          .map(exchange -> await(exchange, ASIDE_MILLIS, () -> {}).get(0));
    } catch (UncheckedIOException | TimeOutException | ScopsException e) {
      return Optional.empty();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  Version version() {
    Response version = description().child("ReasonerVersion").orElseThrow();
    return new Version(
        Integer.parseInt(version.attribute("major")),
        Integer.parseInt(version.attribute("minor")),
        Integer.parseInt(version.attribute("build")),
        0);
  }

  /** What the daemon says of itself, if it is Scops. */
  Response description() {
    Response description;
    try {
      description =
          send(null, List.of(new Request("GetDescription")), TEST_MILLIS, () -> {}).get(0);
    } catch (UncheckedIOException e) {
      throw unreachable(e.getCause());
    } catch (TimeOutException e) {
      throw unreachable(e);
    }
    String name = description.orThrow().attribute("name");
    if (!name.equals("Scops") || description.child("ReasonerVersion").isEmpty()) {
      throw new ScopsException(url + " is the OWLlink server '" + name + "', and not Scops.");
    }
    return description;
  }

  ScopsException unreachable(Exception cause) {
    String advice =
        daemon instanceof PrivateDaemon
            ? "The private daemon has stopped; it may have run out of memory."
            : "Start it with 'scops serve', or check the URL.";
    return new ScopsException(
        "Cannot reach Scops at " + url + " (" + cause + "). " + advice, cause);
  }

  private static List<Response> await(Exchange exchange, long limitMillis, Runnable tick) {
    long start = System.nanoTime();
    Future<List<Response>> responses = SENDERS.submit(exchange);
    try {
      for (long left;
          (left = limitMillis - NANOSECONDS.toMillis(System.nanoTime() - start)) > 0; ) {
        try {
          return responses.get(Math.min(left, TICK_MILLIS), MILLISECONDS);
        } catch (TimeoutException e) {
          tick.run();
        }
      }
      throw new TimeOutException("Scops gave no answer within " + limitMillis + " ms.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ReasonerInterruptedException(
          "The thread that waited for Scops was interrupted.", e);
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      if (cause instanceof IOException) {
        throw new UncheckedIOException((IOException) cause);
      } else if (cause instanceof Error) {
        throw (Error) cause;
      }
      String message = cause instanceof ScopsException ? cause.getMessage() : cause.toString();
      throw new ScopsException(message, cause);
    } finally {
      if (!responses.isDone()) {
        // Closing can block behind a read or write that is under way.
        SENDERS.execute(exchange::hangUp);
      }
    }
  }
}
