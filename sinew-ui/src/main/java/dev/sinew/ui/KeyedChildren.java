package dev.sinew.ui;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.Identity;
import dev.sinew.internal.graph.Failures;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.store.DerivedList;
import dev.sinew.store.KeyedList;
import dev.sinew.store.ListChange;
import dev.sinew.store.Stores;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The work of {@link Children#keyed}. It is used from its effect alone. */
final class KeyedChildren<T extends @Nullable Object, V> {
  private final class Row implements IntSupplier {
    private final @Nullable Object key;
    final boolean isItsOwnKey;
    final Item<T> item;
    @Nullable Component<V> component;

    Row(T value) {
      key = keyOf.apply(value);
      isItsOwnKey = key == value && Stores.isLive(key);
      item = new Item<T>(value, isItsOwnKey, this);
    }

    @Override
    public int getAsInt() {
      return rows.indexOfKey(this);
    }

    /** Returns the key to compare by. A live map or list changes its hash with its contents. */
    @Nullable Object key() {
      return key != null && Stores.isLive(key) ? new Identity(key) : key;
    }

    V view() {
      return requireNonNull(component).view();
    }
  }

  private final Supplier<? extends Iterable<? extends T>> items;
  private final Function<? super T, ? extends @Nullable Object> keyOf;
  private final Function<? super Item<T>, ? extends V> setup;
  private final Consumer<? super List<ListChange<V>>> host;

  private final KeyedList<Row, Row> rows = KeyedList.byIdentity();
  private final Supplier<List<ListChange<Row>>> rowChanges = DerivedList.<Row>of(rows).changes();
  private @Nullable ScopeNode owner;

  /** The live list that the rows agree with, one for one. Null if they must be compared afresh. */
  private @Nullable Object followed;

  private Supplier<List<ListChange<T>>> itemChanges = List::of;

  KeyedChildren(
      Supplier<? extends Iterable<? extends T>> items,
      Function<? super T, ? extends @Nullable Object> keyOf,
      Function<? super Item<T>, ? extends V> setup,
      Consumer<? super List<ListChange<V>>> host) {
    this.items = items;
    this.keyOf = keyOf;
    this.setup = setup;
    this.host = host;
  }

  void update() {
    if (owner == null) {
      owner = ScopeNode.openBehindRunning(Engines.current());
    }
    Iterable<? extends T> now =
        requireNonNull(items.get(), "The items of keyed children are null. Give an empty list.");
    boolean following = now == followed;
    if (!following) {
      followed = null;
      itemChanges = reader(now);
    }
    List<ListChange<T>> changes = itemChanges.get();
    followed = null;
    owner.run(() -> new Update().apply(changes, following, isLive(now) ? now : null));
  }

  private Supplier<List<ListChange<T>>> reader(Iterable<? extends T> source) {
    if (isLive(source)) {
      return DerivedList.<T>of((List<? extends T>) source).changes();
    }
    List<T> all = new ArrayList<>();
    source.forEach(all::add);
    return () -> List.of(new ListChange.Inserted<T>(0, all));
  }

  private static boolean isLive(Iterable<?> list) {
    return list instanceof DerivedList
        || list instanceof KeyedList
        || (list instanceof List && Stores.isLive(list));
  }

  /** One run of the effect. */
  private final class Update {
    private final Deque<Row> fresh = new ArrayDeque<>();
    private final Map<@Nullable Object, Deque<Row>> left = new LinkedHashMap<>();

    void apply(List<ListChange<T>> changes, boolean following, @Nullable Object live) {
      // The keys come first: if one throws, nothing has changed.
      for (ListChange<T> change : changes) {
        if (change instanceof ListChange.Inserted<T> inserted) {
          inserted.items().forEach(value -> fresh.add(new Row(value)));
        } else if (change instanceof ListChange.Replaced<T> replaced) {
          fresh.add(new Row(replaced.item()));
        }
      }
      if (following) {
        edit(changes);
      } else {
        rows.forEach(this::leave);
        rows.setAll(fresh.stream().map(this::oldOr).toList());
      }
      followed = live;
      fresh.removeIf(row -> !rows.containsKey(row) || !setUp(row));
      try {
        List<ListChange<V>> told = rowChanges.get().stream().map(this::ofViews).toList();
        if (!told.isEmpty()) {
          host.accept(told);
        }
      } finally {
        left.values().forEach(same -> same.forEach(row -> requireNonNull(row.component).close()));
      }
      fresh.forEach(row -> requireNonNull(row.component).mount());
    }

    /**
     * Applies a live list's changes to the rows. A key may arrive before it leaves, so new rows
     * stand in until all that leave are known.
     */
    private void edit(List<ListChange<T>> changes) {
      Iterator<Row> arriving = fresh.iterator();
      for (ListChange<T> change : changes) {
        if (change instanceof ListChange.Inserted<T> inserted) {
          rows.addAll(
              inserted.index(), inserted.items().stream().map(unused -> arriving.next()).toList());
        } else if (change instanceof ListChange.Removed<T> removed) {
          removed.items().forEach(unused -> leave(rows.remove(removed.index())));
        } else if (change instanceof ListChange.Moved<T> moved) {
          rows.move(moved.from(), moved.to());
        } else if (change instanceof ListChange.Replaced<T> replaced) {
          leave(rows.set(replaced.index(), arriving.next()));
        }
      }
      for (Row row : fresh) {
        Row old = oldOr(row);
        if (old != row) {
          rows.set(rows.indexOfKey(row), old);
        }
      }
    }

    private void leave(Row row) {
      left.computeIfAbsent(row.key(), unused -> new ArrayDeque<>(1)).add(row);
    }

    private Row oldOr(Row row) {
      Deque<Row> same = left.get(row.key());
      Row old = same == null ? null : same.poll();
      if (old != null && old.isItsOwnKey && !row.isItsOwnKey) {
        requireNonNull(same)
            .addFirst(
                old); // Another item has that one as its key, and a fixed item cannot become it.
        return row;
      } else if (old == null) {
        return row;
      }
      old.item.replace(row.item.get());
      return old;
    }

    /**
     * Makes the row's component. A row whose setup throws is left out, and tried again at the next
     * change of the list.
     */
    private boolean setUp(Row row) {
      try {
        row.component = Component.<V>of(() -> setup.apply(row.item));
        return true;
      } catch (Exception failure) {
        rows.removeKey(row);
        followed = null;
        Failures.reportHere(failure);
        return false;
      }
    }

    private ListChange<V> ofViews(ListChange<Row> change) {
      if (change instanceof ListChange.Inserted<Row> inserted) {
        return new ListChange.Inserted<>(inserted.index(), views(inserted.items()));
      } else if (change instanceof ListChange.Removed<Row> removed) {
        return new ListChange.Removed<>(removed.index(), views(removed.items()));
      } else if (change instanceof ListChange.Moved<Row> moved) {
        return new ListChange.Moved<>(moved.from(), moved.to(), moved.item().view());
      }
      ListChange.Replaced<Row> replaced = (ListChange.Replaced<Row>) change;
      return new ListChange.Replaced<>(
          replaced.index(), replaced.before().view(), replaced.item().view());
    }

    private List<V> views(List<Row> some) {
      return some.stream().map(Row::view).toList();
    }
  }
}
