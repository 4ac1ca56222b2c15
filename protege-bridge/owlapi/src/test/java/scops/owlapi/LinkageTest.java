package scops.owlapi;

import static org.junit.jupiter.api.Assertions.*;

import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/** The class files fit the OWL API on the class path, also where no other test leads. */
class LinkageTest {
  private static final Pattern CALL =
      Pattern.compile("Methodref .* (org/semanticweb/[\\w/]+)\\.\"?([\\w<>]+)\"?:(\\S+)");

  @Test
  void everyMethodThatIsCalledExists() throws ClassNotFoundException {
    var listing = new StringWriter();
    var out = new PrintWriter(listing);
    for (File file : new File("target/classes/scops/owlapi").listFiles()) {
      assertEquals(
          0, ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-v", file.getPath()));
    }
    var missing = new TreeSet<String>();
    int calls = 0;
    for (var call = CALL.matcher(listing.toString()); call.find(); calls++) {
      Class<?> owner = Class.forName(call.group(1).replace('/', '.'));
      var type = MethodType.fromMethodDescriptorString(call.group(3), owner.getClassLoader());
      if (!exists(owner, call.group(2), type)) {
        missing.add(owner.getSimpleName() + "." + call.group(2) + type);
      }
    }
    assertTrue(calls > 100);
    assertEquals(Set.of(), missing);
  }

  private static boolean exists(Class<?> owner, String name, MethodType type) {
    var lookup = MethodHandles.publicLookup();
    try {
      if (name.equals("<init>")) {
        lookup.findConstructor(owner, type);
      } else if (Modifier.isStatic(owner.getMethod(name, type.parameterArray()).getModifiers())) {
        lookup.findStatic(owner, name, type);
      } else {
        lookup.findVirtual(owner, name, type);
      }
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
