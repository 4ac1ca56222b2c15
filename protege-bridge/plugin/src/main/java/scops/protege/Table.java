package scops.protege;

import java.awt.Component;
import java.awt.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.swing.BorderFactory;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableColumn;

/** A read-only table of plain text with one row for each item. Cells are worded when drawn. */
final class Table<T> {
  final JTable component;
  final JScrollPane pane;
  private final List<String> titles = new ArrayList<>();
  private final List<Function<T, String>> cells = new ArrayList<>();
  private final Model model = new Model();
  private List<T> items = List.of();

  Table(String name, Runnable onSelection) {
    component = new JTable(model);
    component.setName(name);
    component.setAutoCreateColumnsFromModel(false);
    component.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    component.getSelectionModel().addListSelectionListener(event -> onSelection.run());
    component.setDefaultRenderer(Object.class, new Cell());
    component.setRowHeight(component.getFontMetrics(component.getFont()).getHeight() + 7);
    component.setShowGrid(false);
    component.setIntercellSpacing(new Dimension());
    component.setFillsViewportHeight(true);
    pane = new JScrollPane(component);
  }

  void addColumn(String title, int width, Function<T, String> cell) {
    titles.add(title);
    cells.add(cell);
    component.addColumn(new TableColumn(titles.size() - 1, width));
  }

  /** Shows these items, and selects the first. */
  void display(List<T> newItems) {
    component.clearSelection();
    items = newItems;
    model.fireTableDataChanged();
    if (!items.isEmpty()) {
      component.changeSelection(0, 0, false, false);
    }
  }

  Optional<T> selected() {
    return Optional.of(component.getSelectedRow()).filter(row -> row >= 0).map(items::get);
  }

  private final class Model extends AbstractTableModel {
    private static final long serialVersionUID = 1;

    @Override
    public int getRowCount() {
      return items.size();
    }

    @Override
    public int getColumnCount() {
      return titles.size();
    }

    @Override
    public String getColumnName(int column) {
      return titles.get(column);
    }

    @Override
    public Object getValueAt(int row, int column) {
      return cells.get(column).apply(items.get(row));
    }
  }

  /** A label in the ontology that looks like HTML stays text. */
  private static final class Cell extends DefaultTableCellRenderer {
    private static final long serialVersionUID = 1;

    Cell() {
      putClientProperty("html.disable", true);
    }

    @Override
    public Component getTableCellRendererComponent(
        JTable table, Object value, boolean selected, boolean focused, int row, int column) {
      super.getTableCellRendererComponent(table, value, selected, false, row, column);
      setBorder(BorderFactory.createEmptyBorder(0, 6, 0, 6));
      setToolTipText(getText().isEmpty() ? null : "<html>" + Wording.escapeHtml(getText()));
      return this;
    }
  }
}
