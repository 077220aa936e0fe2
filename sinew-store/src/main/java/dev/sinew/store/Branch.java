package dev.sinew.store;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.transaction.Transaction;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Container;
import dev.sinew.store.transfer.DataSnapshot;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The data of one object, list, map or set in a store. Users hold its {@link #face}. Apart from the
 * methods that enter it, everything here is used from inside the graph.
 */
abstract class Branch extends Probed implements Container {
  /** What can be read of a branch besides one key. */
  enum Aspect {
    SIZE,
    KEYS,
    CONTENTS,
    SUBTREE,
    STORE,
    VERSION;

    @Override
    public String toString() {
      return "(" + name().toLowerCase(Locale.ROOT) + ")";
    }
  }

  /** Whether a key exists, whatever its value. */
  record Presence(@Nullable Object key) {
    @Override
    public String toString() {
      return String.valueOf(key);
    }
  }

  /** A collection that users hold. */
  interface Face extends Container.Face {
    @Override
    @Nullable Branch branch();
  }

  private static final Object MOVED = new Object();

  /** Changes when a loose object joins a store. */
  volatile Tree tree;

  final Shape shape;
  final Parents parents = new Parents();

  // Counts of changes. A rollback takes them back, so equal counts mean equal data.
  long contentChanges;
  long keyChanges;
  long subtreeChanges;

  /** Where this branch was last found in a parent. It is checked before it is trusted. */
  @Nullable Object lastKey;

  /**
   * Whether a history may hold this branch: it has left a parent, or an edit of it was recorded.
   * Edits in and under it then matter to undo even while it is detached.
   */
  boolean mayBeInHistory;

  private @Nullable WeakReference<Branch> handle;

  Branch(Tree tree, Shape shape) {
    this.tree = tree;
    this.shape = shape;
  }

  /** The branch behind something that a store gave out, or null for anything else. Any thread. */
  static @Nullable Branch of(@Nullable Object face) {
    return (Branch) Container.of(face);
  }

  abstract Object face();

  abstract int size();

  /** The stored value at a key, an index or a property's name, or {@link Stored#ABSENT}. */
  abstract @Nullable Object at(@Nullable Object key);

  /** Goes through the keys and their stored values, in order. */
  abstract void forEach(BiConsumer<@Nullable Object, @Nullable Object> action);

  final WeakReference<Branch> handle() {
    if (handle == null) {
      handle = new WeakReference<>(this);
    }
    return handle;
  }

  @Override
  final @Nullable Object probe(@Nullable Object key) {
    if (key instanceof Aspect aspect) {
      return switch (aspect) {
        case SIZE -> size();
        case KEYS -> keyChanges;
        case CONTENTS -> contentChanges;
        case SUBTREE -> subtreeChanges;
        case STORE -> tree;
        case VERSION -> tree.version;
      };
    }
    return key instanceof Presence presence ? at(presence.key) != Stored.ABSENT : at(key);
  }

  @Override
  final boolean same(@Nullable Object key, @Nullable Object before, @Nullable Object now) {
    return (key instanceof Aspect || key instanceof Presence)
        ? Objects.equals(before, now)
        : tree.same(before, now);
  }

  @Override
  public final Engine engine() {
    return tree.engine;
  }

  @Override
  final String labelOf(@Nullable Object key) {
    // The keys of a set are its values, which messages leave out.
    return Paths.name(
        this, this instanceof SetBranch && !(key instanceof Aspect) ? "(member)" : key);
  }

  @Override
  public final Shape shape() {
    return shape;
  }

  @Override
  public final @Nullable Object id() {
    return this.<@Nullable Object>enter(() -> Addresses.idOf(this));
  }

  @Override
  public final @Nullable List<@Nullable Object> address() {
    return this.<@Nullable List<@Nullable Object>>enter(() -> Addresses.of(this));
  }

  @Override
  public final boolean announcesEdits() {
    return !tree.isLoose && !tree.hasLiveEntries;
  }

  @Override
  public final List<DataSnapshot> snapshots() {
    return tree.snapshots;
  }

  @Override
  public final void loadFirst(Runnable load) {
    write(
        () -> {
          long before = tree.feed.latest;
          tree.initialRecords = InitialRecords.of(this);
          load.run();
          if (tree.feed.latest != before) {
            tree.histories.forEach(History::startOver);
          }
          return true;
        });
  }

  /** Runs code inside the graph. Any thread. */
  @Override
  public final <R extends @Nullable Object> R enter(Supplier<R> code) {
    return this.<R>enter(code, (branch, work) -> work.get());
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // The result is what the step gave.
  private <R extends @Nullable Object> R enter(
      Supplier<R> code, BiFunction<Branch, Supplier<R>, R> step) {
    while (true) {
      Tree entered = tree;
      if (entered.engine.isInside()) {
        return step.apply(this, code);
      }
      // The branch may join a store while this thread waits for the wrong graph.
      Object result =
          entered.engine.enter(
              entered,
              (Tree home, Supplier<R> work) ->
                  tree.engine == home.engine ? step.apply(this, work) : MOVED,
              code);
      if (result != MOVED) {
        return (R) result;
      }
    }
  }

  /** Runs code inside the graph, tracking one key. Any thread. */
  public final <R extends @Nullable Object> R read(@Nullable Object key, Supplier<R> code) {
    return enter(
        () -> {
          track(key);
          return code.get();
        });
  }

  /**
   * Runs code as one untracked step of the store's version. It must check before it changes. Any
   * thread.
   */
  public final <R extends @Nullable Object> R write(Supplier<R> code) {
    try {
      return this.<R>enter(
          code, (branch, work) -> branch.tree.engine.withoutTracking(() -> branch.tree.step(work)));
    } catch (Adoption.JoinFirst join) {
      join.perform(this);
      return write(code);
    }
  }

  /** As {@link #write}, for code that may fail halfway. Any thread. */
  public final <R extends @Nullable Object> R transact(Supplier<R> code) {
    return write(() -> Transaction.run(tree.engine, code));
  }

  /** Notes that this branch holds the value once more, or with -1, once less. */
  final void hold(@Nullable Object stored, int times) {
    if (stored instanceof Branch child) {
      child.parents.add(handle(), times);
      child.mayBeInHistory |= times < 0;
    }
  }
}
