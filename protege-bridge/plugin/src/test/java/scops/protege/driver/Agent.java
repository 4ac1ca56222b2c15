package scops.protege.driver;

import java.io.EOFException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.prefs.Preferences;
import javax.swing.SwingUtilities;
import org.protege.osgi.framework.Launcher;

/**
 * The main class of the Protégé under test. It runs Protégé's launcher, then carries out the {@link
 * Ui} calls that arrive on standard input, and ends when that closes.
 */
final class Agent {
  private Agent() {}

  public static void main(String[] arguments) throws Exception {
    var replies = new ObjectOutputStream(System.out);
    replies.flush();
    System.setOut(System.err);
    try {
      presetPreferences();
      Launcher.main(arguments);
      var calls = new ObjectInputStream(System.in);
      while (true) {
        replies.writeObject(perform((String) calls.readObject(), (Object[]) calls.readObject()));
        replies.flush();
      }
    } catch (EOFException e) {
      Runtime.getRuntime().halt(0);
    } catch (Exception | LinkageError e) {
      e.printStackTrace();
      Runtime.getRuntime().halt(1);
    }
  }

  private static void presetPreferences() {
    var root = Preferences.userRoot().node("PROTEGE_PREFERENCES/application_preferences");
    root.node("org.protege.editor.core.update.PluginManager").putBoolean("CheckForUpdates", false);
    var frame = root.node("org.protege.editor.core.ui.workspace.WorkspaceFrame");
    frame.putInt("SIZE_X", Protege.WIDTH);
    frame.putInt("SIZE_Y", Protege.HEIGHT);
  }

  /** The result, or the exception in its place. */
  private static Object perform(String name, Object[] arguments) throws InterruptedException {
    var types = new Class<?>[arguments.length];
    Arrays.fill(types, String.class);
    var call =
        new FutureTask<>(() -> Ui.class.getMethod(name, types).invoke(new SwingUi(), arguments));
    SwingUtilities.invokeLater(call);
    try {
      return call.get();
    } catch (ExecutionException e) {
      return e.getCause() instanceof InvocationTargetException ? e.getCause().getCause() : e;
    }
  }
}
