package scops.protege;

import java.awt.Frame;
import javax.swing.SwingUtilities;
import org.protege.editor.owl.OWLEditorKit;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;

/** Takes the user to another place in Protégé. */
final class Navigation {
  private static final String SCOPS_TAB = "scops.protege.tab";

  /** Protégé spells it so. */
  private static final String ENTITIES_TAB = "org.protege.editor.owl.OWLEntitesTab";

  private Navigation() {}

  static void toConflicts(OWLEditorKit kit) {
    toTab(kit, SCOPS_TAB);
  }

  static void toEntity(OWLEditorKit kit, OWLEntity entity) {
    toTab(kit, ENTITIES_TAB);
    // Later, because a tab makes its views when it is first shown.
    SwingUtilities.invokeLater(
        () -> {
          kit.getOWLWorkspace().getOWLSelectionModel().setSelectedEntity(entity);
          kit.getOWLWorkspace().displayOWLEntity(entity);
        });
  }

  /** Does what the "?" button does. */
  static void toExplanation(OWLEditorKit kit, OWLAxiom axiom) {
    var window = (Frame) SwingUtilities.getAncestorOfClass(Frame.class, kit.getWorkspace());
    kit.getOWLModelManager().getExplanationManager().handleExplain(window, axiom);
  }

  /** A tab that is closed is opened again. */
  private static void toTab(OWLEditorKit kit, String id) {
    var workspace = kit.getOWLWorkspace();
    if (!workspace.containsTab(id)) {
      workspace.getOrderedPlugins().stream()
          .filter(plugin -> plugin.getId().equals(id))
          .forEach(workspace::addTabForPlugin);
    }
    workspace.setSelectedTab(workspace.getWorkspaceTab(id));
  }
}
