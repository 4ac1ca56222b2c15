package scops.protege.driver;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.awt.AWTException;
import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.ActionListener;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JSpinner;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import javax.swing.JTree;
import javax.swing.MenuSelectionManager;
import javax.swing.RepaintManager;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;

/**
 * Does the work of {@link Ui}, on Protégé's UI thread. What is not there yet is a {@link
 * NoSuchElementException}, on which the test asks again. Protégé's classes live in OSGi bundles, so
 * they are reached by reflection.
 */
final class SwingUi implements Ui {
  @Override
  public void menu(String menu, String item) {
    press(first(items(menu), JMenuItem.class, item, it -> offers(it, item)));
  }

  @Override
  public boolean isModified() {
    // The window's own mark can lag one change behind, by the order of Protégé's listeners.
    Predicate<Component> isWorkspace = it -> it.getClass().getName().endsWith(".OWLWorkspace");
    var manager = get(find(Component.class, "workspace", isWorkspace), "getOWLModelManager");
    return !((Collection<?>) get(manager, "getDirtyOntologies")).isEmpty();
  }

  @Override
  public void tab(String title) {
    var tabs = find(JTabbedPane.class, title, it -> it.indexOfTab(title) >= 0);
    tabs.setSelectedIndex(tabs.indexOfTab(title));
  }

  @Override
  public void click(String label) {
    press(find(AbstractButton.class, label, it -> offers(it, label)));
  }

  @Override
  public void enter(String field, String text) {
    var found = find(JComponent.class, field, it -> field.equals(it.getName()) && it.isEnabled());
    if (found instanceof JComboBox) {
      ((JComboBox<?>) found).setSelectedIndex(index(choices(field), text));
    } else if (found instanceof JSpinner) {
      ((JSpinner) found).setValue(Integer.valueOf(text));
    } else {
      ((JTextComponent) found).setText(text);
    }
  }

  @Override
  public void showInferred(String view) {
    JComboBox<?> modes = first(showing(view(view)), JComboBox.class, view, it -> true);
    modes.setSelectedIndex(1);
  }

  @Override
  public void select(String view, String row) {
    int index = index(rows(view), row);
    var content = content(view);
    // Later, because Protégé may answer a selection with a dialog.
    SwingUtilities.invokeLater(
        content instanceof JTree
            ? () -> ((JTree) content).setSelectionRow(index)
            : content instanceof JTable
                ? () -> ((JTable) content).setRowSelectionInterval(index, index)
                : () -> ((JList<?>) content).setSelectedIndex(index));
  }

  @Override
  public void explain(String view, String row) {
    var list = (JList<?>) content(view);
    list.setSelectedIndex(index(rows(view), row));
    var button =
        buttons(list).stream()
            .filter(it -> it.getClass().getSimpleName().equals("ExplainButton"))
            .findAny()
            .orElseThrow(() -> new NoSuchElementException("no '?' on " + row));
    var listener = (ActionListener) get(button, "getActionListener");
    SwingUtilities.invokeLater(() -> listener.actionPerformed(null));
  }

  @Override
  public void rightClick(String view, String row, String item) {
    int index = index(rows(view), row);
    var list = (JList<?>) content(view);
    var cell = list.getCellBounds(index, index);
    int x = (int) cell.getCenterX();
    int y = (int) cell.getCenterY();
    int right = InputEvent.BUTTON3_DOWN_MASK;
    list.dispatchEvent(
        new MouseEvent(
            list, MouseEvent.MOUSE_PRESSED, 0, right, x, y, 1, true, MouseEvent.BUTTON3));
    list.dispatchEvent(
        new MouseEvent(list, MouseEvent.MOUSE_RELEASED, 0, 0, x, y, 1, false, MouseEvent.BUTTON3));
    var found =
        first(windows().flatMap(SwingUi::showing), JMenuItem.class, item, it -> offers(it, item));
    MenuSelectionManager.defaultManager().clearSelectedPath();
    press(found);
  }

  @Override
  public List<String> rows(String view) {
    var content = content(view);
    if (content instanceof JTable) {
      return tableRows((JTable) content);
    }
    return content instanceof JTree ? treeRows((JTree) content) : listRows((JList<?>) content);
  }

  @Override
  public List<String> choices(String field) {
    JComboBox<?> box = find(JComboBox.class, field, it -> field.equals(it.getName()));
    return IntStream.range(0, box.getItemCount())
        .mapToObj(i -> box.getItemAt(i).toString())
        .collect(toList());
  }

  @Override
  public String text(String name) {
    return textOf(windows().flatMap(SwingUi::showing).filter(it -> name.equals(it.getName())));
  }

  @Override
  public String screenText() {
    return textOf(windows());
  }

  @Override
  public List<String> dialogs() {
    return openDialogs().map(Dialog::getTitle).collect(toList());
  }

