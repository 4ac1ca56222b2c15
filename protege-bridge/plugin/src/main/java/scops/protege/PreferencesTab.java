package scops.protege;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.FlowLayout;
import java.awt.event.HierarchyEvent;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.swing.ButtonGroup;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JPasswordField;
import javax.swing.JRadioButton;
import javax.swing.JSpinner;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SpinnerNumberModel;
import javax.swing.SwingUtilities;
import org.protege.editor.core.ui.preferences.PreferencesLayoutPanel;
import org.protege.editor.owl.ui.preferences.OWLPreferencesPanel;
import scops.protege.Options.Source;

/** The Scops tab of Protégé's preferences. The daemon says which settings it offers. */
public final class PreferencesTab extends OWLPreferencesPanel {
  private static final long serialVersionUID = 1;

  private final ButtonGroup sourceGroup = new ButtonGroup();
  private final EnumMap<Source, JRadioButton> sources = new EnumMap<>(Source.class);
  private final JTextField binary = named("binary", new JTextField(30));
  private final JButton browse = new JButton("Browse...");
  private final JTextField url = named("url", new JTextField(22));
  private final JPasswordField token = named("token", new JPasswordField(12));
  private final JTextArea testResult = named("testResult", new JTextArea(4, 52));
  private final JComboBox<String> semantics = named("semantics", new JComboBox<>());
  private final JComboBox<String> tolerate = named("tolerate", new JComboBox<>());
  private final JSpinner timeout =
      named("timeout", new JSpinner(new SpinnerNumberModel(0, 0, 999_999, 10)));

  /** Only the latest test may show its result. */
  private transient CompletableFuture<Probe> latestTest;

  @Override
  public void initialise() {
    setLayout(new BorderLayout());
    add(form(), BorderLayout.NORTH);

    var options = Options.load();
    sources.get(options.source).setSelected(true);
    binary.setText(options.binary);
    url.setText(options.url);
    token.setText(options.token);
    semantics.addItem(options.semantics);
    tolerate.addItem(options.tolerate);
    timeout.setValue(options.timeoutSeconds);
    enableFields();

    // Protégé builds every tab whenever the dialog opens; no daemon is started for the others.
    addHierarchyListener(
        event -> {
          if ((event.getChangeFlags() & HierarchyEvent.SHOWING_CHANGED) != 0
              && isShowing()
              && latestTest == null) {
            test();
          }
        });
  }

  @Override
  public void applyChanges() {
    var options = typed();
    if (!options.sameAs(Options.load())) {
      options.save();
      NoticeBar.of(getOWLModelManager())
          .stopReasoner("Scops has stopped, because its preferences changed.");
    }
  }

  @Override
  public void dispose() {}

  private JComponent form() {
    var test = new JButton("Test");
    test.addActionListener(event -> test());
    browse.addActionListener(event -> chooseBinary());
    testResult.setEditable(false);
    testResult.setOpaque(false);
    testResult.setBorder(null);
    testResult.setLineWrap(true);
    testResult.setWrapStyleWord(true);

    var form = new PreferencesLayoutPanel();
    form.addGroup("Daemon");
    form.addGroupComponent(source(Source.BUNDLED, "Start the one that comes with the plugin"));
    form.addGroupComponent(source(Source.BINARY, "Start another binary"));
    form.addIndentedGroupComponent(row(binary, browse));
    form.addGroupComponent(source(Source.RUNNING, "Use a running daemon"));
    form.addIndentedGroupComponent(row(new JLabel("URL"), url, new JLabel("Token"), token));
    form.addGroupComponent(test);
    form.addGroupComponent(testResult);
    form.addSeparator();
    form.addGroup("Semantics");
    form.addGroupComponent(semantics);
    form.addHelpText("What an answer means. Only preferential reads weights.");
    form.addGroup("Tolerate");
    form.addGroupComponent(tolerate);
    form.addHelpText(
        "What may fail: the weighted axioms, also any assertion, or also most other axioms.");
    form.addGroup("Timeout");
    form.addGroupComponent(row(timeout, new JLabel("seconds for each question; 0 is no limit")));
    return form;
  }

  private JRadioButton source(Source source, String label) {
    var button = new JRadioButton(label);
    button.addActionListener(
        event -> {
          enableFields();
          testResult.setText("");
          latestTest = new CompletableFuture<>();
        });
    sourceGroup.add(button);
    sources.put(source, button);
    return button;
  }

  private void enableFields() {
    binary.setEnabled(sources.get(Source.BINARY).isSelected());
    browse.setEnabled(binary.isEnabled());
    url.setEnabled(sources.get(Source.RUNNING).isSelected());
    token.setEnabled(url.isEnabled());
  }

  private void chooseBinary() {
    var chooser = new JFileChooser(binary.getText());
    if (chooser.showOpenDialog(this) == JFileChooser.APPROVE_OPTION) {
      binary.setText(chooser.getSelectedFile().getPath());
    }
  }

  private Options typed() {
    var options = new Options();
    options.source =
        sources.keySet().stream()
            .filter(it -> sources.get(it).isSelected())
            .findAny()
            .orElseThrow();
    options.binary = binary.getText().strip();
    options.url = url.getText().strip();
    options.token = new String(token.getPassword()).strip();
    options.semantics = (String) semantics.getSelectedItem();
    options.tolerate = (String) tolerate.getSelectedItem();
    options.timeoutSeconds = (Integer) timeout.getValue();
    return options;
  }

  private void test() {
    var options = typed();
    tell("Connecting...", getForeground());
    var test = Background.supply(() -> Probe.of(options));
    latestTest = test;
    test.whenCompleteAsync(
        (probe, error) -> {
          if (test != latestTest) {
            return;
          }
          if (error != null) {
            tell(Notice.message(error.getCause()), Color.RED.darker());
          } else {
            tell("Scops " + probe.version + " answers.", getForeground());
            offer(semantics, probe.choices("semantics"));
            offer(tolerate, probe.choices("tolerate"));
          }
        },
        SwingUtilities::invokeLater);
  }

  private void tell(String text, Color colour) {
    testResult.setText(text);
    testResult.setForeground(colour);
  }

  /** The user's choice stays, even if this daemon lacks it: starting the reasoner then says so. */
  private static void offer(JComboBox<String> box, List<String> choices) {
    var chosen = (String) box.getSelectedItem();
    var all = new LinkedHashSet<>(choices);
    all.add(chosen);
    box.setModel(new DefaultComboBoxModel<>(all.toArray(String[]::new)));
    box.setSelectedItem(chosen);
  }

  private static JPanel row(JComponent... components) {
    var row = new JPanel(new FlowLayout(FlowLayout.LEFT, 4, 2));
    List.of(components).forEach(row::add);
    return row;
  }

  private static <C extends JComponent> C named(String name, C component) {
    component.setName("scops." + name);
    return component;
  }
}
