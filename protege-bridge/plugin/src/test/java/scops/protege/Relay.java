package scops.protege;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import scops.owlapi.PrivateDaemon;

/** A running daemon as a test needs it: one that wants a token, and can be made to hang. */
final class Relay implements AutoCloseable {
  static final String TOKEN = "night-owl";

  private final PrivateDaemon daemon =
      new PrivateDaemon(Path.of(System.getProperty("scops.binary")));
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;
  private volatile String held = "";
  private volatile CompletableFuture<Void> gate = CompletableFuture.completedFuture(null);

  Relay() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext("/", this::forward);
    server.setExecutor(threads);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
  }

  /** Leaves messages with this request unanswered until {@link #release}. */
  void hold(String request) {
    release();
    held = request;
    gate = new CompletableFuture<>();
  }

  void release() {
    gate.complete(null);
  }

  void stop() {
    release();
    server.stop(0);
  }

  @Override
  public void close() {
    stop();
    threads.shutdownNow();
    daemon.close();
  }

  private void forward(HttpExchange exchange) throws IOException {
    var headers = exchange.getRequestHeaders();
    var body = exchange.getRequestBody().readAllBytes();
    if (("Bearer " + TOKEN).equals(headers.getFirst("Authorization"))) {
      if (new String(body, UTF_8).contains(held)) {
        gate.join();
      }
      var request =
          HttpRequest.newBuilder(daemon.url()).POST(HttpRequest.BodyPublishers.ofByteArray(body));
      if (headers.containsKey("Content-Encoding")) {
        request.header("Content-Encoding", headers.getFirst("Content-Encoding"));
      }
      var response =
          client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()).join();
      exchange.sendResponseHeaders(response.statusCode(), response.body().length);
      exchange.getResponseBody().write(response.body());
    } else {
      exchange.sendResponseHeaders(401, -1);
    }
    exchange.close();
  }
}
