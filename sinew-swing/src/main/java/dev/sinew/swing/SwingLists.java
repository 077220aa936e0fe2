package dev.sinew.swing;

import static dev.sinew.internal.Arguments.required;
import static dev.sinew.swing.Swing.TOOLKIT;

import dev.sinew.Scope;
import dev.sinew.ui.Column;
import dev.sinew.ui.toolkit.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.swing.ComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.JList;
import javax.swing.JTable;
import javax.swing.ListModel;
import javax.swing.table.TableModel;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;

/**
 * Shows a store's list, a keyed list or a derived list in Swing: import these statically.
 *
 * <pre>{@code
 * bindItems(list, DerivedList.of(todos.items()).map(Todo::title));
 * bindRows(table, todos.items(), List.of(Column.of("Title", String.class, Todo::title)));
 * }</pre>
 *
 * <p>A model changes only on the event dispatch thread, with an event for just the rows concerned,
 * and always agrees with the events that it has fired. The {@code bind} methods follow their widget
 * as {@link SwingSignals#bind} does, and keep the selection on its items. Give them a key if items
 * are replaced by changed copies, as records are.
 */
@SuppressWarnings("exports")
public final class SwingLists {
  private SwingLists() {}

  /** Gives the list a live model. */
  public static <T> Scope bindItems(JList<T> list, List<? extends T> items) {
    return bindItems(list, items, item -> item);
  }

  /** Gives the list a live model, in which items with one key are the same row. */
  public static <T> Scope bindItems(
      JList<T> list, List<? extends T> items, Function<? super T, ? extends @Nullable Object> key) {
    required(list, "bindItems", "list");
    LiveListModel<T> model = new LiveListModel<>(items, key);
    TOOLKIT.onThread(() -> list.setModel(model));
    return model.rows.follow(
        TOOLKIT,
        list,
        model,
        changes -> List.of(SelectionKeeper.of(list).keep(model.rows, changes, false)));
  }

  /** Gives the combo box a live model. If the chosen item leaves, none is chosen. */
  public static <T> Scope bindItems(JComboBox<T> box, List<? extends T> items) {
    return bindItems(box, items, item -> item);
  }

  /** Gives the combo box a live model, in which items with one key are the same choice. */
  public static <T> Scope bindItems(
      JComboBox<T> box,
      List<? extends T> items,
      Function<? super T, ? extends @Nullable Object> key) {
    required(box, "bindItems", "combo box");
    LiveListModel<T> model = new LiveListModel<>(items, key);
    TOOLKIT.onThread(
        () -> {
          model.setSelectedItem(box.getSelectedItem());
          box.setModel(model);
        });
    return model.rows.follow(TOOLKIT, box, model, changes -> keepChoiceAndTyping(box, model));
  }

  /**
   * Returns what restores the choice and the typed text after an update. Any event of its model
   * makes an editable box show the chosen item again.
   */
  private static List<Runnable> keepChoiceAndTyping(JComboBox<?> box, LiveListModel<?> model) {
    List<Runnable> restorers = new ArrayList<>(model.keepChoice());
    if (box.isEditable() && box.getEditor().getEditorComponent() instanceof JTextComponent editor) {
      Object chosen = model.getSelectedItem();
      String typed = editor.getText();
      int caret = editor.getCaretPosition();
      restorers.add(
          () -> {
            if (Rows.same(chosen, model.getSelectedItem()) && !typed.equals(editor.getText())) {
              editor.setText(typed);
              editor.setCaretPosition(caret);
            }
          });
    }
    return restorers;
  }

  /**
   * Gives the table a live model, editors for its editable columns, and a row sorter at the first
   * click on its header, unless it has one.
   */
  public static <T> Scope bindRows(JTable table, List<? extends T> items, List<Column<T>> columns) {
    return bindRows(table, items, item -> item, columns);
  }

  /** Gives the table a live model, in which items with one key are the same row. */
  public static <T> Scope bindRows(
      JTable table,
      List<? extends T> items,
      Function<? super T, ? extends @Nullable Object> key,
      List<Column<T>> columns) {
    required(table, "bindRows", "table");
    LiveTableModel<T> model = new LiveTableModel<>(items, key, columns);
    TOOLKIT.onThread(
        () -> {
          table.setModel(model);
          HeaderSorter.offer(table, model);
          TextCellEditor.install(table, model);
        });
    return model.rows.follow(TOOLKIT, table, model, model::keepPlaces);
  }

  /**
   * Returns a model that is live until the current owner closes. It cannot see the views on it, so
   * a row that moves loses its selection there.
   */
  public static <T> ListModel<T> listModel(List<? extends T> items) {
    return comboBoxModel(items);
  }

  /** Returns a model that is live until the current owner closes. */
  public static <T> ComboBoxModel<T> comboBoxModel(List<? extends T> items) {
    LiveListModel<T> model = new LiveListModel<>(items, item -> item);
    model.rows.follow(TOOLKIT, model, model, changes -> model.keepChoice());
    return model;
  }

  /** Returns a model that is live until the current owner closes. */
  public static <T> TableModel tableModel(List<? extends T> items, List<Column<T>> columns) {
    LiveTableModel<T> model = new LiveTableModel<>(items, item -> item, columns);
    model.rows.follow(TOOLKIT, model, model, model::keepPlaces);
    return model;
  }
}