  @Override
  public void screenshot(String file) {
    windows().forEach(Window::validate);
    RepaintManager.currentManager((Component) null).paintDirtyRegions();
    Toolkit.getDefaultToolkit().sync();
    try {
      var screen = new Rectangle(Toolkit.getDefaultToolkit().getScreenSize());
      var image = new Robot().createScreenCapture(screen);
      // Xvfb has no window manager to give a dialog its frame.
      var pen = image.createGraphics();
      pen.setColor(Color.DARK_GRAY);
      openDialogs().map(Dialog::getBounds).forEach(pen::draw);
      ImageIO.write(image, "png", new File(file));
    } catch (AWTException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Stream<Component> items(String menu) {
    return Arrays.stream(
        find(JMenu.class, menu, it -> menu.equals(it.getText())).getMenuComponents());
  }

  private static List<String> treeRows(JTree tree) {
    var rows = new ArrayList<String>();
    for (int row = 0; row < tree.getRowCount(); row++) {
      tree.expandRow(row);
      rows.add(
          Arrays.stream(tree.getPathForRow(row).getPath())
              .skip(tree.isRootVisible() ? 0 : 1)
              .map(node -> shortName(get(node, "getOWLObject")))
              .collect(joining("/")));
    }
    return rows;
  }

  private static List<String> tableRows(JTable table) {
    return IntStream.range(0, table.getRowCount())
        .mapToObj(
            row ->
                IntStream.range(0, table.getColumnCount())
                    .mapToObj(column -> table.getValueAt(row, column).toString())
                    .collect(joining(" | ")))
        .collect(toList());
  }

  /** The buttons that Protégé paints on the selected row. They are not components. */
  private static List<?> buttons(JList<?> list) {
    for (Class<?> type = list.getClass(); ; type = type.getSuperclass()) {
      try {
        var method = type.getDeclaredMethod("getButtons", Object.class);
        method.setAccessible(true);
        return (List<?>) method.invoke(list, list.getSelectedValue());
      } catch (NoSuchMethodException e) {
        // A superclass declares it.
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private static List<String> listRows(JList<?> list) {
    var rows = new ArrayList<String>();
    for (int i = 0; i < list.getModel().getSize(); i++) {
      Object row = list.getModel().getElementAt(i);
      if (has(row, "getFrameSection")) {
        var mark = get(row, "isInferred").equals(true) ? " (inferred)" : "";
        rows.add(get(get(row, "getFrameSection"), "getName") + ": " + row + mark);
      } else {
        rows.add(has(row, "getRows") ? get(row, "getName").toString() : shortName(row));
      }
    }
    return rows;
  }

  private static String shortName(Object entity) {
    return has(entity, "getIRI")
        ? get(entity, "getIRI").toString().replaceAll(".*#", "")
        : entity.toString();
  }

  private static JComponent view(String view) {
    return find(
        JComponent.class,
        view,
        it ->
            view.equals(it.getName())
                || has(it, "getViewComponent") && get(it, "getId").toString().endsWith("." + view));
  }

  private static JComponent content(String view) {
    return first(
        showing(view(view)),
        JComponent.class,
        view,
        it -> it instanceof JTree || it instanceof JList || it instanceof JTable);
  }

  private static int index(List<String> rows, String row) {
    if (!rows.contains(row)) {
      throw new NoSuchElementException("no '" + row + "' in " + rows);
    }
    return rows.indexOf(row);
  }

  private static boolean offers(AbstractButton button, String label) {
    return label.equals(button.getText()) && button.isEnabled();
  }

  /** Later, because a button that opens a dialog does not return until it is closed. */
  private static void press(AbstractButton button) {
    SwingUtilities.invokeLater(() -> button.doClick(0));
  }

  /** Like a user, it cannot reach past a dialog. */
  private static <C> C find(Class<C> type, String what, Predicate<C> test) {
    var reachable = openDialogs().findAny().isPresent() ? openDialogs() : windows();
    return first(reachable.flatMap(SwingUi::showing), type, what, test);
  }

  private static <C> C first(
      Stream<Component> components, Class<C> type, String what, Predicate<C> test) {
    return components
        .filter(type::isInstance)
        .map(type::cast)
        .filter(test)
        .findFirst()
        .orElseThrow(() -> new NoSuchElementException("no usable '" + what + "'"));
  }

  private static Stream<Window> windows() {
    return Arrays.stream(Window.getWindows()).filter(Window::isShowing);
  }

  private static Stream<Dialog> openDialogs() {
    return windows().filter(Dialog.class::isInstance).map(Dialog.class::cast);
  }

  private static Stream<Component> showing(Component root) {
    var children =
        root instanceof Container ? ((Container) root).getComponents() : new Component[0];
    return Stream.concat(
        Stream.of(root),
        Arrays.stream(children).filter(Component::isShowing).flatMap(SwingUi::showing));
  }

  private static String textOf(Stream<? extends Component> roots) {
    return roots
        .flatMap(SwingUi::showing)
        .filter(it -> it instanceof JLabel || it instanceof JTextComponent)
        .map(it -> it instanceof JLabel ? ((JLabel) it).getText() : ((JTextComponent) it).getText())
        .filter(Objects::nonNull)
        .collect(joining("\n"));
  }

  private static boolean has(Object target, String method) {
    return Arrays.stream(target.getClass().getMethods())
        .anyMatch(it -> it.getName().equals(method));
  }

  private static Object get(Object target, String method) {
    try {
      var getter = target.getClass().getMethod(method);
      getter.setAccessible(true);
      return getter.invoke(target);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
