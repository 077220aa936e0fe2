package dev.sinew.store.tree;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.transaction.Transaction;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Container;
import dev.sinew.store.transfer.Contents;
import dev.sinew.store.transfer.DataSnapshot;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The data of one object, list, map or set in a store. Users hold its {@link #face}. Apart from the
 * methods that enter it, everything here is used from inside the graph.
 */
public abstract class Branch extends TrackedData implements Container {
  /** What can be read of a branch besides one key. */
  public enum Aspect {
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
  public interface Face extends Container.Face {
    @Override
    @Nullable Branch branch();
  }

  private static final Object MOVED = new Object();

  /** Changes when a loose object joins a store. */
  public volatile Tree tree;

  public final Shape shape;
  public final Parents parents = new Parents();

  // Counts of changes. A rollback takes them back, so equal counts mean equal data.
  public long contentChanges;
  long keyChanges;
  long subtreeChanges;

  /** The tree's count of removals when this branch was last known to be in the store, or 0. */
  int attachedAt;

  /** What a {@link Keeper} knows this branch by, or 0. */
  public long keptId;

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
  public static @Nullable Branch of(@Nullable Object face) {
    return (Branch) Container.of(face);
  }

  public abstract Object face();

  public abstract int size();

  /** The stored value at a key, an index or a property's name, or {@link Stored#ABSENT}. */
  public abstract @Nullable Object at(@Nullable Object key);

  /** Goes through the keys and their stored values, in order. */
  public abstract void forEach(BiConsumer<@Nullable Object, @Nullable Object> action);

  public final WeakReference<Branch> handle() {
    if (handle == null) {
      handle = new WeakReference<>(this);
    }
    return handle;
  }

  @Override
  public final @Nullable Object probe(@Nullable Object key) {
    if (key instanceof Aspect aspect) {
      return switch (aspect) {
        case SIZE -> size();
        case KEYS -> keyChanges;
        case CONTENTS -> contentChanges;
        case SUBTREE -> {
          tree.tracksSubtrees = true;
          yield subtreeChanges;
        }
        case STORE -> tree;
        case VERSION -> tree.version;
      };
    }
    return key instanceof Presence presence ? at(presence.key) != Stored.ABSENT : at(key);
  }

  @Override
  public final boolean same(@Nullable Object key, @Nullable Object before, @Nullable Object now) {
    return (key instanceof Aspect || key instanceof Presence)
        ? Objects.equals(before, now)
        : sameAt(key, before, now);
  }

  @Override
  public final Engine engine() {
    return tree.engine;
  }

  @Override
  public final String labelOf(@Nullable Object key) {
    // The keys of a set are its values, which messages leave out.
    return BranchPaths.name(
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
  public final boolean isShared() {
    return tree.keeper != null;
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
            tree.afterFirstLoad.forEach(Runnable::run);
          }
          return true;
        });
  }

  /** Returns the state of the store that this is in. It is tracked. Any thread. */
  public final Object rootFace() {
    Branch root = this.<@Nullable Branch>read(Aspect.STORE, () -> tree.root);
    if (root == null) {
      throw new IllegalStateException(
          "This "
              + shape.raw.getSimpleName()
              + " is in no store yet, so it has no root. Put it in one first.");
    }
    return root.face();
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
  @Override
  public final <R extends @Nullable Object> R write(Supplier<R> code) {
    Keeper keeper = tree.keeper;
    return keeper != null && Engine.inside() == null
        ? keeper.<R>callLocked(() -> write(code))
        : this.<R>untracked(code);
  }

  /**
   * As {@link #write}, for code that leaves the data alone, and so needs no keeper's lock. Any
   * thread.
   */
  public final <R extends @Nullable Object> R untracked(Supplier<R> code) {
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

  /** Whether an object at the key is only referred to. */
  public boolean refersAt(@Nullable Object key) {
    return shape.isRef && shape.element().kind == Shape.Kind.OBJECT;
  }

  /** What copies have for a stored value at the key: the id of a reference, or else the value. */
  public final @Nullable Object asData(@Nullable Object key, @Nullable Object stored) {
    return stored instanceof ObjectBranch target
            && refersAt(key)
            && target.declaredId() != null
            && Parents.hasHome(target)
        ? target.declaredId()
        : stored;
  }

  /** What a snapshot takes for a stored value at the key. */
  final @Nullable Object asContent(@Nullable Object key, @Nullable Object stored) {
    return stored instanceof ObjectBranch target && refersAt(key)
        ? new Contents.Reference(target)
        : Stored.peek(stored);
  }

  @Override
  public final boolean hasHome(Map<Container, Boolean> known) {
    return Parents.hasHome(this, known);
  }

  /** This branch and all that it leads to, each once. */
  public final List<Branch> below(boolean withReferences) {
    List<Branch> found = new ArrayList<>(List.of(this));
    Set<Branch> seen = new HashSet<>(found);
    for (int i = 0; i < found.size(); i++) {
      Branch holder = found.get(i);
      holder.forEach(
          (key, stored) -> {
            if (stored instanceof Branch child
                && (withReferences || !holder.refersAt(key))
                && seen.add(child)) {
              found.add(child);
            }
          });
    }
    return found;
  }

  /**
   * Compares two stored values for a key. It may run the user's equality, so tracking must be off.
   */
  public boolean sameAt(@Nullable Object key, @Nullable Object before, @Nullable Object now) {
    return tree.same(before, now);
  }

  /** Notes that this branch holds the value at the key once more, or with -1, once less. */
  final void hold(@Nullable Object key, @Nullable Object stored, int times) {
    if (stored instanceof Branch child) {
      if (refersAt(key)) {
        child.parents.addReferrer(handle(), times);
      } else {
        for (int i = 0; tree.hasReferences && i < tree.snapshots.size(); i++) {
          tree.snapshots.get(i).preserveHome(child);
        }
        child.parents.add(handle(), times);
      }
      if (times < 0) {
        child.mayBeInHistory = true;
        tree.removals += 2;
      }
    }
  }
}
