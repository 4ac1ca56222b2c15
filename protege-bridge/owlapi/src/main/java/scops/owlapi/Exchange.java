package scops.owlapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStreamWriter;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** One message over HTTP and its responses. Another thread may hang up on it. */
final class Exchange implements Callable<List<Response>> {
  private static final Pattern WEB = Pattern.compile("(?i)https?");
  private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127[.0-9]+|\\[::1]");
  private static final int CONNECT_MILLIS = 10_000;
  private static final int CHUNK_BYTES = 1 << 16;

  private final URI url;
  private final Optional<String> token;
  private final String kb;
  private final List<Request> requests;
  private volatile HttpURLConnection connection;
  private volatile boolean hungUp;

  Exchange(URI url, Optional<String> token, String kb, List<Request> requests) {
    if (url.getHost() == null || !WEB.matcher(String.valueOf(url.getScheme())).matches()) {
      throw new ScopsException(
          "'" + url + "' is not the URL of a daemon. One looks like http://127.0.0.1:8080/.");
    }
    if (token.filter(text -> text.chars().anyMatch(c -> c < ' ' || c > '~')).isPresent()) {
      throw new ScopsException("The token for " + url + " must be one line of ASCII.");
    }
    this.url = url;
    this.token = token;
    this.kb = kb;
    this.requests = requests;
  }

  /** Throws an {@link IOException} only where trying again might help. */
  @Override
  public List<Response> call() throws IOException {
    connection = connect();
    try {
      if (hungUp) {
        throw new InterruptedIOException();
      }
      var body = new BufferedWriter(new OutputStreamWriter(connection.getOutputStream(), UTF_8));
      OwlXml.message(body, kb, requests);
      body.close();
      checkStatus();
      try (InputStream in = connection.getInputStream()) {
        return oneForEach(Response.read(in));
      } catch (XMLStreamException e) {
        if (e.getNestedException() instanceof IOException) {
          throw (IOException) e.getNestedException();
        }
        throw new ScopsException(notScops("its answer is not an OWLlink message"), e);
      }
    } catch (IOException | RuntimeException e) {
      connection.disconnect();
      throw e;
    }
  }

  /** Closes the connection, which makes the daemon drop the work. */
  void hangUp() {
    hungUp = true;
    if (connection != null) {
      connection.disconnect();
    }
  }

  private HttpURLConnection connect() throws IOException {
    var http =
        (HttpURLConnection)
            (LOOPBACK.matcher(url.getHost()).matches()
                ? url.toURL().openConnection(Proxy.NO_PROXY)
                : url.toURL().openConnection());
    http.setDoOutput(true);
    http.setChunkedStreamingMode(CHUNK_BYTES);
    http.setInstanceFollowRedirects(false);
    http.setConnectTimeout(CONNECT_MILLIS);
    http.setReadTimeout(0);
    http.setRequestProperty("Content-Type", "text/xml; charset=utf-8");
    http.setRequestProperty("Accept", "text/xml");
    token.ifPresent(text -> http.setRequestProperty("Authorization", "Bearer " + text));
    http.connect();
    return http;
  }

  private void checkStatus() throws IOException {
    int status;
    try {
      status = connection.getResponseCode();
    } catch (HttpRetryException e) {
      status = e.responseCode();
    }
    if (status == 401 || status == 403) {
      String advice = token.isPresent() ? "Check the token." : "It needs a token.";
      throw new ScopsException(url + " refused access (HTTP " + status + "). " + advice);
    } else if (status >= 502 && status <= 504) {
      throw new IOException("HTTP " + status);
    } else if (status != 200) {
      throw new ScopsException(notScops("it answered with HTTP " + status));
    }
  }

  /** A message that cannot be read to its end has fewer responses, and the last says why. */
  private List<Response> oneForEach(List<Response> responses) {
    if (responses.size() != requests.size()) {
      responses.forEach(Response::orThrow);
      throw new ScopsException(notScops("it did not answer each request once"));
    }
    return responses;
  }

  private String notScops(String sign) {
    return url + " does not work as a Scops daemon: " + sign + ". Check the URL.";
  }
}
