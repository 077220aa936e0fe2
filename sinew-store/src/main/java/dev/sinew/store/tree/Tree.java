package dev.sinew.store.tree;

import static dev.sinew.internal.Arguments.givingNull;
import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.inspection.Tracer;
import dev.sinew.internal.transaction.Transaction;
import dev.sinew.store.transfer.DataSnapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the branches of one store share, and the one way that they change. Objects that are in no
 * store yet have a loose tree, with no root. It is used from inside the graph.
 */
public final class Tree {
  /** Who makes an edit. No undo takes back another's than the user's. */
  public enum Author {
    USER,
    OTHER_JVM,
    ROLLBACK
  }

  public final Engine engine;
  public final TreeSettings options;
  public final boolean isStrict;
  public final boolean isLoose;
  public final EditFeed feed;
  final List<DataSnapshot> snapshots = new ArrayList<>(0);

  /** Called when a first load has replaced the starting data. */
  public final List<Runnable> afterFirstLoad = new ArrayList<>(0);

  public InitialRecords initialRecords = InitialRecords.NONE;

  public @Nullable Branch root;
  public long version;

  /** Whether any map has had a signal as an entry. Those change with no edit to tell of it. */
  public boolean hasLiveEntries;

  /** Whether any object has had a property that is a reference. */
  public boolean hasReferences;

  /**
   * Whether anything has asked how often a subtree has changed. Until then, that need not be
   * counted.
   */
  boolean tracksSubtrees;

  /** Goes up by two whenever a branch leaves another, so it is never zero. */
  int removals = 1;

  /** Null unless the tree is kept in a database, or has been. Any thread may read this. */
  public volatile @Nullable Keeper keeper;

  public Author author = Author.USER;

  private @Nullable IdIndex ids;
  private int steps;
  private boolean counted;

  public Tree(Engine engine, TreeSettings options, boolean isStrict, boolean isLoose) {
    this.engine = engine;
    this.options = options;
    this.isStrict = isStrict;
    this.isLoose = isLoose;
    feed = new EditFeed(engine);
  }

  String name() {
    return options.name() != null ? options.name() : "store";
  }

  public IdIndex ids() {
    if (ids == null) {
      ids = new IdIndex(this);
    }
    return ids;
  }

  void noteId(Branch branch) {
    if (ids != null) {
      ids.add(branch);
    }
  }

  /** Whether the branch is part of the store's data. */
  public boolean contains(Branch branch) {
    return branch.attachedAt == removals || Parents.above(branch).contains(root);
  }

  /** Runs code as one untracked transaction, whose edits have this author. */
  public void editAs(Author other, Runnable code) {
    Author before = author;
    author = other;
    try {
      engine.withoutTracking(() -> step(() -> Transaction.run(engine, givingNull(code))));
    } finally {
      author = before;
    }
  }

  /** However much the outermost step changes, the version goes up by one. */
  <R extends @Nullable Object> R step(Supplier<R> code) {
    steps++;
    try {
      return code.get();
    } finally {
      counted &= --steps > 0;
    }
  }

  public void commit(Edit edit) {
    if (!isLoose && engine.running() instanceof PathSignal<?> reader && reader.isComputedProperty) {
      throw new IllegalStateException(
          reader
              + " wrote to '"
              + BranchPaths.name(edit.branch(), Stored.ABSENT)
              + "', but a computed property only reads. Mark the method @Action, or move the write to an action.");
    }
    Keeper known = keeper;
    if (known == null) {
      traceAndMake(edit);
    } else {
      known.commit(edit, () -> traceAndMake(edit));
    }
  }

  private void traceAndMake(Edit edit) {
    Tracer tracer = Tracer.of(engine);
    if (tracer == null) {
      make(edit);
    } else {
      tracer.edit(() -> edit.branch().labelOf(edit.key()), () -> make(edit));
    }
  }

  /** Whether an edit of the branch concerns nothing but its own readers and the version. */
  boolean isUnwatched(Branch branch) {
    return branch.attachedAt == removals
        && !tracksSubtrees
        && engine.journal == null
        && engine.listener == null
        && engine.running == null
        && snapshots.isEmpty()
        && !feed.hasListeners()
        && keeper == null;
  }

  /** All that is left to do after a change to a branch that {@link #isUnwatched}. */
  void noteUnwatchedEdit() {
    engine.noteWrite();
    if (!counted) {
      count(1);
    }
  }

  private void make(Edit edit) {
    List<Branch> above = Parents.above(edit.branch());
    boolean attached = above.contains(root);
    if (attached) {
      edit.branch().attachedAt = removals;
    }
    apply(edit, above, 1);
    engine.onRollback(() -> apply(edit.inverse(), above, -1));
    if (attached && !counted) {
      count(1);
      engine.onRollback(() -> count(-1));
    }
    feed.add(edit, above, attached, author);
  }

  private void apply(Edit edit, List<Branch> above, int count) {
    for (int i = 0; i < snapshots.size(); i++) {
      snapshots.get(i).preserve(edit.branch());
    }
    edit.apply(count);
    engine.noteWrite();
    for (Branch branch : above) {
      branch.subtreeChanges += count;
      branch.markStale(Branch.Aspect.SUBTREE);
    }
  }

  private void count(int count) {
    version += count;
    counted = count > 0 && steps > 0;
    requireNonNull(root).markStale(Branch.Aspect.VERSION);
  }

  /** Compares two stored values. It may run the user's equality, so tracking must be off. */
  public boolean same(@Nullable Object before, @Nullable Object now) {
    return same(before, now, options.equality());
  }

  static boolean same(
      @Nullable Object before,
      @Nullable Object now,
      @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality) {
    if (before instanceof Stored.Shallow a && now instanceof Stored.Shallow b) {
      return a.value() == b.value();
    }
    if (!Stored.isValue(before) || !Stored.isValue(now)) {
      return before == now;
    }
    Object a = Stored.expose(before);
    Object b = Stored.expose(now);
    return equality != null ? equality.test(a, b) : Objects.equals(a, b);
  }

  /** What to store in the place of {@code before}: that itself, if the new value is the same. */
  public @Nullable Object replacing(@Nullable Object before, @Nullable Object now) {
    return replacing(before, now, options.equality());
  }

  static @Nullable Object replacing(
      @Nullable Object before,
      @Nullable Object now,
      @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality) {
    if (same(before, now, equality)) {
      return before;
    }
    return before == now ? new Stored.Again(now) : now;
  }

  /** Compares two results of a computed. */
  boolean sameResult(@Nullable Object before, @Nullable Object now) {
    if (Stored.holdsLive(before) && Stored.holdsLive(now)) {
      return Stored.equal(before, now);
    }
    return (Stored.isLive(before) || Stored.isLive(now)) ? before == now : same(before, now);
  }

  @Override
  public String toString() {
    return isLoose
        ? "An object that is in no store yet"
        : Node.describe("Store", options.name(), this);
  }
}
