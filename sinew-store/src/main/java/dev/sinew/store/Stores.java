package dev.sinew.store;

import static dev.sinew.internal.Arguments.givingNull;
import static dev.sinew.internal.Arguments.required;

import dev.sinew.Signal;
import dev.sinew.State;
import dev.sinew.store.reconcile.BeanWriter;
import dev.sinew.store.reconcile.BranchBuilder;
import dev.sinew.store.reconcile.ChangeApplier;
import dev.sinew.store.reconcile.MismatchException;
import dev.sinew.store.reconcile.Reconciler;
import dev.sinew.store.reconcile.RepeatedChanges;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.PathSignal;
import dev.sinew.store.tree.PlainCopier;
import dev.sinew.store.tree.PropertySignals;
import dev.sinew.store.tree.Stored;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Works on any part of a store: an object, a map, a list, a set, or a {@link Store} for its root.
 *
 * <pre>{@code
 * State<String> title = Stores.state(todo, Todo::title);
 * effect(() -> {
 *   Stores.trackDeep(todo);
 *   save(Stores.data(todo));
 * });
 * }</pre>
 *
 * <p>Each method throws an {@link IllegalArgumentException} for anything else.
 */
@SuppressWarnings("exports")
public final class Stores {
  private Stores() {}

  /** Whether the value is a store or a live part of one, or an object from {@link Store#create}. */
  public static boolean isLive(@Nullable Object value) {
    return value instanceof Store || Branch.of(value) != null;
  }

  /**
   * Returns the state of the store that the part belongs to. This is tracked.
   *
   * @throws IllegalStateException if the part has not been put in a store yet
   */
  public static <R> R root(Object part, Class<R> type) {
    return type.cast(branchOf(part, "root").rootFace());
  }

  /** Makes the running computed or effect depend on all the data in the part, at any depth. */
  public static void trackDeep(Object part) {
    Branch top = branchOf(part, "trackDeep");
    top.read(
        Branch.Aspect.SUBTREE,
        () -> top.tree.hasLiveEntries && top.tree.engine.isTracking() && trackLiveEntries(top));
  }

  private static boolean trackLiveEntries(Branch top) {
    for (Branch branch : top.below(true)) {
      branch.forEach(
          (key, stored) -> {
            if (stored instanceof Stored.Live live) {
              live.signal().get();
            }
          });
    }
    return true;
  }

  /**
   * Returns a signal that goes up with each add, removal, set or move in a store's list, but not
   * for a change inside an item.
   */
  public static Signal<Long> version(List<?> list) {
    Branch branch = branchOf(list, "version");
    return new PathSignal<Long>(
        branch,
        Branch.Aspect.VERSION,
        () -> branch.read(Branch.Aspect.CONTENTS, () -> branch.contentChanges),
        false);
  }

  /**
   * Returns a property or a computed of an object as a signal: {@code signal(todo, Todo::title)}.
   */
  public static <O, T extends @Nullable Object> Signal<T> signal(
      O object, Function<? super O, ? extends T> getter) {
    Branch branch = branchOf(object, "signal");
    return PropertySignals.<T>signal(
        branch, PropertySignals.<O>nameOf(branch, required(getter, "signal", "getter")));
  }

  /**
   * Returns a property of an object, or an entry of a map, as a signal. An absent entry is null.
   */
  public static <T extends @Nullable Object> Signal<T> signal(Object part, String key) {
    return PropertySignals.<T>signal(branchOf(part, "signal"), required(key, "signal", "key"));
  }

  /** Returns a property that has a setter as a state. Writes through it are writes to the store. */
  public static <O, T extends @Nullable Object> State<T> state(
      O object, Function<? super O, ? extends T> getter) {
    Branch branch = branchOf(object, "state");
    return PropertySignals.<T>state(
        branch, PropertySignals.<O>nameOf(branch, required(getter, "state", "getter")));
  }

  /**
   * Returns a property of an object, or an entry of a map, as a state. Writes through it obey the
   * store's rules.
   */
  public static <T extends @Nullable Object> State<T> state(Object part, String key) {
    return PropertySignals.<T>state(branchOf(part, "state"), required(key, "state", "key"));
  }

  /**
   * Returns a state for a property of whichever object a tracked function gives, such as the
   * selected one: {@code following(board::selected, Card::title)}. While that is null the state is
   * too, and refuses writes with an {@link IllegalStateException}.
   */
  public static <O, T extends @Nullable Object> State<T> following(
      Supplier<? extends @Nullable O> object, Function<? super O, ? extends T> getter) {
    return PropertySignals.<O, T>following(
        required(object, "following", "object function"), required(getter, "following", "getter"));
  }

  /**
   * Returns a consistent, untracked copy of the part, without computeds. An object or a map becomes
   * a {@code Map}, and a list a {@code List}. A set becomes a {@code Set}, or a {@code List} if it
   * holds objects.
   */
  public static Object data(Object part) {
    return PlainCopier.of(branchOf(part, "data"), false);
  }

