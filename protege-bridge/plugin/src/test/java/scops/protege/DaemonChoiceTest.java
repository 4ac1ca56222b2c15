package scops.protege;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways to a daemon: the bundled binary, and a typed URL. */
class DaemonChoiceTest {
  @Test
  void anotherPlatformIsToldWhatToDo() {
    var linux = BundledBinary.platform("Linux", "amd64");
    var mac = BundledBinary.platform("Mac OS X", "aarch64");
    BundledBinary.requireSame(linux, BundledBinary.platform("Linux", "x86_64"));
    var message =
        assertThrows(IllegalStateException.class, () -> BundledBinary.requireSame(linux, mac))
            .getMessage();
    assertTrue(
        message.contains("for Linux on x86_64, but Protégé is running on macOS on aarch64"),
        message);
    assertTrue(message.contains("make plugin"), message);
  }

  @Test
  void aNewPluginReplacesTheOldBinary(@TempDir Path folder) throws IOException {
    BundledBinary.install(new byte[] {1}, folder);
    var binary = BundledBinary.install(new byte[] {2}, folder);
    assertArrayEquals(new byte[] {2}, Files.readAllBytes(binary));
    assertTrue(Files.isExecutable(binary));
    assertEquals(1, folder.toFile().list().length);
  }

  @Test
  void aUrlMayLackItsScheme() {
    assertEquals(URI.create("http://localhost:8080"), Options.address("localhost:8080"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "two words", "ftp://localhost/", "http:///path"})
  void otherTextIsNoUrl(String text) {
    var error = assertThrows(IllegalArgumentException.class, () -> Options.address(text));
    assertTrue(error.getMessage().contains("is not the URL of a daemon"));
  }
}
