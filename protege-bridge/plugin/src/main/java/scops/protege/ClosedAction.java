package scops.protege;

import java.awt.event.ActionEvent;
import java.util.ArrayList;
import javax.swing.JOptionPane;
import org.protege.editor.owl.ui.action.ProtegeOWLAction;
import org.semanticweb.owlapi.model.AddAxiom;
import org.semanticweb.owlapi.model.OWLAnnotationValue;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLOntologyChange;
import org.semanticweb.owlapi.model.RemoveAxiom;
import scops.owlapi.ScopsReasoner;

/** The Edit menu's command that adds or removes {@code scops:closed} on the selected entity. */
public final class ClosedAction extends ProtegeOWLAction {
  private static final long serialVersionUID = 1;

  @Override
  public void initialise() {}

  @Override
  public void dispose() {}

  @Override
  public void actionPerformed(ActionEvent event) {
    var entity = getOWLWorkspace().getOWLSelectionModel().getSelectedEntity();
    if (entity != null
        && !entity.isBuiltIn()
        && (entity.isOWLClass() || entity.isOWLObjectProperty())) {
      toggle(entity);
    } else {
      JOptionPane.showMessageDialog(
          getOWLWorkspace(),
          "First select a class or an object property.",
          "Circumscription",
          JOptionPane.INFORMATION_MESSAGE);
    }
  }

  private void toggle(OWLEntity entity) {
    var model = getOWLModelManager();
    var factory = model.getOWLDataFactory();
    var closed = factory.getOWLAnnotationProperty(ScopsReasoner.CLOSED);
    var changes = new ArrayList<OWLOntologyChange>();
    boolean wasClosed = false;
    for (var ontology : model.getActiveOntologies()) {
      for (var axiom : ontology.getAnnotationAssertionAxioms(entity.getIRI())) {
        if (axiom.getProperty().equals(closed)) {
          changes.add(new RemoveAxiom(ontology, axiom));
          wasClosed |= isTrue(axiom.getValue());
        }
      }
    }
    if (!wasClosed) {
      var mark =
          factory.getOWLAnnotationAssertionAxiom(
              closed, entity.getIRI(), factory.getOWLLiteral(true));
      changes.add(new AddAxiom(model.getActiveOntology(), mark));
    }
    model.applyChanges(changes);
  }

  private static boolean isTrue(OWLAnnotationValue value) {
    return value instanceof OWLLiteral && ((OWLLiteral) value).getLiteral().matches("true|1");
  }
}
