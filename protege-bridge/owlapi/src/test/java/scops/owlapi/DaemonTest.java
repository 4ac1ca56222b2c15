package scops.owlapi;

import static org.junit.jupiter.api.Assertions.*;
import static scops.owlapi.Fixtures.*;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Finding, starting and losing the daemon. */
@Timeout(120)
class DaemonTest {
  private static void assertSays(String advice, Executable call) {
    String message = assertThrows(ScopsException.class, call).getMessage();
    assertTrue(message.contains(advice), message);
  }

  private static List<ProcessHandle> children() {
    return ProcessHandle.current().children().collect(Collectors.toList());
  }

  @Test
  void aPrivateDaemonThatDiesIsStartedAndToldAgain() {
    List<ProcessHandle> others = children();
    var daemon = new PrivateDaemon(BINARY);
    var ontology = ontology(ZOO);
    var reasoner = new ScopsReasonerFactory(daemon).createReasoner(ontology);
    Runnable kill =
        () -> {
          List<ProcessHandle> own = children();
          own.removeAll(others);
          assertEquals(1, own.size());
          own.get(0).destroyForcibly();
        };
    assertTrue(reasoner.isConsistent());
    add(ontology, "ClassAssertion(:Bird :polly)");
    kill.run();
    assertEquals("[[tweety]]", show(reasoner.getInstances(named("Flier"), false)));
    kill.run();
    reasoner.flush();
    assertEquals("[[polly], [tweety]]", show(reasoner.getInstances(named("Flier"), false)));
    daemon.close();
    assertTrue(others.containsAll(children()));
    assertSays("closed", daemon::url);
  }

  @Test
  void aForgottenKnowledgeBaseIsToldAgain() throws IOException {
    try (var relay = new Relay()) {
      var reasoner = relay.factory().createReasoner(ontology(ZOO));
      assertTrue(reasoner.isConsistent());
      assertTrue(relay.askDaemon("ReleaseKB").contains("<OK"));
      assertTrue(reasoner.isEntailed(axiom("ClassAssertion(:Flier :tweety)")));
    }
  }

  /** Starts the default daemon, says so, and waits. */
  static final class Program {
    public static void main(String[] arguments) throws IOException {
      try {
        new ScopsReasonerFactory().testConnection();
        System.out.println("connected");
        System.in.read();
      } catch (ScopsException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  private static Process program(Path path) throws IOException {
    var command = java(Program.class.getName());
    command.environment().put("PATH", path.toString());
    return command.start();
  }

  private static String firstLine(Process process) throws IOException {
    return new BufferedReader(new InputStreamReader(process.getInputStream())).readLine();
  }

  @Test
  void theDaemonFromThePathEndsWithAKilledJvm(@TempDir Path folder) throws Exception {
    Files.createSymbolicLink(folder.resolve("scops"), BINARY.toAbsolutePath());
    Process jvm = program(folder);
    assertEquals("connected", firstLine(jvm));
    ProcessHandle daemon = jvm.children().findFirst().orElseThrow();
    jvm.destroyForcibly();
    // An orphan that has exited may stay unreaped, and then has no command.
    while (daemon.isAlive() && daemon.info().command().isPresent()) {
      Thread.sleep(20);
    }
  }

  @Test
  void withNoDaemonAnywhereTheMessageSaysWhatToDo(@TempDir Path empty) throws IOException {
    assertTrue(firstLine(program(empty)).contains("-Dscops.binary=FILE"));
  }

  @Test
  void aBinaryThatDoesNotServeIsNamed(@TempDir Path folder) throws IOException {
    Path binary = folder.resolve("scops");
    assertSays(binary.toString(), new PrivateDaemon(binary)::url);
    Files.writeString(binary, "#!/bin/sh\necho out of order\n");
    assertTrue(binary.toFile().setExecutable(true));
    assertSays("out of order", new PrivateDaemon(binary)::url);
  }

  @Test
  void whenTheDaemonIsGoneKnownAnswersStay() throws IOException {
    var relay = new Relay();
    var factory = relay.factory();
    var reasoner = factory.createReasoner(ontology(ZOO));
    assertTrue(reasoner.isConsistent());
    relay.close();
    assertTrue(reasoner.isConsistent());
    assertSays("scops serve", reasoner::getTopClassNode);
    assertSays("scops serve", factory::testConnection);
    reasoner.dispose();
  }

  @Test
  void sendsTheToken() throws IOException {
    try (var relay = new Relay()) {
      relay.token = "sesame";
      assertSays("needs a token", relay.factory()::testConnection);
      assertSays(
          "Check the token",
          new ScopsReasonerFactory(Daemon.at(relay.url(), "barley"))::testConnection);
      var factory = new ScopsReasonerFactory(Daemon.at(relay.url(), "sesame\n"));
      assertTrue(factory.createReasoner(ontology(ZOO)).isConsistent());
    }
  }

  @Test
  void whatIsNotScopsIsSaidNotToBe() throws IOException {
    try (var relay = new Relay()) {
      relay.canned = "<html>Welcome</html>";
      assertSays("not an OWLlink message", relay.factory()::testConnection);
      relay.canned =
          "<ResponseMessage xmlns='"
              + Response.NAMESPACE
              + "'><Description name='Other'/></ResponseMessage>";
      assertSays("'Other'", relay.factory()::testConnection);
      URI schemeless = URI.create("localhost:" + relay.url().getPort());
      assertSays("not the URL", new ScopsReasonerFactory(Daemon.at(schemeless))::testConnection);
    }
  }
}
