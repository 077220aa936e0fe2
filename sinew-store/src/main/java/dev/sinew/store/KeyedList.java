package dev.sinew.store;

import static dev.sinew.internal.Arguments.required;
import static java.util.Objects.requireNonNull;

import dev.sinew.Option;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.Starter;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.store.list.GateNode;
import dev.sinew.store.list.KeyedEditor;
import dev.sinew.store.list.KeyedRows;
import dev.sinew.store.list.ListSignal;
import dev.sinew.store.list.PartTracker;
import dev.sinew.store.tree.Stored;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A reactive list whose items each have a key of their own, and can be found by it.
 *
 * <pre>{@code
 * record User(int id, String name) {}
 * KeyedList<Integer, User> users = KeyedList.of(User::id, List.of(new User(1, "Ada")));
 * effect(() -> System.out.println(users.find(1)));
 * users.put(new User(1, "Grace"));
 * users.setAll(loadUsers()); // only what differs is changed
 * }</pre>
 *
 * <p>Reads are tracked. Each write is one untracked update, joins an open transaction, and costs
 * O(log n) for each item that it changes. An item that equals the one with its key is no change. A
 * write that would give two items one key throws an {@link IllegalArgumentException}, and changes
 * nothing. Neither items nor keys may be null, and an item's key is taken once, as it is put in.
 *
 * <p>It belongs to the graph that it was made in, and is never closed. It is safe from any thread,
 * and a loop over it sees one version.
 *
 * @param <K> the type of the keys, which are compared by {@code equals}
 * @param <T> the type of the items
 */
@SuppressWarnings("exports")
public final class KeyedList<K, T> extends LiveList<T> {
  /**
   * The way into a list that is {@linkplain #fed fed} from outside.
   *
   * @param <K> the type of the keys
   * @param <T> the type of the items
   */
  public interface Feed<K, T> {
    /**
     * Has the batch edit the list, as one transaction. This may be called from any thread and never
     * waits: batches queue up while the graph is busy, and are applied in order. One that throws
     * changes nothing, and its exception goes to the nearest handler of the list's maker, or else
     * to an uncaught-exception handler. Those sent after the stop are ignored.
     */
    void send(Consumer<? super KeyedList<K, T>> batch);
  }

  private final KeyedEditor editor;
  private final KeyedRows rows;
  private final KeyedRows.Column values;

  private KeyedList(KeyedEditor editor, KeyedRows.Column values, boolean isWritable) {
    super(new PartTracker(values), isWritable ? editor : null);
    this.editor = editor;
    this.values = values;
    rows = editor.rows;
  }

  /** Makes an empty list. */
  public static <K, T> KeyedList<K, T> of(Function<? super T, ? extends K> key) {
    return writable(erased(required(key, "KeyedList.of", "key function")), ListSignal.BY_VALUE);
  }

  /** Makes a list with these items. */
  public static <K, T> KeyedList<K, T> of(
      Function<? super T, ? extends K> key, Collection<? extends T> items) {
    KeyedList<K, T> list = of(key);
    list.setAll(required(items, "KeyedList.of", "items"));
    return list;
  }

  /**
   * As {@link #of(Function, Collection)}, with an equality that says when an item is the same as
   * the one with its key. Entities that are equal by id need one, such as {@link
   * Option#identityEquality}.
   */
  public static <K, T> KeyedList<K, T> of(
      Function<? super T, ? extends K> key,
      Collection<? extends T> items,
      Option<? super T> equality) {
    KeyedList<K, T> list =
        writable(
            erased(required(key, "KeyedList.of", "key function")),
            Traits.ofEquality("KeyedList.of", equality));
    list.setAll(required(items, "KeyedList.of", "items"));
    return list;
  }

  /** Makes an empty list in which each item is its own key, compared with {@code ==}. */
  public static <T> KeyedList<T, T> byIdentity() {
    return writable(null, ListSignal.BY_VALUE);
  }

  /**
   * Makes a read-only list that follows a signal or a tracked function, as if by {@link #setAll}.
   * While that throws or gives a key twice, reads throw. The items keep their signals meanwhile.
   */
  public static <K, T> KeyedList<K, T> following(
      Supplier<? extends Collection<? extends T>> items, Function<? super T, ? extends K> key) {
    return follow(items, key, ListSignal.BY_VALUE);
  }

