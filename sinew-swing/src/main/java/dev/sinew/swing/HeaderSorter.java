package dev.sinew.swing;

import dev.sinew.Signals;
import dev.sinew.ui.toolkit.ColumnCells;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.FocusListener;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseListener;
import java.beans.PropertyChangeEvent;
import java.beans.PropertyChangeListener;
import java.util.stream.IntStream;
import javax.swing.JTable;
import javax.swing.SwingUtilities;
import javax.swing.table.JTableHeader;
import javax.swing.table.TableModel;
import javax.swing.table.TableRowSorter;

/** Sorts a table when its header is clicked. The model keeps the list's order, as Swing expects. */
final class HeaderSorter extends TableRowSorter<TableModel> {
  private HeaderSorter(LiveTableModel<?> model) {
    super(model);
    setSortsOnUpdates(true);
    for (int i = 0; i < model.columns.size(); i++) {
      setSortable(i, model.columns.get(i).isSortable());
      setComparator(i, ColumnCells::compare);
    }
  }

  /**
   * Has the table get a sorter when that is first needed. A table with a sorter looks at its whole
   * selection for each event, so it gets one only when its header is used.
   */
  static void offer(JTable table, LiveTableModel<?> model) {
    JTableHeader header = table.getTableHeader();
    if (header == null) {
      return;
    }
    MouseListener onClick =
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent event) {
            int column = table.convertColumnIndexToModel(header.columnAtPoint(event.getPoint()));
            if (SwingUtilities.isLeftMouseButton(event)
                && header.isEnabled()
                && column >= 0
                && model.columns.get(column).isSortable()
                && install(table, model)) {
              table.getRowSorter().toggleSortOrder(column);
            }
          }
        };
    FocusListener onFocus =
        new FocusAdapter() {
          @Override
          public void focusGained(FocusEvent event) {
            var unused = install(table, model);
          }
        };
    header.addMouseListener(onClick);
    header.addFocusListener(onFocus);
    // A table keeps its sorter when it gets another model, and would then count the old one's rows.
    table.addPropertyChangeListener(
        "model",
        new PropertyChangeListener() {
          @Override
          public void propertyChange(PropertyChangeEvent event) {
            table.removePropertyChangeListener("model", this);
            header.removeMouseListener(onClick);
            header.removeFocusListener(onFocus);
            if (table.getRowSorter() instanceof HeaderSorter) {
              table.setRowSorter(null);
            }
          }
        });
  }

  /** Returns false if the table has a sorter already. */
  private static boolean install(JTable table, LiveTableModel<?> model) {
    if (table.getRowSorter() != null) {
      return false;
    }
    int[] rows = table.getSelectedRows();
    int[] columns = table.getSelectedColumns();
    // A new sorter clears the selection. In a batch, no binding takes that for the user's doing.
    Signals.batch(
        () -> {
          table.setRowSorter(new HeaderSorter(model));
          IntStream.of(rows).forEach(row -> table.addRowSelectionInterval(row, row));
          IntStream.of(columns).forEach(column -> table.addColumnSelectionInterval(column, column));
        });
    return true;
  }

  static boolean isSorting(JTable table) {
    return table.getRowSorter() instanceof HeaderSorter sorter && !sorter.getSortKeys().isEmpty();
  }
}
