package scops.protege;

import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import scops.protege.driver.Protege;
import scops.protege.driver.Ui;

/** Uses the packaged plugin in Protégé, through its menus and views. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "It needs Xvfb")
class ProtegeIT {
  private static final Path ONTOLOGIES = Path.of("src/test/resources");

  private static final String CLASSES = "OWLAssertedClassHierarchy";
  private static final String INDIVIDUALS = "OWLIndividualsList";
  private static final String INDIVIDUAL = "OWLIndividualTypes";
  private static final String RELATIONS = "OWLIndividualRelationships";
  private static final String REPORT = "scops.report";
  private static final String ALERT = "scops.alert";
  private static final String TEST_RESULT = "scops.testResult";
  private static final String VIEW = "scops.conflictsView";
  private static final String CAUSES = "scops.causes";
  private static final String CONFLICTS = "scops.conflicts";
  private static final String CLASH = "scops.clash";
  private static final String WHY = "scops.explanationView";
  private static final String REASONS = "scops.explanation";

  private Protege protege;
  private Ui ui;

  @AfterEach
  void quit() throws IOException {
    if (protege != null) {
      protege.close();
      var log = protege.log();
      for (var trouble : List.of("Uncaught Exception", "bad listener", "An error occurred")) {
        assertFalse(log.contains(trouble), log);
      }
    }
  }

  @Test
  void aChangedWeightFlipsTheAnswerAndACrashEndsTheDaemon() throws IOException {
    open("flip", "shelter");
    start("Scops");
    protege.awaitText(REPORT, "Scops: cost 3.");
    awaitScreen("Reasoner active");

    ui.tab("Entities");
    ui.showInferred(CLASSES);
    var tree = protege.awaitRow(CLASSES, "Thing/Animal/Flier/Raven");
    assertFalse(tree.contains("Thing/Animal/Flier/Bird"), "Pip is an exception: " + tree);
    showIndividual("hugo");
    awaitInferredTypes("AviaryResident");
    showIndividual("nox");
    awaitInferredTypes("CaveResident");
    protege.awaitRow(RELATIONS, "Object property assertions: caredForBy  vet (inferred)");
    protege.screenshot("protege");
    assertFalse(ui.isModified());

    ui.rightClick(INDIVIDUAL, "Types: Bird", "Set weight...");
    protege.await(() -> ui.text("scops.weight"), "1"::equals);
    protege.screenshot("weight");
    ui.enter("scops.weight", "0,8");
    ui.click("OK");
    awaitScreen("A weight is a positive number");
    ui.enter("scops.weight", "9");
    ui.click("OK");
    protege.awaitText(REPORT, "Out of sync.");
    assertTrue(ui.isModified());
    ui.menu("Reasoner", "Synchronize reasoner");
    protege.awaitText(REPORT, "Scops: cost 7.");
    awaitInferredTypes("AviaryResident");
    protege.await(ui::dialogs, List::isEmpty);

    ui.menu("Edit", "Undo");
    ui.menu("Reasoner", "Synchronize reasoner");
    protege.awaitText(REPORT, "Scops: cost 3.");
    awaitInferredTypes("CaveResident");

    var daemons = protege.children();
    assertEquals(1, daemons.size());
    assertTrue(isRunning(daemons.get(0)));
    protege.kill();
    protege.await(() -> isRunning(daemons.get(0)), running -> !running);
  }

  @Test
  void conflictsAreListedExplainedAndMended() throws IOException {
    open("conflicts", "clinic");
    start("Scops");
    ui.click("Show conflicts");
    protege.awaitText(
        VIEW, "5 conflicts, at a total cost of 7. Of these: 3 defeated, 2 contested.");
    selectStartingWith(CONFLICTS, "defeated | 2 | pip | Bird SubClassOf Flier | ");
    protege.awaitRow(CLASH, "This axiom is defeated at pip");
    protege.screenshot("conflicts");
    selectStartingWith(CAUSES, "Bird SubClassOf Flier | 2 | 4");
    protege.await(() -> ui.rows(CONFLICTS), rows -> rows.size() == 2);

    selectStartingWith(CAUSES, "All conflicts");
    selectStartingWith(CONFLICTS, "defeated | 1 | nox | nox Type Bird | ");
    protege.awaitRow(CLASH, "weight 5: nox Type Bat");
    ui.click("Explain");
    protege.awaitText(WHY, "It does not follow. Made strict, it would cost 11 instead of 7.");
    protege.screenshot("why-not");
    closeDialog();
    ui.click("nox");
    ui.explain(INDIVIDUAL, "Types: CaveResident (inferred)");
    protege.awaitRow(REASONS, "A rival is defeated");
    assertFalse(ui.rows(REASONS).contains("Support 2"));
    ui.click("Find more");
    protege.awaitRow(REASONS, "Support 2");
    protege.screenshot("explanation");
    closeDialog();
    showIndividual("echo");
    ui.explain(INDIVIDUAL, "Types: Animal (inferred)");
    protege.awaitText(WHY, "It follows through a tie");
    protege.awaitRow(REASONS, "Case 2");
    closeDialog();
    assertFalse(ui.isModified());

    ui.click("Show conflicts");
    ui.click("Set weight...");
    ui.enter("scops.weight", "9");
    ui.click("OK");
    protege.awaitText(VIEW, "Out of sync.");
    protege.screenshot("out-of-sync");
    synchronize("5 conflicts, at a total cost of 11.");
    selectStartingWith(CONFLICTS, "defeated | 5 | nox | nox Type Bat | ");
    protege.awaitRow(CLASH, "weight 9: nox Type Bird");
    ui.click("Remove axiom");
    synchronize("4 conflicts, at a total cost of 6.");
    ui.menu("Edit", "Undo");
    synchronize("5 conflicts, at a total cost of 11.");
    ui.menu("Edit", "Undo");
    synchronize("5 conflicts, at a total cost of 7.");

    chooseSemantics("quasi-classical");
    ui.menu("Reasoner", "Start reasoner");
    protege.awaitText(VIEW, "memberships with evidence both for and against.");
    selectStartingWith(CONFLICTS, "contested |  | pip | pip Type Flier | ");
    protege.awaitRow(CLASH, "inferred: pip Type Flier");
    protege.screenshot("quasi-classical");
  }

  @Test
  void aLongListSaysThatItIsCut(@TempDir Path folder) throws IOException {
    var text = new StringBuilder("Prefix(:=<urn:flock#>) Ontology(<http://example.org/flock>");
    text.append(" SubClassOf(:Dodo owl:Nothing) SubClassOf(:DodoChick :Dodo)");
    text.append(" AnnotationAssertion(rdfs:label :Dodo \"<html><b>Dodo\")");
    for (int i = 0; i < 510; i++) {
      text.append(" ClassAssertion(:Dodo :dodo").append(i).append(")");
    }
    protege = new Protege("cut", Files.writeString(folder.resolve("flock.ofn"), text.append(")")));
    ui = protege.ui;
    awaitScreen("http://example.org/flock");
    start("Scops (tolerate conflicting facts)");
    ui.click("Show conflicts");
    protege.awaitText(VIEW, "510 conflicts, at a total cost of 510. The list is cut");
    assertEquals(500, ui.rows(CONFLICTS).size());
    protege.screenshot("cut");
    ui.click("Find more");
    protege.awaitText(VIEW, "Of these: 510 defeated");

    ui.tab("Entities");
    ui.select(CLASSES, "Thing/Nothing/Dodo/DodoChick");
    ui.explain("OWLClassDescription", "Equivalent To: owl:Nothing (inferred)");
    protege.awaitRow(REASONS, "Root cause: '<html><b>Dodo' is unsatisfiable");
    protege.screenshot("root-cause");
  }

  @Test
  void anUnsatisfiableClassLeadsToTheCoherentSemantics() throws IOException {
    open("coherent", "merged");
    start("Scops");
    ui.click("Show conflicts");
    protege.awaitText(VIEW, "but 1 class is unsatisfiable");
    ui.menu("Reasoner", "Stop reasoner");
    chooseSemantics("coherent");
    ui.menu("Reasoner", "Start reasoner");
    protege.awaitText(VIEW, "1 conflict, at a total cost of 2.");
    selectStartingWith(CONFLICTS, "defeated | 2 |");
    protege.awaitRow(CLASH, "It would empty Bat together with");
    protege.awaitRow(CLASH, "weight 5: Bat SubClassOf Mammal");
  }

  @Test
  void aClassIsClosedFromTheMenu() throws IOException {
    open("closed", "closed");
    chooseSemantics("circumscription");
    ui.tab("Entities");
    ui.select(CLASSES, "Thing/Hurt");
    ui.menu("Edit", "Close or reopen for circumscription");
    start("Scops");
    protege.awaitText(REPORT, "Scops (circumscription): closed classes");
    showIndividual("pip");
    ui.explain(INDIVIDUAL, "Types: Well (inferred)");
    protege.awaitText(WHY, "no explanations under the circumscription semantics");
    closeDialog();
    ui.click("Show conflicts");
    protege.awaitText(VIEW, "No conflicts");
  }

  @Test
  void factsWithoutWeightsNeedTheTolerantEntry() throws IOException {
    open("tolerant", "records");
    start("Scops");
    awaitScreen("the ontology is inconsistent");
    protege.awaitText(REPORT, "choose Reasoner > Scops (tolerate conflicting facts)");
    ui.menu("Reasoner", "Explain inconsistent ontology");
    ui.click("Explain");
    var conflict = protege.awaitRow(CLASH, "strict: nox Type Bat");
    assertEquals(4, conflict.size(), "A heading and three axioms: " + conflict);
    protege.screenshot("inconsistent");
    ui.select(CLASH, "strict: nox Type Bat");
    ui.click("nox");
    ui.explain(INDIVIDUAL, "Types: Hurt");
    assertEquals(conflict, protege.awaitRow(REASONS, "strict: nox Type Bat"));
    closeDialog();

    start("Scops (tolerate conflicting facts)");
    var report = protege.awaitText(REPORT, "Scops (tolerating assertions): cost 1.");
    assertTrue(report.contains("1 axiom left out"), report);
    assertTrue(report.contains("SubClassOf(Wing ObjectMaxCardinality(1 partOf))"), report);
    showIndividual("nox");
    awaitInferredTypes("Patient");
    protege.await(ui::dialogs, List::isEmpty);
    protege.screenshot("left-out");

    ui.menu("Reasoner", "Stop reasoner");
    protege.await(() -> ui.text(REPORT), String::isEmpty);
    assertFalse(ui.isModified());
  }

  @Test
  void aBadWeightIsQuotedAndCanBeMended() throws IOException {
    open("bad-weight", "typo");
    start("Scops");
    var alert = protege.awaitText(ALERT, "high");
    assertTrue(alert.contains("Set weight..."), alert);
    awaitScreen("To use the reasoner click");
    protege.await(ui::dialogs, List::isEmpty);
    protege.screenshot("bad-weight");

    showIndividual("nox");
    ui.select(INDIVIDUAL, "Types: Bird");
    ui.menu("Edit", "Set weight...");
    ui.enter("scops.weight", "0.5");
    ui.enter("scops.priority", "2");
    ui.click("OK");
    ui.menu("Reasoner", "Start reasoner");
    protege.awaitText(REPORT, "cost 0.5 at priority 2.");
    assertEquals("", ui.text(ALERT));
  }

  @Test
  void thePreferencesChooseAnotherBinaryAndTheSemantics() throws IOException {
    open("binary", "shelter");
    start("Scops");
    protege.awaitText(REPORT, "Scops: cost 3.");

    openPreferences();
    protege.awaitText(TEST_RESULT, "answers.");
    assertEquals(List.of("weighted", "assertions", "all"), ui.choices("scops.tolerate"));
    protege.screenshot("preferences");
    ui.click("Start another binary");
    ui.enter("scops.binary", "no/such/scops");
    ui.click("Test");
    protege.awaitText(TEST_RESULT, "Cannot start Scops from 'no/such/scops'");
    var binary = Path.of(System.getProperty("scops.binary")).toRealPath().toString();
    ui.enter("scops.binary", binary);
    ui.enter("scops.semantics", "classical");
    ui.click("OK");
    protege.awaitText(ALERT, "its preferences changed");

    ui.menu("Reasoner", "Start reasoner");
    protege.awaitText(REPORT, "Scops (classical): the strict axioms contradict each other");
    assertTrue(
        protege.children().stream().anyMatch(it -> it.info().command().orElse("").equals(binary)));

    var daemons = protege.children();
    ui.menu("File", "Exit");
    protege.await(() -> daemons.stream().anyMatch(ProtegeIT::isRunning), running -> !running);
  }

  @Test
  void aRunningDaemonMayRefuseHangOrGoAway() throws IOException {
    try (var relay = new Relay()) {
      open("running", "shelter");
      openPreferences();
      ui.click("Use a running daemon");
      ui.enter("scops.url", relay.url());
      ui.click("Test");
      protege.awaitText(TEST_RESULT, "It needs a token.");
      ui.enter("scops.token", Relay.TOKEN);
      ui.click("Test");
      protege.awaitText(TEST_RESULT, "answers.");
      ui.click("OK");
      start("Scops");
      protege.awaitText(REPORT, "Scops: cost 3.");
      protege.await(protege::children, List::isEmpty);

      // That the window answers the test while the daemon hangs shows that it is not frozen.
      showIndividual("pip");
      protege.awaitRow(INDIVIDUAL, "Types: Penguin");
      relay.hold("GetPropertyValues");
      ui.select(INDIVIDUALS, "nox");
      awaitScreen("Scops is working out an answer.");
      relay.release();
      protege.awaitRow(RELATIONS, "Object property assertions: caredForBy  vet (inferred)");
      relay.hold("GetConflicts");
      ui.click("Show conflicts");
      ui.click("Stop");
      protege.awaitText(VIEW, "You stopped the search.");
      relay.release();
      ui.click("Try again");
      protege.awaitText(VIEW, "at a total cost of 3.");
      ui.tab("Entities");
      relay.hold("GetPropertyValues");
      ui.select(INDIVIDUALS, "hugo");
      ui.click("Stop reasoner");
      protege.awaitText(ALERT, "You stopped Scops.");

      relay.hold("GetCost");
      ui.menu("Reasoner", "Start reasoner");
      awaitScreen("Checking consistency");
      ui.click("Cancel");
      awaitScreen("To use the reasoner click");

      openPreferences();
      ui.enter("scops.timeout", "1");
      ui.click("OK");
      ui.menu("Reasoner", "Start reasoner");
      protege.awaitText(ALERT, "The time limit was reached.");

      relay.stop();
      ui.menu("Reasoner", "Start reasoner");
      var alert = protege.awaitText(ALERT, "Cannot reach Scops at " + relay.url());
      assertTrue(alert.contains("scops serve") && alert.contains("Preferences > Scops"), alert);
      protege.screenshot("unreachable");
      assertFalse(ui.isModified());
    }
  }

  private void open(String run, String ontology) throws IOException {
    protege = new Protege(run, ONTOLOGIES.resolve(ontology + ".ofn"));
    ui = protege.ui;
    awaitScreen("http://example.org/" + ontology);
  }

  private void chooseSemantics(String name) {
    openPreferences();
    ui.enter("scops.semantics", name);
    closeDialog();
  }

  private void selectStartingWith(String table, String start) {
    ui.select(
        table,
        protege.await(
            () ->
                ui.rows(table).stream()
                    .filter(row -> row.startsWith(start))
                    .findAny()
                    .orElseThrow(),
            row -> true));
  }

  private void synchronize(String headline) {
    ui.click("Synchronize");
    protege.await(() -> ui.text(VIEW), text -> text.startsWith(headline));
  }

  private void closeDialog() {
    ui.click("OK");
    protege.await(ui::dialogs, List::isEmpty);
  }

  private void openPreferences() {
    ui.menu("File", "Preferences...");
    ui.tab("Scops");
  }

  private void awaitInferredTypes(String type) {
    var expected = List.of("Types: " + type + " (inferred)");
    protege.await(
        () ->
            ui.rows(INDIVIDUAL).stream()
                .filter(row -> row.endsWith("(inferred)"))
                .collect(toList()),
        expected::equals);
  }

  private void start(String reasoner) {
    ui.menu("Reasoner", reasoner);
    ui.menu("Reasoner", "Start reasoner");
  }

  private void showIndividual(String name) {
    ui.tab("Entities");
    ui.tab("Individuals");
    ui.select(INDIVIDUALS, name);
  }

  private void awaitScreen(String text) {
    protege.await(ui::screenText, screen -> screen.contains(text));
  }

  /** An orphan that has ended stays listed until it is reaped, but has no command any more. */
  private static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }
}
