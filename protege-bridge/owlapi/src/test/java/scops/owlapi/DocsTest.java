package scops.owlapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.*;
import static scops.owlapi.Fixtures.*;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The programs in the manual compile, run, and print what it says. */
class DocsTest {
  private static final File PROJECT = new File("../..");
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```java\n([^`]*public class (\\w+)[^`]*)```[^\0]*?```text\n([^`]*)```");

  @TempDir Path folder;

  private void run(String name, String... arguments) throws Exception {
    var example =
        EXAMPLE
            .matcher(Files.readString(PROJECT.toPath().resolve("docs/owl-api.md")))
            .results()
            .filter(found -> found.group(2).equals(name))
            .findFirst()
            .orElseThrow();
    Path source = Files.writeString(folder.resolve(name + ".java"), example.group(1));
    var command = new ArrayList<>(List.of("-Dscops.binary=" + BINARY, source.toString()));
    command.addAll(List.of(arguments));
    Path errors = folder.resolve("errors");
    Process program =
        java(command.toArray(String[]::new))
            .directory(PROJECT)
            .redirectError(errors.toFile())
            .start();
    String output = new String(program.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, program.waitFor(), Files.readString(errors));
    assertEquals(example.group(3), output);
  }

  @Test
  void theFirstProgram() throws Exception {
    run("Zoo");
  }

  @Tag("owlapi5")
  @Test
  void theStockClientWithItsWorkaround() throws Exception {
    run("Stock", DAEMON.url().toString());
  }
}
