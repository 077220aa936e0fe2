package dev.sinew.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step in the update of a list, as {@link DerivedList#onChange} gives it. The steps of an
 * update apply in order, and the indexes of each count from the list as the one before left it.
 *
 * <pre>{@code
 * List<String> copy = new ArrayList<>();
 * titles.onChange(changes -> changes.forEach(change -> change.applyTo(copy)));
 * }</pre>
 *
 * @param <T> the type of the items
 */
@SuppressWarnings("exports")
public sealed interface ListChange<T extends @Nullable Object> {
  /** Makes this change to a list that is as the changed one was. */
  void applyTo(List<? super T> list);

  /** Items that are now at the index and after it. */
  record Inserted<T extends @Nullable Object>(int index, List<T> items) implements ListChange<T> {
    @Override
    public void applyTo(List<? super T> list) {
      list.addAll(index, items);
    }
  }

  /** Items that were at the index and after it. */
  record Removed<T extends @Nullable Object>(int index, List<T> items) implements ListChange<T> {
    @Override
    public void applyTo(List<? super T> list) {
      list.subList(index, index + items.size()).clear();
    }
  }

  /** An item that was at {@code from}, and is now at {@code to}. */
  record Moved<T extends @Nullable Object>(int from, int to, T item) implements ListChange<T> {
    @Override
    public void applyTo(List<? super T> list) {
      list.remove(from);
      list.add(to, item);
    }
  }

  /** An item that has taken the place of another. */
  record Replaced<T extends @Nullable Object>(int index, T before, T item)
      implements ListChange<T> {
    @Override
    public void applyTo(List<? super T> list) {
      list.set(index, item);
    }
  }
}
