package dev.sinew.javafx;

import dev.sinew.Option;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.store.DerivedList;
import dev.sinew.ui.Column;
import dev.sinew.ui.toolkit.ColumnCells;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;

/**
 * The items of a table, in the order that its header asks for. JavaFX would sort the list itself,
 * and a live one is not the table's to change.
 */
final class HeaderSorting<T> {
  final List<T> items;
  private final State<Optional<Comparator<T>>> order = Signals.state(Optional.empty());

  HeaderSorting(List<? extends T> given) {
    DerivedList<T> unsorted = DerivedList.of(given);
    items =
        DerivedList.<T>following(
            Signals.computed(
                () -> order.get().map(unsorted::sorted).orElse(unsorted),
                Option.identityEquality()));
  }

  /** Sets the table's sort policy. The table's columns must be those of {@code columns}. */
  void install(TableView<T> table, List<ColumnCells<T>> columns) {
    List<TableColumn<T, ?>> shown = List.copyOf(table.getColumns());
    table.setSortPolicy(
        view -> {
          Optional<Comparator<T>> wanted =
              view.getSortOrder().stream()
                  .filter(shown::contains)
                  .map(
                      each ->
                          comparatorOf(columns.get(shown.indexOf(each)).column, each.getSortType()))
                  .reduce(Comparator::thenComparing);
          Platform.runLater(
              () ->
                  order.set(
                      wanted)); // The table holds back the events of its selection while it sorts.
          return true;
        });
  }

  private static <T> Comparator<T> comparatorOf(Column<T> column, TableColumn.SortType type) {
    Comparator<T> ascending = (a, b) -> ColumnCells.compare(column.valueIn(a), column.valueIn(b));
    return type == TableColumn.SortType.DESCENDING ? ascending.reversed() : ascending;
  }
}
