package dev.sinew.javafx;

import static dev.sinew.internal.Arguments.required;
import static dev.sinew.javafx.Fx.TOOLKIT;
import static java.util.Objects.requireNonNull;

import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.store.ListChange;
import dev.sinew.ui.Column;
import dev.sinew.ui.toolkit.ColumnCells;
import dev.sinew.ui.toolkit.Rows;
import dev.sinew.ui.toolkit.Selection;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.collections.ObservableList;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListView;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;

/**
 * Shows a store's list, a keyed list or a derived list in JavaFX: import these statically.
 *
 * <pre>{@code
 * bindItems(list, DerivedList.of(todos.items()).map(Todo::title));
 * bindRows(table, todos.items(), List.of(Column.of("Title", String.class, Todo::title)));
 * }</pre>
 *
 * <p>An observable list changes only on the JavaFX thread, tells of just the rows concerned, and
 * always agrees with what it has told. The {@code bind} methods follow their widget as {@link
 * FxSignals#bind} does, and keep the selection on its items. Give them a key if items are replaced
 * by changed copies, as records are.
 */
@SuppressWarnings("exports")
public final class FxLists {
  private FxLists() {}

  /** Gives the list live items. */
  public static <T> Scope bindItems(ListView<T> list, List<? extends T> items) {
    return bindItems(list, items, item -> item);
  }

  /** Gives the list live items, of which those with one key are the same row. */
  public static <T> Scope bindItems(
      ListView<T> list,
      List<? extends T> items,
      Function<? super T, ? extends @Nullable Object> key) {
    required(list, "bindItems", "list");
    return install(
        list,
        list::setItems,
        new Rows<>(items, key, Rows::whole),
        (rows, changes) -> keepSelection(rows, changes, list.getSelectionModel()));
  }

  /** Gives the combo box live items. If the chosen item leaves, none is chosen. */
  public static <T> Scope bindItems(ComboBox<T> box, List<? extends T> items) {
    return bindItems(box, items, item -> item);
  }

  /** Gives the combo box live items, of which those with one key are the same choice. */
  public static <T> Scope bindItems(
      ComboBox<T> box,
      List<? extends T> items,
      Function<? super T, ? extends @Nullable Object> key) {
    required(box, "bindItems", "combo box");
    return install(
        box,
        box::setItems,
        new Rows<T>(items, key, Rows::whole),
        (rows, changes) -> rows.keepChoice(box.getValue(), box::setValue));
  }

  /**
   * Gives the table live items, and these columns. A click on a header sorts the table, and leaves
   * the list as it is.
   */
  public static <T> Scope bindRows(
      TableView<T> table, List<? extends T> items, List<Column<T>> columns) {
    return bindRows(table, items, item -> item, columns);
  }

  /** As the other {@code bindRows}, where items with one key are the same row. */
  public static <T> Scope bindRows(
      TableView<T> table,
      List<? extends T> items,
      Function<? super T, ? extends @Nullable Object> key,
      List<Column<T>> columns) {
    required(table, "bindRows", "table");
    List<ColumnCells<T>> all = ColumnCells.of(columns);
    HeaderSorting<T> sorting = new HeaderSorting<>(items);
    Rows<T> shown = new Rows<T>(sorting.items, key, item -> List.of());
    Scope scope =
        install(
            table,
            table::setItems,
            shown,
            (rows, changes) -> keepSelection(rows, changes, table.getSelectionModel()));
    // The cells follow their values in a scope that ends when the table leaves its window.
    AtomicReference<Scope> cells = new AtomicReference<>(scope);
    scope.run(
        () ->
            FxSignals.<TableView<T>, Scope>bind(
                table,
                (view, made) -> {
                  cells.set(made);
                  view.refresh();
                },
                Signals::scope));
    TOOLKIT.onThread(
        () -> {
          CellEditor<T> editor = new CellEditor<>(table, shown, scope);
          table
              .getColumns()
              .setAll(all.stream().map(column -> columnFor(column, cells::get, editor)).toList());
          sorting.install(table, all);
          if (all.stream().anyMatch(ColumnCells::isEditable)) {
            editor.install();
          }
        });
    return scope;
  }

  /**
   * Returns a list that is live until the current owner closes. Moves are told as permutations,
   * which a view's selection follows.
   */
  public static <T> ObservableList<T> observableList(List<? extends T> items) {
    LiveObservableList<T> live =
        new LiveObservableList<>(new Rows<>(items, item -> item, Rows::whole), true);
    live.rows.follow(TOOLKIT, live, live, changes -> List.of());
    return live;
  }

  private static <T> Scope install(
      Object view,
      Consumer<ObservableList<T>> setter,
      Rows<T> rows,
      BiFunction<Rows<T>, List<ListChange<Rows.Row<T>>>, Runnable> keeping) {
    LiveObservableList<T> live = new LiveObservableList<>(rows, view instanceof ComboBox);
    TOOLKIT.onThread(() -> setter.accept(live));
    return rows.follow(TOOLKIT, view, live, changes -> List.of(keeping.apply(rows, changes)));
  }

  /** Makes the table's column. Only the cells that are on show listen to their values. */
  private static <T> TableColumn<T, ?> columnFor(
      ColumnCells<T> cells, Supplier<@Nullable Scope> scope, CellEditor<T> editor) {
    Column<T> column = cells.column;
    TableColumn<T, @Nullable Object> made = new TableColumn<>(column.name());
    made.setSortable(cells.isSortable());
    made.setEditable(cells.isEditable());
    if (cells.isEditable()) {
      editor.add(made, cells);
    }
    made.setCellValueFactory(
        cell ->
            new SignalValue<@Nullable Object>(
                () -> column.valueIn(cell.getValue()), requireNonNull(scope.get())));
    if (Number.class.isAssignableFrom(column.type())) {
      made.setStyle("-fx-alignment: center-right");
    }
    return made;
  }

  private static <T> Runnable keepSelection(
      Rows<T> rows,
      List<ListChange<Rows.Row<T>>> changes,
      @Nullable MultipleSelectionModel<?> model) {
    // A view may drop a row whose item is replaced by a copy.
    if (model == null
        || changes.stream()
            .allMatch(
                change ->
                    change instanceof ListChange.Replaced<Rows.Row<T>> replaced
                        && replaced.before().item() == replaced.item().item())) {
      return () -> {};
    }
    return rows.shift(
        new Selection(selectedIn(model), -1, model.getSelectedIndex()),
        changes,
        shift -> select(model, shift.selection()));
  }

  private static BitSet selectedIn(MultipleSelectionModel<?> model) {
    BitSet selected = new BitSet();
    model.getSelectedIndices().stream().filter(index -> index >= 0).forEach(selected::set);
    return selected;
  }

  private static void select(MultipleSelectionModel<?> model, Selection wanted) {
    if (wanted.rows().equals(selectedIn(model))) {
      return;
    }
    int[] indexes = wanted.rows().stream().toArray();
    model.clearSelection();
    if (indexes.length > 0) {
      model.selectIndices(indexes[0], Arrays.copyOfRange(indexes, 1, indexes.length));
      model.select(
          wanted.lead() >= 0 && wanted.rows().get(wanted.lead())
              ? wanted.lead()
              : indexes[indexes.length - 1]);
    }
  }
}
