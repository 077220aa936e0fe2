package dev.sinew.store;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Effect;
import dev.sinew.Option;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.Task;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.store.list.DecimalSum;
import dev.sinew.store.list.FixedSource;
import dev.sinew.store.list.FollowStage;
import dev.sinew.store.list.GroupStage;
import dev.sinew.store.list.ListChanges;
import dev.sinew.store.list.ListSignal;
import dev.sinew.store.list.MapStage;
import dev.sinew.store.list.PartTracker;
import dev.sinew.store.list.SortStage;
import dev.sinew.store.list.SpliceReader;
import dev.sinew.store.list.Sum;
import dev.sinew.store.list.WindowStage;
import dev.sinew.store.sequence.ChunkedList;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.sequence.TrackedList;
import dev.sinew.store.tree.Stored;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A read-only list that follows another, and does work only for the items that changed.
 *
 * <pre>{@code
 * List<String> titles = DerivedList.following(store.state()::items)
 *     .filter(todo -> !todo.done())
 *     .sorted(Comparator.comparing(Todo::title))
 *     .map(Todo::title);
 * }</pre>
 *
 * <p>It behaves as a computed does. Reads are tracked and always current, and it is collected once
 * nothing holds or observes it. While an effect depends on it, an edit costs O(log n). While none
 * does, a read after a write costs O(n).
 *
 * <p>The functions given to it are tracked for each item by itself. They hold the graph, and run on
 * whichever thread reads or writes. If one throws, reads of the list throw that exception until the
 * item is mended or leaves. Make a list once and keep it: each new one starts from nothing.
 *
 * <p>It is safe from any thread, and a loop over it sees one version.
 *
 * @param <T> the type of the items
 */
@SuppressWarnings({"exports", "varargs"}) // The arrays of options are only read.
public final class DerivedList<T extends @Nullable Object> extends LiveList<T> {
  DerivedList(ListSource source) {
    this(new PartTracker(source));
  }

  private DerivedList(TrackedList sequence) {
    super(sequence, null);
  }

  /**
   * Starts from a store's list, a {@link KeyedList} or another derived list. It stays with that
   * very list: for a property that has a setter, use {@link #following}.
   *
   * @throws IllegalArgumentException for any other list, whose changes could not be seen
   */
  public static <T extends @Nullable Object> DerivedList<T> of(List<? extends T> list) {
    if (required(list, "DerivedList.of", "list") instanceof LiveList<?> live && !live.isView()) {
      return new DerivedList<T>(live.sequence);
    }
    throw new IllegalArgumentException(
        list instanceof LiveList
            ? "DerivedList.of() cannot follow a subList() or a reversed(). Pass the whole list, and call window() or sorted()."
            : "DerivedList.of() cannot see changes in a "
                + list.getClass().getName()
                + ". Pass a store's list or a KeyedList. For a signal of a list, use DerivedList.following() or KeyedList.following().");
  }

  /**
   * Starts from whichever list a tracked function gives: {@code following(board::open)}. It follows
   * the edits of a live list, and a change to another list, in the current graph. Items that are in
   * both keep their rows. A plain list is copied, and null is an empty list.
   */
  public static <T extends @Nullable Object> DerivedList<T> following(
      Supplier<? extends @Nullable List<? extends T>> list) {
    required(list, "DerivedList.following", "source");
    Engine engine = Engines.current();
    Signal<ListSource> choice =
        Signals.computed(
            () -> {
              List<? extends T> now = list.get();
              if (now instanceof LiveList<?> live && !live.isView()) {
                return live.sequence.source();
              }
              List<@Nullable Object> items = new ArrayList<>();
              if (now != null) {
                items.addAll(now);
              }
              return new FixedSource(engine, "list", items);
            });
    return new DerivedList<T>(new FollowStage(engine, choice));
  }

  /**
   * Returns the function's result for each item. A result that equals the last one is no change.
   *
   * <p>Each item has a scope, which owns the effects, tasks and cleanups that the function makes.
   * It closes when the item leaves, before the function runs again for it, and when the owner of
   * this call closes. Moving an item changes nothing. Once an item owns something, the list keeps
   * itself current, as if observed, until that owner closes.
   */
  public <R extends @Nullable Object> DerivedList<R> map(
      Function<? super T, ? extends R> function) {
    return new DerivedList<R>(
        MapStage.<T>map(source(), "map", required(function, "map", "function")));
  }

