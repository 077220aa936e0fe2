package dev.sinew.swing;

import static dev.sinew.swing.Swing.following;

import dev.sinew.ui.toolkit.Control;
import dev.sinew.ui.toolkit.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.RowSorter;
import javax.swing.event.ListSelectionListener;
import javax.swing.event.RowSorterListener;
import javax.swing.event.TableModelListener;
import javax.swing.table.TableModel;

/** The selection of a list or a table, as a control of one item or of all. */
@SuppressWarnings({
  "unchecked",
  "NullAway"
}) // A table's model is untyped, and no selection is null.
record SelectionControls<T>(
    JComponent view,
    ListSelectionModel selection,
    IntSupplier size,
    IntFunction<T> item,
    Function<Runnable, Runnable> onItems,
    Supplier<Object> setting) {
  static <T> SelectionControls<T> of(JList<T> list) {
    return new SelectionControls<>(
        list,
        list.getSelectionModel(),
        () -> list.getModel().getSize(),
        index -> list.getModel().getElementAt(index),
        changed ->
            following(list, "model", changed, () -> SwingControls.onData(list.getModel(), changed)),
        List::of);
  }

  static <T> SelectionControls<T> of(JTable table) {
    int[] sortings = {0};
    return new SelectionControls<>(
        table,
        table.getSelectionModel(),
        table::getRowCount,
        index ->
            ((LiveTableModel<T>) table.getModel())
                .rows
                .get(table.convertRowIndexToModel(index))
                .item(),
        changed -> {
          Runnable sorted =
              () -> {
                sortings[0]++;
                changed.run();
              };
          Runnable ofModel = following(table, "model", changed, () -> onRows(table, changed));
          Runnable ofSorter = following(table, "rowSorter", sorted, () -> onSort(table, sorted));
          return () -> List.of(ofModel, ofSorter).forEach(Runnable::run);
        },
        () -> sortings[0]);
  }

  private static Runnable onRows(JTable table, Runnable changed) {
    TableModel model = table.getModel();
    return Swing.<TableModelListener>adding(
        model::addTableModelListener, model::removeTableModelListener, event -> changed.run());
  }

  /**
   * Listens for the user's sorting. A sorter tells its last listener first, so before the table
   * redoes its selection.
   */
  private static Runnable onSort(JTable table, Runnable sorted) {
    RowSorter<?> sorter = table.getRowSorter();
    if (sorter == null) {
      return () -> {};
    }
    return Swing.<RowSorterListener>adding(
        sorter::addRowSorterListener,
        sorter::removeRowSorterListener,
        event -> {
          if (!(table.getModel() instanceof LiveTableModel<?> model && model.isUpdating)) {
            sorted.run();
          }
        });
  }

  Control<T> first() {
    return new Control<>(
        view,
        () -> {
          int index = selection.getMinSelectionIndex();
          return (index >= 0 && index < size.getAsInt()) ? item.apply(index) : null;
        },
        value ->
            IntStream.range(0, value == null ? 0 : size.getAsInt())
                .filter(index -> Rows.same(item.apply(index), value))
                .findFirst()
                .ifPresentOrElse(
                    index -> selection.setSelectionInterval(index, index),
                    selection::clearSelection),
        this::listen,
        setting);
  }

  Control<List<T>> all() {
    return new Control<>(
        view,
        () ->
            IntStream.of(selection.getSelectedIndices())
                .filter(index -> index < size.getAsInt())
                .mapToObj(item)
                .toList(),
        wanted -> select(Rows.indexesOf(wanted, size.getAsInt(), item)),
        this::listen,
        setting);
  }

  private void select(int[] indexes) {
    if (!Arrays.equals(indexes, selection.getSelectedIndices())) {
      selection.setValueIsAdjusting(true);
      selection.clearSelection();
      IntStream.of(indexes).forEach(index -> selection.addSelectionInterval(index, index));
      selection.setValueIsAdjusting(false);
    }
  }

  private Runnable listen(Runnable changed) {
    Runnable ofItems = onItems.apply(changed);
    Runnable ofSelection =
        Swing.<ListSelectionListener>adding(
            selection::addListSelectionListener,
            selection::removeListSelectionListener,
            event -> changed.run());
    return () -> List.of(ofItems, ofSelection).forEach(Runnable::run);
  }
}
