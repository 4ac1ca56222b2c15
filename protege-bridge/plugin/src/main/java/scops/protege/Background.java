package scops.protege;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.awt.Component;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import javax.swing.JOptionPane;
import javax.swing.JProgressBar;
import javax.swing.SwingUtilities;

/** Keeps work off the UI thread, also where Protégé wants the result on that thread. */
final class Background {
  private static final int PATIENCE_MILLIS = 700;
  private static final String THREAD_NAME = "scops-background";
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          work -> {
            var thread = new Thread(work, THREAD_NAME);
            thread.setDaemon(true);
            return thread;
          });

  private Background() {}

  static <T> CompletableFuture<T> supply(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, THREADS);
  }

  /** Cancelling the future interrupts the work. */
  static Future<?> start(Runnable work) {
    return THREADS.submit(work);
  }

  static boolean isCurrentThread() {
    return Thread.currentThread().getName().equals(THREAD_NAME);
  }

  /** Whether the work ends, well or badly, within the time that a window may stand still. */
  static boolean endsSoon(CompletableFuture<?> work) {
    try {
      work.get(PATIENCE_MILLIS, MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException e) {
      // A failure stays in the future, for whoever takes its result.
    }
    return work.isDone();
  }

  /** Waits on the UI thread behind a dialog, so that windows still paint. False if cancelled. */
  static boolean awaitWithDialog(Component parent, CompletableFuture<?> work) {
    var progress = new JProgressBar();
    progress.setIndeterminate(true);
    var pane = new JOptionPane(new Object[] {"Scops is working out an answer.", progress});
    pane.setOptions(new Object[] {"Stop reasoner"});
    var dialog = pane.createDialog(parent, "Scops");
    work.whenCompleteAsync((result, error) -> dialog.dispose(), SwingUtilities::invokeLater);
    dialog.setVisible(true);
    dialog.dispose();
    return work.isDone();
  }
}