  /**
   * Gives each item a {@linkplain Signals#task task}, which starts when it is first read, and is
   * cancelled when its tracked input changes or the item leaves. The options are the tasks'.
   */
  @SafeVarargs
  public final <I extends @Nullable Object, R> DerivedList<Task<R>> mapAsync(
      Function<? super T, ? extends I> input,
      Task.Work<? super I, ? extends R> work,
      Option<? super R>... options) {
    required(input, "mapAsync", "input");
    required(work, "mapAsync", "work");
    return new DerivedList<>(
        MapStage.<T>map(
            source(),
            "mapAsync",
            item -> Signals.<I, R>task(() -> input.apply(item), work, options)));
  }

  /** Keeps the items that pass the test. */
  public DerivedList<T> filter(Predicate<? super T> test) {
    return new DerivedList<T>(passing("filter", test));
  }

  /**
   * Sorts the items. Those that compare as equal keep their order. The comparator is tracked for
   * each pair of neighbours.
   */
  public DerivedList<T> sorted(Comparator<? super T> comparator) {
    return new DerivedList<T>(sorting("sorted", comparator, false));
  }

  /**
   * Returns a group for each distinct key, in the order of their first items. A group stays the
   * same object for as long as it has items.
   */
  public <K extends @Nullable Object> DerivedList<Group<K, T>> groupBy(
      Function<? super T, ? extends K> key) {
    required(key, "groupBy", "key function");
    return new DerivedList<>(
        new GroupStage(
            source(),
            item -> key.apply(Stored.<T>exposeAs(item)),
            Group<@Nullable Object, T>::new));
  }

  /**
   * Skips {@code offset} items and keeps at most {@code limit}. Both are tracked. While either is
   * negative, reads throw an {@link IllegalArgumentException}.
   */
  public DerivedList<T> window(Supplier<Integer> offset, Supplier<Integer> limit) {
    return new DerivedList<T>(
        new WindowStage(
            source(), required(offset, "window", "offset"), required(limit, "window", "limit")));
  }

  /** Returns the size as a signal. */
  public Signal<Integer> count() {
    ListSource source = source();
    return ListSignal.<Integer>following(source, "count", Traits.NONE, source::size);
  }

  /** Sums whole numbers. Like any sum of longs, it wraps round when it overflows. */
  public Signal<Long> sum(ToLongFunction<? super T> number) {
    required(number, "sum", "function");
    return Sum.signal(MapStage.<T>map(source(), "sum", number::applyAsLong), Sum::asLong);
  }

  /** Sums exactly and rounds once, so the result does not drift as items come and go. */
  public Signal<Double> sumDouble(ToDoubleFunction<? super T> number) {
    required(number, "sumDouble", "function");
    return Sum.signal(MapStage.<T>map(source(), "sumDouble", number::applyAsDouble), Sum::asDouble);
  }

  /**
   * Sums decimals exactly, leaving out null. The sum has the largest scale among them, and at least
   * 0.
   */
  public Signal<BigDecimal> sumDecimal(Function<? super T, @Nullable BigDecimal> number) {
    return DecimalSum.signal(
        MapStage.<T>map(source(), "sumDecimal", required(number, "sumDecimal", "function")));
  }

  /** Returns the first of the least items. It is empty if there is none, or if that is null. */
  public Signal<Optional<T>> min(Comparator<? super T> comparator) {
    return first(sorting("min", comparator, false));
  }

  /** Returns the first of the greatest items. It is empty if there is none, or if that is null. */
  public Signal<Optional<T>> max(Comparator<? super T> comparator) {
    return first(sorting("max", comparator, true));
  }

  /** Says whether some item passes the test. Every item is tested. */
  public Signal<Boolean> any(Predicate<? super T> test) {
    ListSource passing = passing("any", test);
    return ListSignal.<Boolean>following(
        passing, "(result)", Traits.NONE, () -> passing.size() > 0);
  }

  /** Says whether no item fails the test. Every item is tested. */
  public Signal<Boolean> all(Predicate<? super T> test) {
    ListSource failing = passing("all", required(test, "all", "test").negate());
    return ListSignal.<Boolean>following(
        failing, "(result)", Traits.NONE, () -> failing.size() == 0);
  }

