package dev.sinew.swing;

import dev.sinew.Scope;
import dev.sinew.store.ListChange;
import dev.sinew.ui.Column;
import dev.sinew.ui.toolkit.ColumnCells;
import dev.sinew.ui.toolkit.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.JTable;
import javax.swing.event.TableModelEvent;
import javax.swing.table.AbstractTableModel;
import org.jspecify.annotations.Nullable;

/** A live list as the model of a table. It returns each cell as it was at the last event. */
@SuppressWarnings("serial") // What it follows cannot be stored.
final class LiveTableModel<T> extends AbstractTableModel implements Rows.Events<T> {
  /** A sorter takes O(n) for each event, so for more changes than this it sorts afresh. */
  private static final int MOST_SORTED_SINGLY = 50;

  final Rows<T> rows;
  final List<ColumnCells<T>> columns;

  /** Takes the failures of setters. */
  private final Scope scope = Swing.TOOLKIT.scope();

  boolean isUpdating;
  private boolean isSilent;

  LiveTableModel(
      List<? extends T> items,
      Function<? super T, ? extends @Nullable Object> key,
      List<Column<T>> given) {
    List<ColumnCells<T>> all = ColumnCells.of(given);
    columns = all;
    rows =
        new Rows<>(
            items,
            key,
            item -> Arrays.asList(all.stream().map(cells -> cells.column.valueIn(item)).toArray()));
  }

  /**
   * Returns the tables that show this model. A table listens to its model itself, so those that
   * show this one can be found.
   */
  private Stream<JTable> tables() {
    return Stream.of(getTableModelListeners())
        .filter(JTable.class::isInstance)
        .map(JTable.class::cast);
  }

  /**
   * Called before the changes. Returns what puts the selections and the editors back on their
   * items.
   */
  List<Runnable> keepPlaces(List<ListChange<Rows.Row<T>>> changes) {
    return tables()
        .flatMap(
            table ->
                Stream.of(
                    SelectionKeeper.of(table).keep(rows, changes, HeaderSorter.isSorting(table)),
                    keepEditor(table)))
        .toList();
  }

  /**
   * Returns what puts the editor back on its item after an update. A table edits by the row's
   * index, and its sorter would end the edit of a row that moves. So the table is told of no row
   * meanwhile.
   */
  private Runnable keepEditor(JTable table) {
    int viewRow = table.getEditingRow();
    if (!table.isEditing() || viewRow < 0 || viewRow >= table.getRowCount()) {
      return () -> {};
    }
    Rows.Row<T> edited = rows.get(table.convertRowIndexToModel(viewRow));
    table.setEditingRow(-1);
    return () -> {
      int index = rows.indexOf(edited);
      int now = index < 0 ? -1 : table.convertRowIndexToView(index);
      if (now >= 0 && table.isEditing()) {
        table.setEditingRow(now);
        table.repaint(); // This puts the editor over its cell.
      } else if (table.isEditing()) {
        table.getCellEditor().cancelCellEditing();
      }
    };
  }

  @Override
  public int getRowCount() {
    return rows.size();
  }

  @Override
  public int getColumnCount() {
    return columns.size();
  }

  @Override
  public String getColumnName(int column) {
    return columns.get(column).column.name();
  }

  @Override
  public Class<?> getColumnClass(int column) {
    return columns.get(column).column.type();
  }

  @Override
  public @Nullable Object getValueAt(int row, int column) {
    return rows.get(row).cells().get(column);
  }

  @Override
  public boolean isCellEditable(int row, int column) {
    return columns.get(column).isEditable();
  }

  @Override
  public void setValueAt(@Nullable Object entry, int row, int column) {
    if (isCellEditable(row, column)) {
      var unused = write(entry, row, column);
    }
  }

  /** Returns false, and shows why, if the entry is refused. */
  boolean write(@Nullable Object entry, int row, int column) {
    Optional<String> problem = columns.get(column).write(rows.get(row).item(), entry, scope);
    tables()
        .forEach(
            table ->
                problem.ifPresentOrElse(
                    message -> RefusalTip.show(table, row, column, message),
                    () -> RefusalTip.hide(table)));
    return problem.isEmpty();
  }

  @Override
  public void update(
      List<ListChange<Rows.Row<T>>> changes, Consumer<ListChange<Rows.Row<T>>> apply) {
    isUpdating = true;
    isSilent = changes.size() > MOST_SORTED_SINGLY && tables().anyMatch(HeaderSorter::isSorting);
    try {
      changes.forEach(apply);
      if (isSilent) {
        isSilent = false;
        fireTableDataChanged();
      }
    } finally {
      isSilent = false;
      isUpdating = false;
    }
  }

  @Override
  public void fireTableChanged(TableModelEvent event) {
    if (!isSilent) {
      super.fireTableChanged(event);
    }
  }

  @Override
  public void inserted(int index, int count) {
    fireTableRowsInserted(index, index + count - 1);
  }

  @Override
  public void removed(int index, List<Rows.Row<T>> gone) {
    fireTableRowsDeleted(index, index + gone.size() - 1);
  }

  @Override
  public void replaced(int index, Rows.Row<T> before) {
    fireTableRowsUpdated(index, index);
  }
}
