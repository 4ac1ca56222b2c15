package scops.protege;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.FlowLayout;
import java.awt.Font;
import java.util.Map;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JToggleButton;
import scops.protege.Notice.Severity;

/** Draws one notice, as a coloured strip whose details can be folded away and copied. */
final class NoticeStrip extends JPanel {
  private static final long serialVersionUID = 1;
  private static final Map<Severity, Color> COLOURS =
      Map.of(
          Severity.INFO, new Color(0xDDEBF7),
          Severity.WARNING, new Color(0xFFF0C2),
          Severity.ERROR, new Color(0xFBDDDA));

  private final JLabel headline = new JLabel();
  private final JTextArea details = new JTextArea(4, 0);
  private final JScrollPane detailsPane = new JScrollPane(details);
  private final JToggleButton unfolded = new JToggleButton("Details", true);
  private final JPanel buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT, 4, 0));

  NoticeStrip(String name) {
    super(new BorderLayout(8, 4));
    setName(name);
    setBorder(BorderFactory.createEmptyBorder(6, 10, 6, 6));
    headline.setFont(headline.getFont().deriveFont(Font.BOLD));
    headline.setForeground(Color.BLACK);
    details.setEditable(false);
    details.setLineWrap(true);
    details.setWrapStyleWord(true);
    unfolded.addActionListener(event -> layOut());
    buttons.setOpaque(false);
    buttons.add(unfolded);
    add(headline, BorderLayout.CENTER);
    add(buttons, BorderLayout.EAST);
    add(detailsPane, BorderLayout.SOUTH);
    setVisible(false);
  }

  void addButton(String label, Runnable action) {
    var button = new JButton(label);
    button.addActionListener(event -> action.run());
    buttons.add(button);
  }

  void display(Notice notice) {
    setBackground(COLOURS.get(notice.severity));
    headline.setText(notice.headline);
    headline.setToolTipText(notice.headline);
    if (!details.getText().equals(notice.details)) {
      details.setText(notice.details);
      details.setCaretPosition(0);
      unfolded.setSelected(true);
    }
    setVisible(true);
    layOut();
  }

  private void layOut() {
    unfolded.setVisible(!details.getText().isEmpty());
    detailsPane.setVisible(unfolded.isVisible() && unfolded.isSelected());
    revalidate();
  }
}
