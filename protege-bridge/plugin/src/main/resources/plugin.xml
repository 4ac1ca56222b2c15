<?xml version="1.0" encoding="UTF-8"?>
<!-- What the plugin adds to Protégé. -->
<plugin>
  <extension id="reasoner" point="org.protege.editor.owl.inference_reasonerfactory">
    <name value="Scops"/>
    <class value="scops.protege.ReasonerEntry"/>
  </extension>

  <extension id="tolerantReasoner" point="org.protege.editor.owl.inference_reasonerfactory">
    <name value="Scops (tolerate conflicting facts)"/>
    <class value="scops.protege.ReasonerEntry$Tolerant"/>
  </extension>

  <extension id="preferences" point="org.protege.editor.core.application.preferencespanel">
    <label value="Scops"/>
    <class value="scops.protege.PreferencesTab"/>
  </extension>

  <extension id="notices" point="org.protege.editor.core.application.EditorKitHook">
    <class value="scops.protege.NoticeBar"/>
    <editorKitId value="OWLEditorKit"/>
  </extension>

  <extension id="weightRowMenu" point="org.protege.editor.core.application.EditorKitHook">
    <class value="scops.protege.WeightRowMenu"/>
    <editorKitId value="OWLEditorKit"/>
  </extension>

  <extension id="weightAction" point="org.protege.editor.core.application.EditorKitMenuAction">
    <name value="Set weight..."/>
    <toolTip value="Let the selected axiom fail, at a price"/>
    <class value="scops.protege.WeightAction"/>
    <path value="org.protege.editor.core.application.menu.EditMenu/SlotW-A"/>
    <editorKitId value="OWLEditorKit"/>
  </extension>

  <extension id="closedAction" point="org.protege.editor.core.application.EditorKitMenuAction">
    <name value="Close or reopen for circumscription"/>
    <toolTip value="Add or remove scops:closed on the selected class or object property"/>
    <class value="scops.protege.ClosedAction"/>
    <path value="org.protege.editor.core.application.menu.EditMenu/SlotW-B"/>
    <editorKitId value="OWLEditorKit"/>
  </extension>

  <extension id="conflicts" point="org.protege.editor.core.application.ViewComponent">
    <label value="Conflicts"/>
    <class value="scops.protege.ConflictsView"/>
    <headerColor value="3B6EA5"/>
    <category value="@org.protege.ontologycategory"/>
  </extension>

  <extension id="tab" point="org.protege.editor.core.application.WorkspaceTab">
    <label value="Scops"/>
    <class value="org.protege.editor.owl.ui.OWLWorkspaceViewsTab"/>
    <editorKitId value="OWLEditorKit"/>
    <index value="S"/>
    <defaultViewConfigFileName value="viewconfig-scops.xml"/>
  </extension>

  <extension id="explanation" point="org.protege.editor.owl.explanation">
    <name value="Scops"/>
    <class value="scops.protege.Explainer"/>
  </extension>

  <extension id="inconsistency" point="org.protege.editor.owl.inconsistentOntologyExplanation">
    <name value="Scops: show one conflict"/>
    <class value="scops.protege.Explainer$Inconsistency"/>
  </extension>
</plugin>
