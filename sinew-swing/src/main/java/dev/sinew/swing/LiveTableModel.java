package dev.sinew.swing;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.store.ListChange;
import dev.sinew.ui.Column;
import dev.sinew.ui.toolkit.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.JTable;
import javax.swing.table.AbstractTableModel;
import org.jspecify.annotations.Nullable;

/** A live list as the model of a table. It gives each cell as it was at the last event. */
@SuppressWarnings("serial") // What it follows cannot be stored.
final class LiveTableModel<T> extends AbstractTableModel implements Rows.Events<T> {
  final Rows<T> rows;
  private final List<Column<T>> columns;
  boolean isUpdating;

  LiveTableModel(
      List<? extends T> items,
      Function<? super T, ? extends @Nullable Object> key,
      List<Column<T>> given) {
    List<Column<T>> all = List.copyOf(required(given, "A table model", "columns"));
    columns = all;
    rows =
        new Rows<>(
            items,
            key,
            item -> Arrays.asList(all.stream().map(column -> column.valueIn(item)).toArray()));
  }

  /** A table listens to its model itself, so those that show this one can be found. */
  List<Runnable> keepSelections(List<ListChange<Rows.Row<T>>> changes) {
    return Stream.of(getTableModelListeners())
        .filter(JTable.class::isInstance)
        .map(table -> Selections.of((JTable) table).keep(rows, changes))
        .toList();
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
    return columns.get(column).name();
  }

  @Override
  public Class<?> getColumnClass(int column) {
    return columns.get(column).type();
  }

  @Override
  public @Nullable Object getValueAt(int row, int column) {
    return rows.get(row).cells().get(column);
  }

  @Override
  public void update(
      List<ListChange<Rows.Row<T>>> changes, Consumer<ListChange<Rows.Row<T>>> apply) {
    isUpdating = true;
    try {
      changes.forEach(apply);
    } finally {
      isUpdating = false;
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
