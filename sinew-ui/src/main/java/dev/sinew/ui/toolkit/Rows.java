package dev.sinew.ui.toolkit;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.internal.Identity;
import dev.sinew.internal.graph.Failures;
import dev.sinew.store.DerivedList;
import dev.sinew.store.ListChange;
import dev.sinew.store.Stores;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The UI thread's own copy of a live list. It changes one step at a time, and tells of each before
 * the next, so a model on it always agrees with its events.
 */
public final class Rows<T> {
  /** An item, with what was shown of it. */
  public record Row<T>(T item, @Nullable Object key, List<@Nullable Object> cells) {
    /** An item's own equals may look at live data, and that would be compared with itself. */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Row<?> row
          && same(item, row.item)
          && Objects.equals(key, row.key)
          && cells.equals(row.cells);
    }

    @Override
    public int hashCode() {
      return cells.hashCode();
    }
  }

  /** A model. It is called after each step. */
  public interface Events<T> {
    void inserted(int index, int count);

    void removed(int index, List<Row<T>> rows);

    void replaced(int index, Row<T> before);

    /** Must apply each change in turn, and may do something before and after. */
    default void update(List<ListChange<Row<T>>> changes, Consumer<ListChange<Row<T>>> apply) {
      changes.forEach(apply);
    }
  }

  private final List<Row<T>> rows = new ArrayList<>();
  private final Supplier<List<ListChange<Row<T>>>> changes;

  public Rows(
      List<? extends T> items,
      Function<? super T, ? extends @Nullable Object> key,
      Function<T, List<@Nullable Object>> cells) {
    required(key, "A list model", "key function");
    changes =
        DerivedList.<T>of(items)
            .map(item -> new Row<>(item, keyFor(key.apply(item)), cells.apply(item)))
            .changes();
  }

  /**
   * Returns the one cell of a list's row. A renderer may read any part of the item, so all of the
   * item is tracked.
   */
  public static List<@Nullable Object> whole(@Nullable Object item) {
    if (item != null && Stores.isLive(item)) {
      Stores.trackDeep(item);
      return Collections.singletonList(new Object());
    }
    return Collections.singletonList(item instanceof Signal<?> signal ? signal.get() : null);
  }

  /**
   * Returns the key to compare a value by. A live map or list changes its hash with its contents,
   * so it goes by identity.
   */
  static @Nullable Object keyFor(@Nullable Object value) {
    return (value != null && Stores.isLive(value)) ? new Identity(value) : value;
  }

  /** Returns the indexes below {@code size} whose items are among the wanted ones. */
  public static int[] indexesOf(@Nullable List<?> wanted, int size, IntFunction<?> item) {
    Set<@Nullable Object> keys = new HashSet<>();
    if (wanted != null) {
      wanted.forEach(each -> keys.add(keyFor(each)));
    }
    return IntStream.range(0, keys.isEmpty() ? 0 : size)
        .filter(index -> keys.contains(keyFor(item.apply(index))))
        .toArray();
  }

  public static boolean same(@Nullable Object a, @Nullable Object b) {
    return Objects.equals(keyFor(a), keyFor(b));
  }

  public int size() {
    return rows.size();
  }

  public Row<T> get(int index) {
    return rows.get(index);
  }

  /**
   * Returns where the row is now that was {@code before}, or -1. Of several with its key, one with
   * its very item goes first.
   */
  public int indexOf(Row<T> before) {
    int found = -1;
    for (int i = 0; i < rows.size(); i++) {
      Row<T> row = rows.get(i);
      if (Objects.equals(row.key, before.key)) {
        if (row.item == before.item) {
          return i;
        }
        found = found < 0 ? i : found;
      }
    }
    return found;
  }

  /**
   * Keeps the copy current in the current owner, while the widget is in a window. Any thread.
   *
   * @param keeping is called before each update, and returns what to run after it
   */
  public Scope follow(
      Toolkit<?> toolkit,
      Object widget,
      Events<T> events,
      Function<List<ListChange<Row<T>>>, List<Runnable>> keeping) {
    Scope scope = toolkit.scope();
    Bindings.follow(
        toolkit,
        scope,
        widget,
        () -> {
          List<ListChange<Row<T>>> update = changes.get();
          if (!update.isEmpty()) {
            Signals.untracked(
                () -> {
                  List<Runnable> restorers = keeping.apply(update);
                  events.update(update, change -> apply(change, events));
                  restorers.forEach(Runnable::run);
                });
          }
        });
    return scope;
  }

  private void apply(ListChange<Row<T>> change, Events<T> events) {
    if (change instanceof ListChange.Moved<Row<T>> moved) {
      apply(new ListChange.Removed<>(moved.from(), List.of(moved.item())), events);
      apply(new ListChange.Inserted<>(moved.to(), List.of(moved.item())), events);
      return;
    }
    change.applyTo(rows);
    try {
      if (change instanceof ListChange.Inserted<Row<T>> inserted) {
        events.inserted(inserted.index(), inserted.items().size());
      } else if (change instanceof ListChange.Removed<Row<T>> removed) {
        events.removed(removed.index(), removed.items());
      } else if (change instanceof ListChange.Replaced<Row<T>> replaced) {
        events.replaced(replaced.index(), replaced.before());
      }
    } catch (RuntimeException failure) {
      Failures.reportHere(failure); // The copy must go on, or it would be behind the list for good.
    }
  }

  /**
   * Says whether every row keeps its key and its place. A selection then needs no work, however
   * large it is.
   */
  public static <T> boolean leaveKeysInPlace(List<ListChange<Row<T>>> changes) {
    return changes.stream()
        .allMatch(
            change ->
                change instanceof ListChange.Replaced<Row<T>> replaced
                    && Objects.equals(replaced.before().key, replaced.item().key));
  }

  /** Called before the changes are applied. Returns what to run after them. */
  public Runnable shift(
      Selection before, List<ListChange<Row<T>>> update, Consumer<SelectionShift> restore) {
    int size = rows.size();
    boolean isNone = before.rows().isEmpty() && before.anchor() < 0 && before.lead() < 0;
    return isNone ? () -> {} : () -> restore.accept(new SelectionShift(before, size, update, rows));
  }

  /**
   * Returns what keeps a combo box's choice on its item after an update. The choice need not be one
   * of the items.
   */
  public Runnable keepChoice(@Nullable Object chosen, Consumer<? super @Nullable T> choose) {
    Row<T> before = chosen == null ? null : find(row -> same(row.item, chosen));
    return () -> {
      if (before != null) {
        Row<T> now = find(row -> Objects.equals(row.key, before.key));
        choose.accept(now == null ? null : now.item);
      }
    };
  }

  private @Nullable Row<T> find(Predicate<Row<T>> test) {
    return rows.stream().filter(test).findFirst().orElse(null);
  }
}
