package scops.protege.driver;

import java.util.List;

/**
 * What a test can do and see in Protégé's windows. Each call waits until the component that it
 * names is showing, and enabled if it is to be used. A view is named by the last part of its id,
 * and a field by its Swing name.
 */
public interface Ui {
  /** Chooses an item from the menu bar. */
  void menu(String menu, String item);

  /** Brings the tab with this title to the front. */
  void tab(String title);

  /** Clicks the button with this label, in the dialog if one is open. */
  void click(String label);

  /** Replaces the text of a field or spinner, or picks it in a combo box. */
  void enter(String field, String text);

  /** Switches a hierarchy from what is asserted to what is inferred. */
  void showInferred(String view);

  /** Selects one of the {@link #rows} of a view. */
  void select(String view, String row);

  /** Right-clicks one of the {@link #rows} of a list, and chooses an item of the menu. */
  void rightClick(String view, String row, String item);

  /** Presses the "?" button of one of the {@link #rows} of a description. */
  void explain(String view, String row);

  /**
   * The rows of a view, or of a list or table with this Swing name. A table's cells are joined by
   * {@code " | "}. In a tree each is a path such as {@code Thing/Bird}, and all are unfolded. In a
   * description each is {@code Section: text}, then {@code (inferred)} if it is so marked.
   */
  List<String> rows(String view);

  /** The items of a combo box. */
  List<String> choices(String field);

  /** All the text that shows in the component of this name; empty if it is not showing. */
  String text(String name);

  /** All the text that shows in any window. */
  String screenText();

  /** The titles of the open dialogs. */
  List<String> dialogs();

  /** Whether an ontology has been changed since it was opened. */
  boolean isModified();

  /** Saves the screen as a PNG file. */
  void screenshot(String file);
}
