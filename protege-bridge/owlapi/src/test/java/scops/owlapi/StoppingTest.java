package scops.owlapi;

import static org.junit.jupiter.api.Assertions.*;
import static scops.owlapi.Fixtures.*;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.*;

/** Interrupts, time limits and progress, on work that would not end. */
@Timeout(120)
class StoppingTest {
  private static final int HOLES = 30;
  private static final String START = "ClassAssertion(:Loft :x)";

  private final OWLOntology pigeons = ontology(pigeonholes() + START);
  private final Relay relay;

  StoppingTest() throws IOException {
    relay = new Relay();
  }

  /** A loft has one pigeon too many, which no search by resolution shows in a lifetime. */
  private static String pigeonholes() {
    var text = new StringBuilder();
    for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
      var places = new StringBuilder();
      for (int hole = 0; hole < HOLES; hole++) {
        places.append(String.format(" :P%dH%d", pigeon, hole));
      }
      text.append("SubClassOf(:Loft ObjectUnionOf(").append(places).append("))");
    }
    for (int hole = 0; hole < HOLES; hole++) {
      var rivals = new StringBuilder();
      for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
        rivals.append(String.format(" :P%dH%d", pigeon, hole));
      }
      text.append("DisjointClasses(").append(rivals).append(")");
    }
    return text.toString();
  }

  @AfterEach
  void closeRelay() {
    relay.close();
  }

  private void awaitDaemon(boolean busy) throws InterruptedException {
    while (!relay.messages.toString().contains("GetCost")
        || relay.askDaemon("s:GetProgress").contains("busy=\"true\"") != busy) {
      Thread.sleep(20);
    }
  }

  private void stop(ScopsReasoner reasoner, Consumer<ScopsReasoner> how)
      throws InterruptedException {
    var answer = CompletableFuture.supplyAsync(reasoner::isConsistent);
    awaitDaemon(true);
    assertEquals(List.of(), reasoner.getPendingChanges(), "this does not wait for the question");
    how.accept(reasoner);
    var thrown = assertThrows(CompletionException.class, answer::join);
    assertInstanceOf(ReasonerInterruptedException.class, thrown.getCause());
    awaitDaemon(false);
  }

  private void assertUsable(ScopsReasoner reasoner) {
    remove(pigeons, START);
    reasoner.flush();
    assertTrue(reasoner.isConsistent());
  }

  @Test
  void anInterruptStopsTheDaemonsWork() throws InterruptedException {
    var reasoner = relay.factory().createReasoner(pigeons);
    stop(reasoner, ScopsReasoner::interrupt);
    assertUsable(reasoner);
  }

  @Test
  void disposingStopsTheDaemonsWork() throws InterruptedException {
    stop(relay.factory().createReasoner(pigeons), ScopsReasoner::dispose);
  }

  @Test
  void anInterruptBetweenCallsDoesNothing() {
    var reasoner = SCOPS.createReasoner(ontology(ZOO));
    reasoner.interrupt();
    assertTrue(reasoner.isConsistent());
  }

  @Test
  void theTimeLimitStopsTheDaemonsWork() throws InterruptedException {
    var reasoner = relay.factory().createReasoner(pigeons, new SimpleConfiguration(500));
    assertEquals(500, reasoner.getTimeOut());
    assertThrows(TimeOutException.class, reasoner::isConsistent);
    awaitDaemon(false);
  }

  @Test
  void theDaemonsOwnLimitIsATimeOutToo() {
    var reasoner = SCOPS.withSettings(Map.of("timeoutSeconds", "1")).createReasoner(pigeons);
    assertThrows(TimeOutException.class, reasoner::isConsistent);
  }

  @Test
  void theMonitorHearsOfEachTask() {
    var monitor = new Recorder();
    SCOPS
        .createReasoner(ontology(ZOO), new SimpleConfiguration(monitor))
        .precomputeInferences(InferenceType.CLASS_ASSERTIONS);
    assertEquals(
        "[Loading, ., Checking consistency, ., Classifying, ., Realizing, .]",
        monitor.events.toString());
  }

  @Test
  void theMonitorHearsOfLongWorkAndCanInterruptTheThread() {
    var monitor = new Recorder();
    monitor.onProgress =
        () -> {
          if (monitor.events.size() > 2) {
            Thread.currentThread().interrupt();
          }
        };
    var reasoner = SCOPS.createReasoner(pigeons, new SimpleConfiguration(monitor));
    assertThrows(ReasonerInterruptedException.class, reasoner::isConsistent);
    assertTrue(Thread.interrupted());
    assertEquals("[Loading, ., Checking consistency, .]", monitor.events.toString());
    monitor.onProgress = () -> {};
    assertUsable(reasoner);
  }

  private static final class Recorder implements ReasonerProgressMonitor {
    private static final long serialVersionUID = 1;
    final transient List<String> events = new ArrayList<>();
    transient Runnable onProgress = () -> {};

    @Override
    public void reasonerTaskStarted(String name) {
      events.add(name);
    }

    @Override
    public void reasonerTaskStopped() {
      events.add(".");
    }

    @Override
    public void reasonerTaskProgressChanged(int value, int max) {
      assertTrue(0 <= value && value <= max);
      onProgress.run();
    }

    @Override
    public void reasonerTaskBusy() {
      onProgress.run();
    }
  }
}