  /** As {@link #data}, with the computeds at every depth. */
  public static Object snapshot(Object part) {
    return PlainCopier.of(branchOf(part, "snapshot"), true);
  }

  /**
   * Makes the part agree with plain data, or with a record or a bean by its properties' names, as
   * one action, touching only what differs. List items are matched by their {@link Id} or
   * {@linkplain StoreOptions#keyedBy key}, or else by position. A map loses the keys that the data
   * lacks, unless it is strict; an object keeps those properties, unless it is an item.
   *
   * @throws StoreDataException if the data does not fit, and then nothing has changed
   */
  public static void reconcile(Object part, Object data) {
    reconcile(part, data, ReconcileOptions.defaults());
  }

  /** As {@link #reconcile(Object, Object)}, for data from a file or a wire. */
  public static void reconcile(Object part, @Nullable Object data, ReconcileOptions options) {
    Branch branch = branchOf(part, "reconcile");
    required(options, "reconcile", "options");
    transact(branch, givingNull(() -> Reconciler.reconcile(branch, data, options.settings)));
  }

  /**
   * Returns a new record or bean with the part's data, by property name and at any depth. It is
   * consistent and untracked. A component or a setter may also take the value of a computed.
   *
   * @throws StoreDataException if a property has no place in the type, or is of another type there
   */
  public static <T> T copy(Object part, Class<T> type) {
    return copy(part, type, ReconcileOptions.defaults());
  }

  /** As {@link #copy(Object, Class)}, with options, such as to leave out what the type lacks. */
  public static <T> T copy(Object part, Class<T> type, ReconcileOptions options) {
    Branch branch = branchOf(part, "copy");
    required(type, "copy", "type");
    BeanWriter writer = new BeanWriter(required(options, "copy", "options").settings);
    return type.cast(look(branch, () -> writer.create(branch, type)));
  }

  /**
   * As {@link #copy(Object, Class)}, into a bean that exists, such as an entity, which it returns.
   * Only what differs is set. Nested beans and collections are changed in place, with items matched
   * by their {@link Id}, wherever they have moved, or else by position. The bean's other properties
   * stay. If a setter throws, what was set before it is set back.
   *
   * @throws StoreDataException if the data does not fit, and then the bean is as it was
   */
  public static <T> T copyInto(Object part, T bean) {
    return copyInto(part, bean, ReconcileOptions.defaults());
  }

  /** As {@link #copyInto(Object, Object)}, with options. */
  public static <T> T copyInto(Object part, T bean, ReconcileOptions options) {
    Branch branch = branchOf(part, "copyInto");
    required(bean, "copyInto", "bean");
    BeanWriter writer = new BeanWriter(required(options, "copyInto", "options").settings);
    look(branch, givingNull(() -> writer.update(branch, bean)));
    located(givingNull(writer.writes::make));
    return bean;
  }

  /**
   * Makes the changes, whose paths start at the part, as one action. Each is taken from the
   * iterable only when those before it have been made. An index may be given as text, and as "-"
   * for the end of a list.
   *
   * @throws StoreDataException if one does not fit, and then nothing has changed
   */
  public static void apply(Object part, Iterable<Change> changes) {
    apply(part, changes, ReconcileOptions.defaults());
  }

  /** As {@link #apply(Object, Iterable)}, for changes from a file or a wire. */
  public static void apply(Object part, Iterable<Change> changes, ReconcileOptions options) {
    Branch branch = branchOf(part, "apply");
    required(changes, "apply", "changes");
    required(options, "apply", "options");
    transact(
        branch,
        givingNull(() -> changes.forEach(new RepeatedChanges(branch, options.settings)::apply)));
  }

  /**
   * Returns the live value at a path from the part, untracked.
   *
   * @throws StoreDataException if there is no data there
   */
  public static @Nullable Object at(Object part, List<?> path, ReconcileOptions options) {
    Branch branch = branchOf(part, "at");
    List<@Nullable Object> steps = new ArrayList<>(required(path, "at", "path"));
    required(options, "at", "options");
    return Stores.<@Nullable Object>look(
        branch,
        () ->
            new ChangeApplier(new BranchBuilder(branch.tree, options.settings))
                .valueAt(branch, steps));
  }

  private static <R extends @Nullable Object> R transact(Branch branch, Supplier<R> code) {
    return branch.<R>transact(() -> located(code));
  }

  private static <R extends @Nullable Object> R look(Branch branch, Supplier<R> code) {
    return branch.<R>untracked(() -> located(code));
  }

  private static <R extends @Nullable Object> R located(Supplier<R> code) {
    try {
      return code.get();
    } catch (MismatchException mismatch) {
      throw new StoreDataException(mismatch.path, mismatch.problem(), mismatch.getCause());
    }
  }

  private static Branch branchOf(Object part, String method) {
    Branch branch =
        required(part, method, "part of a store") instanceof Store<?> store
            ? store.root
            : Branch.of(part);
    if (branch == null) {
      throw new IllegalArgumentException(
          method
              + "() was given a "
              + part.getClass().getName()
              + ", which is not part of a store. Pass what a store's state gives.");
    }
    return branch;
  }
}
