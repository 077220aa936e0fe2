package dev.sinew.store;

import static dev.sinew.internal.Arguments.givingNull;
import static dev.sinew.internal.Arguments.required;
import static java.util.Objects.requireNonNull;

import dev.sinew.Signal;
import dev.sinew.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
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
   * Gives the state of the store that the part belongs to. This is tracked.
   *
   * @throws IllegalStateException if the part has not been put in a store yet
   */
  public static <R> R root(Object part, Class<R> type) {
    Branch branch = branchOf(part, "root");
    Branch root = branch.<@Nullable Branch>read(Branch.Aspect.STORE, () -> branch.tree.root);
    if (root == null) {
      throw new IllegalStateException(
          "This "
              + branch.shape.raw.getSimpleName()
              + " is in no store yet, so it has no root. Put it in one first.");
    }
    return type.cast(root.face());
  }

  /** Makes the running computed or effect depend on all the data in the part, at any depth. */
  public static void trackDeep(Object part) {
    Branch top = branchOf(part, "trackDeep");
    top.read(
        Branch.Aspect.SUBTREE,
        () -> top.tree.hasLiveEntries && top.tree.engine.isTracking() && trackLiveEntries(top));
  }

  private static boolean trackLiveEntries(Branch top) {
    Set<Branch> seen = new HashSet<>(List.of(top));
    Deque<Branch> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      pending
          .remove()
          .forEach(
              (key, stored) -> {
                if (stored instanceof Stored.Live live) {
                  live.signal().get();
                } else if (stored instanceof Branch branch && seen.add(branch)) {
                  pending.add(branch);
                }
              });
    }
    return true;
  }

  /**
   * Gives a signal that goes up with each add, removal, set or move in a store's list, but not for
   * a change inside an item.
   */
  public static Signal<Long> version(List<?> list) {
    Branch branch = branchOf(list, "version");
    return new PathSignal<Long>(
        branch,
        Branch.Aspect.VERSION,
        () -> branch.read(Branch.Aspect.CONTENTS, () -> branch.contentChanges),
        false);
  }

  /** Gives a property or a computed of an object as a signal: {@code signal(todo, Todo::title)}. */
  public static <O, T extends @Nullable Object> Signal<T> signal(
      O object, Function<? super O, ? extends T> getter) {
    Branch branch = branchOf(object, "signal");
    return Properties.<T>signal(
        branch, Properties.<O>nameOf(branch, required(getter, "signal", "getter")));
  }

  /** Gives a property of an object, or an entry of a map, as a signal. An absent entry is null. */
  public static <T extends @Nullable Object> Signal<T> signal(Object part, String key) {
    return Properties.<T>signal(branchOf(part, "signal"), required(key, "signal", "key"));
  }

  /** Gives a property that has a setter as a state. Writes through it are writes to the store. */
  public static <O, T extends @Nullable Object> State<T> state(
      O object, Function<? super O, ? extends T> getter) {
    Branch branch = branchOf(object, "state");
    return Properties.<T>state(
        branch, Properties.<O>nameOf(branch, required(getter, "state", "getter")));
  }

  /**
   * Gives a property of an object, or an entry of a map, as a state. Writes through it obey the
   * store's rules.
   */
  public static <T extends @Nullable Object> State<T> state(Object part, String key) {
    return Properties.<T>state(branchOf(part, "state"), required(key, "state", "key"));
  }

  /**
   * Gives a consistent, untracked copy of the part, without computeds. An object or a map becomes a
   * {@code Map}, and a list a {@code List}. A set becomes a {@code Set}, or a {@code List} if it
   * holds objects.
   */
  public static Object data(Object part) {
    return copy(part, false);
  }

  /** As {@link #data}, with the computeds at every depth. */
  public static Object snapshot(Object part) {
    return copy(part, true);
  }

  static Object copy(Object part, boolean withComputeds) {
    Branch branch = branchOf(part, withComputeds ? "snapshot" : "data");
    return branch.write(
        () -> requireNonNull(withComputeds ? Copying.snapshot(branch) : Copying.data(branch)));
  }

  /**
   * Makes the part agree with plain data, as one action, touching only what differs. List items are
   * matched by their {@link Id} or {@linkplain StoreOptions#keyedBy key}, or else by position. A
   * map loses the keys that the data lacks, unless it is strict; an object keeps those properties,
   * unless it is an item.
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
    branch.transact(
        givingNull(
            () ->
                new Reconciling(new Building(branch.tree, options), false)
                    .into(branch, data, false)));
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
    branch.transact(givingNull(() -> changes.forEach(new RepeatedChanges(branch, options)::apply)));
  }

  /**
   * Gives the live value at a path from the part, untracked.
   *
   * @throws StoreDataException if there is no data there
   */
  public static @Nullable Object at(Object part, List<?> path, ReconcileOptions options) {
    Branch branch = branchOf(part, "at");
    List<@Nullable Object> steps = new ArrayList<>(required(path, "at", "path"));
    required(options, "at", "options");
    return branch.<@Nullable Object>write(
        () -> new Replaying(new Building(branch.tree, options)).valueAt(branch, steps));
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
