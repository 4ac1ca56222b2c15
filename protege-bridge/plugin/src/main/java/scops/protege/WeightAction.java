package scops.protege;

import java.awt.event.ActionEvent;
import java.util.List;
import javax.swing.JOptionPane;
import org.protege.editor.owl.ui.action.ProtegeOWLAction;

/** "Set weight..." in the Edit menu, for the selected axiom. */
public final class WeightAction extends ProtegeOWLAction {
  private static final long serialVersionUID = 1;

  @Override
  public void initialise() {}

  @Override
  public void dispose() {}

  @Override
  public void actionPerformed(ActionEvent event) {
    var selection = getOWLWorkspace().getOWLSelectionModel();
    var axiom = selection.getLastSelectedAxiomInstance();
    if (axiom != null
        && axiom.getAxiom().equals(selection.getSelectedObject())
        && WeightDialog.canWeigh(axiom)) {
      WeightDialog.open(getOWLEditorKit(), List.of(axiom));
    } else {
      JOptionPane.showMessageDialog(
          getOWLWorkspace(),
          "First select an asserted axiom: a row in the description of a class, property or individual.",
          "Weight",
          JOptionPane.INFORMATION_MESSAGE);
    }
  }
}
