package dev.sinew.swing;

import dev.sinew.ui.toolkit.Rows;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javax.swing.AbstractListModel;
import javax.swing.ComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.event.ListDataEvent;
import javax.swing.event.ListDataListener;
import org.jspecify.annotations.Nullable;

/** A live list as the model of a list or a combo box. */
@SuppressWarnings("serial") // What it follows cannot be stored.
final class LiveListModel<T> extends AbstractListModel<T>
    implements ComboBoxModel<T>, Rows.Events<T> {
  final Rows<T> rows;
  private @Nullable Object selected;

  LiveListModel(List<? extends T> items, Function<? super T, ? extends @Nullable Object> key) {
    rows = new Rows<>(items, key, Rows::whole);
  }

  @Override
  public int getSize() {
    return rows.size();
  }

  @Override
  public T getElementAt(int index) {
    return rows.get(index).item();
  }

  @Override
  public @Nullable Object getSelectedItem() {
    return selected;
  }

  @Override
  public void setSelectedItem(@Nullable Object item) {
    if (!Rows.same(selected, item)) {
      selected = item;
      fireContentsChanged(this, -1, -1);
    }
  }

  List<Runnable> keepChoice() {
    return List.of(rows.keepChoice(selected, this::setSelectedItem));
  }

  @Override
  public void inserted(int index, int count) {
    fireIntervalAdded(this, index, index + count - 1);
  }

  @Override
  public void removed(int index, List<Rows.Row<T>> gone) {
    tellOfRows(
        ListDataEvent.INTERVAL_REMOVED,
        index,
        index + gone.size() - 1,
        ListDataListener::intervalRemoved);
  }

  @Override
  public void replaced(int index, Rows.Row<T> before) {
    tellOfRows(ListDataEvent.CONTENTS_CHANGED, index, index, ListDataListener::contentsChanged);
  }

  /**
   * Tells the listeners other than combo boxes. A combo box with nothing chosen takes each such
   * event for a choice, and fires its action again.
   */
  private void tellOfRows(
      int type, int from, int to, BiConsumer<ListDataListener, ListDataEvent> method) {
    ListDataEvent event = new ListDataEvent(this, type, from, to);
    for (ListDataListener listener : getListDataListeners()) {
      if (!(listener instanceof JComboBox)) {
        method.accept(listener, event);
      }
    }
  }
}