  /** As {@link #following(Supplier, Function)}, with an equality for the items. */
  public static <K, T> KeyedList<K, T> following(
      Supplier<? extends Collection<? extends T>> items,
      Function<? super T, ? extends K> key,
      Option<? super T> equality) {
    return follow(items, key, Traits.ofEquality("KeyedList.following", equality));
  }

  private static <K, T> KeyedList<K, T> follow(
      Supplier<? extends Collection<? extends T>> items,
      Function<? super T, ? extends K> key,
      Traits equality) {
    required(items, "KeyedList.following", "source");
    required(key, "KeyedList.following", "key function");
    AtomicReference<Runnable> step = new AtomicReference<>();
    GateNode gate =
        new GateNode(Engines.current(), KeyedRows.NAME, () -> requireNonNull(step.get()).run());
    KeyedEditor editor =
        new KeyedEditor(new KeyedRows(gate.engine(), gate::get, false, equality), erased(key));
    step.set(
        () -> {
          Collection<? extends T> now = items.get();
          if (now == null) {
            throw new NullPointerException(
                "The source of KeyedList.following() gave null. Give an empty list instead.");
          }
          editor.splice(0, editor.rows.entries.size(), new ArrayList<>(now));
        });
    return new KeyedList<>(editor, editor.rows.values, false);
  }

  /**
   * Makes a read-only list that the outside feeds. As for a {@linkplain Signals#sensor sensor},
   * {@code start} runs when the first effect comes to depend on it, and returns what stops it,
   * which is closed when the last one goes. While it is stopped, the list keeps its items.
   */
  public static <K, T> KeyedList<K, T> fed(
      Function<? super T, ? extends K> key, Starter<Feed<K, T>> start) {
    return feed(key, start, ListSignal.BY_VALUE);
  }

  /** As {@link #fed(Function, Starter)}, with an equality for the items. */
  public static <K, T> KeyedList<K, T> fed(
      Function<? super T, ? extends K> key, Starter<Feed<K, T>> start, Option<? super T> equality) {
    return feed(key, start, Traits.ofEquality("KeyedList.fed", equality));
  }

  private static <K, T> KeyedList<K, T> feed(
      Function<? super T, ? extends K> key, Starter<Feed<K, T>> start, Traits equality) {
    required(key, "KeyedList.fed", "key function");
    required(start, "KeyedList.fed", "start");
    AtomicReference<KeyedList<K, T>> writable = new AtomicReference<>();
    Signal<Boolean> running =
        Signals.sensor(
            true,
            unused -> FeedQueue.start(requireNonNull(writable.get()), start),
            Option.named(KeyedRows.NAME));
    KeyedEditor editor =
        new KeyedEditor(
            new KeyedRows(Engines.current(), running::get, true, equality), erased(key));
    writable.set(new KeyedList<>(editor, editor.rows.valuesWithoutUpkeep(), true));
    return new KeyedList<>(editor, editor.rows.values, false);
  }

  private static <K, T> KeyedList<K, T> writable(
      @Nullable Function<Object, ?> key, Traits equality) {
    KeyedRows rows = new KeyedRows(Engines.current(), () -> {}, true, equality);
    return new KeyedList<>(new KeyedEditor(rows, key), rows.values, true);
  }

  @SuppressWarnings("unchecked") // It is given only the list's items.
  private static Function<Object, ?> erased(Function<?, ?> key) {
    return (Function<Object, ?>) key;
  }

  /** Returns the item with the key. Only that is tracked. */
  public Optional<T> find(K key) {
    return Optional.ofNullable(
        Stored.<@Nullable T>exposeAs(look(KeyedRows.Facet.VALUE, required(key, "find", "key"))));
  }

  /** Says whether an item has the key. Only that answer is tracked. */
  public boolean containsKey(K key) {
    return (Boolean)
        requireNonNull(look(KeyedRows.Facet.PRESENCE, required(key, "containsKey", "key")));
  }