  /**
   * Hands each update to the consumer as changes by position, starting from an empty list: the
   * items that are there now come first, as an insertion. An update that leaves the list as it was
   * is not told.
   *
   * <p>The consumer runs untracked in an {@linkplain Signals#effect effect}, which belongs to the
   * current owner and inherits its scheduler. It takes a name.
   */
  public Effect onChange(Consumer<? super List<ListChange<T>>> consumer, Option<?>... options) {
    Runnable telling = telling(required(consumer, "onChange", "consumer"));
    return sequence.enter(() -> Signals.effect(telling, options));
  }

  /** As the other {@code onChange}, on an executor. All edits before it runs are one update. */
  public Effect onChange(
      Executor executor, Consumer<? super List<ListChange<T>>> consumer, Option<?>... options) {
    Runnable telling = telling(required(consumer, "onChange", "consumer"));
    return sequence.enter(() -> Signals.effect(executor, telling, options));
  }

  /**
   * Returns a reader of changes, for one effect that has other things to read too. Each call of it
   * is tracked, and gives the changes since the call before, starting from an empty list.
   */
  public Supplier<List<ListChange<T>>> changes() {
    SpliceReader reader = new SpliceReader(source());
    ChunkedList told = new ChunkedList();
    return () ->
        sequence.enter(
            () -> {
              List<Splice> splices = reader.advance(() -> told.slice(0, told.size()));
              splices.forEach(splice -> told.splice(splice.index(), splice.end(), splice.added()));
              return ListChanges.<T>of(splices);
            });
  }

  /**
   * The effect must not rerun when there is nothing to tell: that closes what the consumer made.
   */
  private Runnable telling(Consumer<? super List<ListChange<T>>> consumer) {
    Supplier<List<ListChange<T>>> reader = changes();
    List<ListChange<T>> untold = new ArrayList<>();
    AtomicLong updates = new AtomicLong();
    Signal<Long> news =
        ListSignal.<Long>of(
            source(),
            "onChange",
            Traits.NONE,
            () -> untold.addAll(reader.get()) ? updates.incrementAndGet() : updates.get());
    return () -> {
      news.get();
      List<ListChange<T>> changes = List.copyOf(untold);
      untold.clear();
      if (!changes.isEmpty()) {
        Signals.untracked(() -> consumer.accept(changes));
      }
    };
  }

  private ListSource source() {
    return sequence.source();
  }

  private ListSource passing(String operator, Predicate<? super T> test) {
    return MapStage.<T>filter(source(), operator, required(test, operator, "test"));
  }

  private ListSource sorting(String operator, Comparator<? super T> comparator, boolean reversed) {
    required(comparator, operator, "comparator");
    @SuppressWarnings("unchecked") // It is given only this list's items.
    Comparator<@Nullable Object> order = (Comparator<@Nullable Object>) comparator;
    return new SortStage(source(), operator, reversed ? (a, b) -> order.compare(b, a) : order);
  }

  private Signal<Optional<T>> first(ListSource sorted) {
    Signal<@Nullable Object> item =
        ListSignal.<@Nullable Object>following(
            sorted,
            "(item)",
            new Traits(null, (a, b) -> sorted.hasOwnEquality() ? a == b : Stored.equal(a, b), null),
            () -> sorted.size() == 0 ? null : sorted.item(0));
    return ListSignal.<Optional<T>>of(
        sorted,
        "(result)",
        ListSignal.BY_IDENTITY,
        () -> Optional.ofNullable(Stored.<T>exposeAs(item.get())));
  }

  /**
   * The items that have one key. Once it has lost them all, it stays empty.
   *
   * @param <K> the type of the key
   * @param <T> the type of the items
   */
  public static final class Group<K extends @Nullable Object, T extends @Nullable Object> {
    private final K key;
    private final DerivedList<T> items;

    Group(K key, ListSource items) {
      this.key = key;
      this.items = new DerivedList<T>(items);
    }

    /** What the items have in common. */
    public K key() {
      return key;
    }

    /** The items, in the order of the list that was grouped. */
    public DerivedList<T> items() {
      return items;
    }

    @Override
    public String toString() {
      return key + "=" + items;
    }
  }
}
