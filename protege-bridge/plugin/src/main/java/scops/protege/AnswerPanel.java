package scops.protege;

import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.awt.Font;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.protege.editor.owl.model.OWLModelManager;
import org.protege.editor.owl.model.event.OWLModelManagerListener;
import org.semanticweb.owlapi.model.OWLOntologyChangeListener;
import scops.owlapi.ScopsReasoner;

/**
 * Shows the answer to a slow question under a headline. It asks in the background, only while it is
 * showing, and again after each synchronisation. The user can stop the question.
 */
final class AnswerPanel extends JPanel {
  private static final long serialVersionUID = 1;

  /** An answer that has arrived. All its methods run on the UI thread. */
  interface Answer {
    /** Fills the body, and returns the headline. */
    String show();

    default boolean hasBody() {
      return true;
    }

    /** Whether asking for more may bring more. */
    default boolean hasMore() {
      return false;
    }
  }

  /** An answer that is all headline. */
  static Answer remark(String headline) {
    return new Answer() {
      @Override
      public String show() {
        return headline;
      }

      @Override
      public boolean hasBody() {
        return false;
      }
    };
  }

  /** It runs in the background. {@code round} counts from 0 the times that more was asked for. */
  interface Question {
    Answer ask(ScopsReasoner reasoner, Options options, int round);
  }

  private final transient OWLModelManager model;
  private final transient Question question;
  private final JComponent body;
  private final JTextArea headline = new JTextArea();
  private final JProgressBar progress = new JProgressBar();
  private final JButton stop = new JButton("Stop");
  private final JButton retry = new JButton("Try again");
  private final JButton more = new JButton("Find more");
  private final JButton synchronize = new JButton("Synchronize");
  private final transient OWLModelManagerListener onEvent = event -> refreshLater();
  private final transient OWLOntologyChangeListener onEdit = edits -> refreshLater();

  /** The reasoner's state that the body is about, or is being asked about. */
  private transient Object state;

  private transient Future<?> work;

  /** Only the latest question may show its answer. */
  private int asked;

  private int round;
  private String message = "";
  private boolean disposed;

  AnswerPanel(OWLModelManager model, JComponent body, Question question) {
    super(new BorderLayout(0, 6));
    this.model = model;
    this.body = body;
    this.question = question;
    setBorder(BorderFactory.createEmptyBorder(6, 6, 6, 6));
    add(header(), BorderLayout.NORTH);
    add(body, BorderLayout.CENTER);
    stop.addActionListener(event -> fail("You stopped the search."));
    retry.addActionListener(event -> askAgain(round));
    more.addActionListener(event -> askAgain(round + 1));
    synchronize.addActionListener(
        event -> {
          var manager = model.getOWLReasonerManager();
          manager.classifyAsynchronously(
              manager.getReasonerPreferences().getPrecomputedInferences());
        });
    model.addListener(onEvent);
    model.addOntologyChangeListener(onEdit);
    addHierarchyListener(event -> refreshLater());
    say("", false);
  }

  void dispose() {
    disposed = true;
    abandon();
    model.removeListener(onEvent);
    model.removeOntologyChangeListener(onEdit);
  }

  private JComponent header() {
    headline.setEditable(false);
    headline.setOpaque(false);
    headline.setBorder(BorderFactory.createEmptyBorder(4, 2, 4, 2));
    headline.setLineWrap(true);
    headline.setWrapStyleWord(true);
    headline.setFont(stop.getFont().deriveFont(Font.BOLD));
    progress.setIndeterminate(true);
    var buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT, 4, 0));
    for (var part : new JComponent[] {progress, stop, retry, more, synchronize}) {
      buttons.add(part);
    }
    var header = new JPanel(new BorderLayout(8, 0));
    header.add(headline, BorderLayout.CENTER);
    header.add(buttons, BorderLayout.EAST);
    return header;
  }

  private void refreshLater() {
    SwingUtilities.invokeLater(this::refresh);
  }

  private void refresh() {
    if (disposed || model.getActiveOntology() == null) {
      return;
    }
    if (!isShowing()) {
      // Questions take turns, so one that nobody waits for would hold up the other views.
      if (stop.isVisible()) {
        state = null;
        abandon();
      }
      return;
    }
    var guard = ReasonerGuard.of(model.getReasoner()).filter(it -> it.state() != null);
    if (guard.isEmpty()) {
      state = null;
      abandon();
      say("Scops is not running. Choose Reasoner > Scops, then Start reasoner.", false);
    } else if (guard.get().state() != state) {
      state = guard.get().state();
      round = 0;
      body.setVisible(false);
      ask(guard.get());
    }
    showHeadline();
    repaint();
  }

  private void askAgain(int newRound) {
    round = newRound;
    ReasonerGuard.of(model.getReasoner()).ifPresent(this::ask);
  }

  private void ask(ReasonerGuard guard) {
    abandon();
    say("Scops is looking...", body.isVisible());
    progress.setVisible(true);
    stop.setVisible(true);
    int number = asked;
    int wanted = round;
    work =
        Background.start(
            () -> deliver(number, () -> question.ask(guard.unguarded(), guard.options(), wanted)));
  }

  private void deliver(int number, Callable<Answer> call) {
    Runnable outcome;
    try {
      var answer = call.call();
      outcome =
          () -> {
            say(answer.show(), answer.hasBody());
            more.setVisible(answer.hasMore());
          };
    } catch (Exception e) {
      outcome = () -> fail(Notice.message(e));
    }
    var latest = outcome;
    SwingUtilities.invokeLater(
        () -> {
          if (number == asked) {
            latest.run();
          }
        });
  }

  private void fail(String why) {
    abandon();
    say(why, body.isVisible());
    retry.setVisible(true);
  }

  /** Interrupting the thread stops this question in the daemon, and no other. */
  private void abandon() {
    asked++;
    if (work != null) {
      work.cancel(true);
    }
  }

  private void say(String text, boolean withBody) {
    message = text;
    body.setVisible(withBody);
    for (var part : new JComponent[] {progress, stop, retry, more}) {
      part.setVisible(false);
    }
    showHeadline();
    revalidate();
  }

  private void showHeadline() {
    boolean stale = state != null && !model.getReasoner().getPendingChanges().isEmpty();
    headline.setText((stale ? "Out of sync. " : "") + message);
    synchronize.setVisible(stale);
  }
}