  /** Returns the position of the item with the key, or -1. Only that answer is tracked. */
  public int indexOfKey(K key) {
    Object wanted = editor.key(required(key, "indexOfKey", "key"));
    return ListSignal.<Integer>following(
            values,
            "(index)",
            Traits.NONE,
            () -> {
              KeyedRows.Entry entry = rows.byKey.get(wanted);
              return entry == null ? -1 : entry.index();
            })
        .get();
  }

  /**
   * Returns the signal of the item with the key. It is the same one for as long as the key stays in
   * the list, and keeps its last value afterwards. This call tracks only which signal that is.
   *
   * @throws NoSuchElementException if no item has the key
   */
  public Signal<T> signal(K key) {
    required(key, "signal", "key");
    return sequence.enter(
        () -> {
          if (look(KeyedRows.Facet.ENTRY, key) instanceof KeyedRows.Entry entry) {
            return Stored.<Signal<T>>exposeAs(rows.signal(entry));
          }
          throw new NoSuchElementException(
              "No item has the key '" + key + "'. Use find() for one that may be missing.");
        });
  }

  /**
   * Returns the items' {@linkplain #signal signals}, in order. Replacing an item does not change
   * this list, so a {@code map} over it keeps one row for each key.
   */
  public DerivedList<Signal<T>> signals() {
    return new DerivedList<>(sequence.enter(rows::signals));
  }

  /** Replaces the item that has the same key, or else adds this one at the end. */
  public void put(T item) {
    editable()
        .write(
            () -> {
              KeyedRows.Entry entry = rows.byKey.get(editor.keyOf(item));
              int index = entry == null ? values.size() : entry.index();
              return editor.splice(
                  index, entry == null ? index : index + 1, Collections.singletonList(item));
            });
  }

  /** Removes the item with the key, and says whether there was one. */
  public boolean removeKey(K key) {
    Object wanted = editor.key(required(key, "removeKey", "key"));
    return editable()
        .write(
            () -> {
              KeyedRows.Entry entry = rows.byKey.get(wanted);
              if (entry != null) {
                rows.unlink(entry);
              }
              return entry != null;
            });
  }

  /** Moves the item at {@code from}, so that it is at {@code to} afterwards. */
  public void move(int from, int to) {
    editable()
        .write(
            () -> {
              KeyedRows.Entry entry = rows.entries.get(from);
              if (Objects.checkIndex(to, values.size()) != from) {
                rows.unlink(entry);
                rows.link(to, entry);
              }
              return true;
            });
  }

  /** Replaces the items from {@code from} up to {@code to}, as {@link #setAll} replaces all. */
  public void splice(int from, int to, Collection<? extends T> items) {
    required(items, "splice", "items");
    editable()
        .write(
            () ->
                editor.splice(
                    Objects.checkFromToIndex(from, to, values.size()), to, new ArrayList<>(items)));
  }

  /**
   * Makes the list equal to these items. Keys that stay keep their signal, and as few of them move
   * as is possible.
   */
  public void setAll(Collection<? extends T> items) {
    required(items, "setAll", "items");
    editable().write(() -> editor.splice(0, values.size(), new ArrayList<>(items)));
  }

  /** The start of a snapshot: a read-only list in the same graph, with the same kind of keys. */
  KeyedList<K, T> emptyCopy() {
    KeyedRows copy = new KeyedRows(rows.engine(), () -> {}, false, rows.equality);
    return new KeyedList<>(new KeyedEditor(copy, editor.keyFunction), copy.values, false);
  }

  /** Ends a snapshot. The items keep the keys that they have. Only from inside the graph. */
  void fillFrom(KeyedList<?, ?> original, UnaryOperator<@Nullable Object> copy) {
    for (KeyedRows.Entry entry : original.rows.entries.nodes(0, original.values.size())) {
      KeyedRows.Entry twin =
          new KeyedRows.Entry(entry.key, requireNonNull(copy.apply(Stored.expose(entry.value))));
      // A rollback must not empty a snapshot that someone has been given.
      rows.engine().withoutJournal(() -> rows.link(values.size(), twin));
    }
  }

  private @Nullable Object look(KeyedRows.Facet facet, K key) {
    KeyedRows.Lookup lookup = new KeyedRows.Lookup(facet, editor.key(key));
    return sequence.<@Nullable Object>enter(
        () -> {
          values.upkeep.run();
          rows.track(lookup);
          return rows.probe(lookup);
        });
  }
}
