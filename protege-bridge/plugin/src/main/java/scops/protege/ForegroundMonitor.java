package scops.protege;

import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;

/**
 * Keeps Protégé's progress dialog away from {@link Background} work, which has its own: Protégé's
 * Cancel button reaches only a reasoner that is starting or synchronising.
 */
final class ForegroundMonitor implements ReasonerProgressMonitor {
  private static final long serialVersionUID = 1;

  private final ReasonerProgressMonitor monitor;

  ForegroundMonitor(ReasonerProgressMonitor monitor) {
    this.monitor = monitor;
  }

  @Override
  public void reasonerTaskStarted(String task) {
    forward(() -> monitor.reasonerTaskStarted(task));
  }

  @Override
  public void reasonerTaskStopped() {
    forward(monitor::reasonerTaskStopped);
  }

  @Override
  public void reasonerTaskProgressChanged(int done, int total) {
    forward(() -> monitor.reasonerTaskProgressChanged(done, total));
  }

  @Override
  public void reasonerTaskBusy() {
    forward(monitor::reasonerTaskBusy);
  }

  private static void forward(Runnable report) {
    if (!Background.isCurrentThread()) {
      report.run();
    }
  }
}
