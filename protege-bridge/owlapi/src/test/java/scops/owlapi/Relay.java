package scops.owlapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/**
 * A loopback proxy in front of the tests' daemon, which records the messages. Like many a proxy, it
 * does not pass on a hang-up.
 */
final class Relay implements AutoCloseable {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  static {
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  final List<String> messages = new CopyOnWriteArrayList<>();

  /** If set, the token without which a message gets status 401. */
  volatile String token;

  /** If set, the answer to everything. */
  volatile String canned;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  Relay() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.setExecutor(threads);
    server.createContext("/", this::pass);
    server.start();
  }

  URI url() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
  }

  ScopsReasonerFactory factory() {
    return new ScopsReasonerFactory(Daemon.at(url()));
  }

  /** Sends a request about the latest message's knowledge base straight to the daemon. */
  String askDaemon(String request) {
    var kb = Pattern.compile("kb=\"[^\"]*\"").matcher(messages.get(messages.size() - 1));
    kb.find();
    return post(
        String.format(
            "<RequestMessage xmlns='%s' xmlns:s='urn:scops:owllink#'><%s %s/></RequestMessage>",
            Response.NAMESPACE, request, kb.group()));
  }

  private void pass(HttpExchange exchange) throws IOException {
    String message = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    messages.add(message);
    String given = exchange.getRequestHeaders().getFirst("Authorization");
    if (token != null && !("Bearer " + token).equals(given)) {
      exchange.sendResponseHeaders(401, -1);
    } else {
      byte[] answer = (canned != null ? canned : post(message)).getBytes(UTF_8);
      exchange.sendResponseHeaders(200, answer.length);
      exchange.getResponseBody().write(answer);
    }
    exchange.close();
  }

  private static String post(String message) {
    var request =
        HttpRequest.newBuilder(Fixtures.DAEMON.url())
            .POST(HttpRequest.BodyPublishers.ofString(message));
    return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join().body();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
