package scops.protege;

import java.awt.Color;
import java.util.List;
import java.util.stream.Collectors;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JTextField;
import org.protege.editor.core.ui.preferences.PreferencesLayoutPanel;
import org.protege.editor.core.ui.util.JOptionPaneEx;
import org.protege.editor.owl.OWLEditorKit;
import org.protege.editor.owl.model.util.OWLAxiomInstance;

/** Asks for the weight of some axioms, and applies it as one change that Undo takes back. */
final class WeightDialog {
  static final String COMMAND = "Set weight...";
  private static final int MAX_QUOTED = 90;

  private WeightDialog() {}

  /** Whether it is a logical axiom, and told rather than inferred. */
  static boolean canWeigh(OWLAxiomInstance it) {
    return it.getAxiom().isLogicalAxiom() && it.getOntology().containsAxiom(it.getAxiom());
  }

  static void open(OWLEditorKit kit, List<OWLAxiomInstance> axioms) {
    var first = axioms.get(0).getAxiom();
    var weight = field("scops.weight", Weight.of(first).weight);
    var priority = field("scops.priority", Weight.of(first).priority);
    var complaint = new JLabel(" ");
    complaint.setForeground(Color.RED.darker());

    var form = new PreferencesLayoutPanel();
    form.addGroup(axioms.size() == 1 ? "Axiom" : axioms.size() + " axioms");
    form.addGroupComponent(quote(kit, axioms));
    form.addGroup("Weight");
    form.addGroupComponent(weight);
    form.addHelpText(
        "The price of letting it fail. With none, it has that of its ontology, or is strict.");
    form.addGroup("Priority");
    form.addGroupComponent(priority);
    form.addHelpText(
        "Any cost at a higher priority outweighs all cost below it. The default is 1.");
    form.addGroupComponent(complaint);

    var model = kit.getOWLModelManager();
    while (JOptionPaneEx.showConfirmDialog(
            kit.getWorkspace(),
            "Weight",
            form,
            JOptionPane.PLAIN_MESSAGE,
            JOptionPane.OK_CANCEL_OPTION,
            weight)
        == JOptionPane.OK_OPTION) {
      var typed = new Weight(weight.getText(), priority.getText());
      if (typed.complaint().isEmpty()) {
        var changes = typed.changes(axioms, model.getOWLDataFactory());
        if (!changes.isEmpty()) {
          model.applyChanges(changes);
        }
        return;
      }
      complaint.setText(typed.complaint());
    }
  }

  private static JTextField field(String name, String text) {
    var field = new JTextField(text, 10);
    field.setName(name);
    field.selectAll();
    return field;
  }

  private static JLabel quote(OWLEditorKit kit, List<OWLAxiomInstance> axioms) {
    var text =
        axioms.stream()
            .map(it -> kit.getOWLModelManager().getRendering(it.getAxiom()).replaceAll("\\s+", " "))
            .collect(Collectors.joining("; "));
    var label = new JLabel();
    label.putClientProperty("html.disable", true);
    label.setText(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text);
    return label;
  }
}
