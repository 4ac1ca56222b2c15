package scops.protege;

import static java.util.stream.Collectors.toList;

import java.awt.AWTEvent;
import java.awt.Toolkit;
import java.awt.event.AWTEventListener;
import java.awt.event.ActionEvent;
import java.awt.event.MouseEvent;
import java.util.List;
import javax.swing.SwingUtilities;
import org.protege.editor.owl.model.OWLEditorKitHook;
import org.protege.editor.owl.model.util.OWLAxiomInstance;
import org.protege.editor.owl.ui.framelist.OWLFrameList;
import org.protege.editor.owl.ui.framelist.OWLFrameListPopupMenuAction;

/**
 * Adds "Set weight..." to the right-click menu of Protégé's lists of axioms. That menu has no
 * extension point, so a list gets the item when it is first clicked.
 */
public final class WeightRowMenu extends OWLEditorKitHook {
  private final AWTEventListener onMouse = this::handle;

  @Override
  public void initialise() {
    Toolkit.getDefaultToolkit().addAWTEventListener(onMouse, AWTEvent.MOUSE_EVENT_MASK);
  }

  @Override
  public void dispose() {
    Toolkit.getDefaultToolkit().removeAWTEventListener(onMouse);
  }

  private void handle(AWTEvent event) {
    if (event.getID() == MouseEvent.MOUSE_PRESSED && event.getSource() instanceof OWLFrameList) {
      prepare((OWLFrameList<?>) event.getSource(), (MouseEvent) event);
    }
  }

  private static <R> void prepare(OWLFrameList<R> list, MouseEvent click) {
    if (list.getClientProperty(WeightRowMenu.class) == null) {
      list.putClientProperty(WeightRowMenu.class, true);
      list.addToPopupMenu(new Item<>());
    }
    // The menu acts on the selection, which Protégé leaves on some other row at a right click.
    int row = list.locationToIndex(click.getPoint());
    if (SwingUtilities.isRightMouseButton(click)
        && row >= 0
        && !list.isSelectedIndex(row)
        && list.getCellBounds(row, row).contains(click.getPoint())) {
      list.setSelectedIndex(row);
    }
  }

  private static final class Item<R> extends OWLFrameListPopupMenuAction<R> {
    private static final long serialVersionUID = 1;

    @Override
    protected String getName() {
      return WeightDialog.COMMAND;
    }

    @Override
    protected void initialise() {}

    @Override
    protected void dispose() {}

    @Override
    protected void updateState() {
      setEnabled(!axioms().isEmpty());
    }

    @Override
    public void actionPerformed(ActionEvent event) {
      WeightDialog.open(getOWLEditorKit(), axioms());
    }

    private List<OWLAxiomInstance> axioms() {
      return getSelectedRows().stream()
          .filter(row -> row.getAxiom() != null && row.getOntology() != null)
          .map(row -> new OWLAxiomInstance(row.getAxiom(), row.getOntology()))
          .filter(WeightDialog::canWeigh)
          .collect(toList());
    }
  }
}
