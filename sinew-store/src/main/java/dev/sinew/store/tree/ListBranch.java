package dev.sinew.store.tree;

import dev.sinew.store.Change;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.sequence.ChunkedList;
import dev.sinew.store.sequence.ListEditor;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.sequence.SpliceLog;
import dev.sinew.store.sequence.TrackedList;
import dev.sinew.store.transfer.Contents;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The items of a list. Each change is one splice. */
public final class ListBranch extends Branch implements TrackedList, ListSource, ListEditor {
  private final ChunkedList items = new ChunkedList();
  private final Object face;

  /** Null until a derived list follows this one. */
  private @Nullable SpliceLog log;

  @SuppressWarnings("NullAway") // The face only keeps the reference.
  public ListBranch(Tree tree, Shape shape) {
    super(tree, shape);
    face = tree.options.listFace().apply(this);
  }

  /** For a list that nobody has seen yet. */
  public void fill(@Nullable Object stored) {
    items.splice(size(), size(), Collections.singletonList(stored));
    hold(null, stored, 1);
  }

  /** What stays at either end is left out of the edit. */
  @Override
  public boolean splice(int from, int to, List<@Nullable Object> added) {
    List<@Nullable Object> removed = items.slice(from, to);
    int shared = Math.min(removed.size(), added.size());
    int head = 0;
    int tail = 0;
    while (head < shared && removed.get(head) == added.get(head)) {
      head++;
    }
    while (head + tail < shared
        && removed.get(removed.size() - 1 - tail) == added.get(added.size() - 1 - tail)) {
      tail++;
    }
    if (head + tail == Math.max(removed.size(), added.size())) {
      return false;
    }
    tree.commit(
        new ListEdit(
            this,
            from + head,
            new ArrayList<>(removed.subList(head, removed.size() - tail)),
            new ArrayList<>(added.subList(head, added.size() - tail))));
    return true;
  }

  @Override
  public @Nullable Object wrap(@Nullable Object value) {
    return ValueWrapper.wrap(tree, shape.element(), value);
  }

  @Override
  public @Nullable Object replacing(@Nullable Object before, @Nullable Object now) {
    return tree.replacing(before, now);
  }

  @Override
  public long changes() {
    return contentChanges;
  }

  @Override
  public long structuralChanges() {
    return keyChanges;
  }

  @Override
  public ListSource source() {
    return this;
  }

  @Override
  public boolean hasOwnEquality() {
    return tree.options.equality() != null;
  }

  @Override
  public String name() {
    return BranchPaths.name(this, Stored.ABSENT);
  }

  @Override
  public SpliceLog.Place follow() {
    track(Aspect.CONTENTS);
    if (log == null) {
      log = new SpliceLog();
    }
    return log.end();
  }

  @Override
  public Object face() {
    return face;
  }

  @Override
  public int size() {
    return items.size();
  }

  @Override
  public @Nullable Object item(int index) {
    return items.get(index);
  }

  @Override
  public List<@Nullable Object> slice(int from, int to) {
    return items.slice(from, to);
  }

  @Override
  public @Nullable Object at(@Nullable Object key) {
    return key instanceof Integer index && index >= 0 && index < items.size()
        ? items.get(index)
        : Stored.ABSENT;
  }

  @Override
  public void forEach(BiConsumer<@Nullable Object, @Nullable Object> action) {
    int index = 0;
    for (Object stored : items.slice(0, size())) {
      action.accept(index++, stored);
    }
  }

  @Override
  public Contents contents() {
    @Nullable Object[] values = items.slice(0, size()).toArray();
    Arrays.setAll(values, i -> asContent(null, values[i]));
    return Contents.ofItems(this, Shape.Kind.LIST, values);
  }

  /** Goes through the range or through the cells, whichever is shorter. */
  private void markIndexesStale(int from, int to) {
    if (!isObserved()) {
      return;
    }
    Collection<@Nullable Object> observed = observedKeys();
    if (to - from <= observed.size()) {
      for (int index = from; index < to; index++) {
        markStale(index);
      }
    } else {
      observed.stream()
          .filter(key -> key instanceof Integer index && index >= from && index < to)
          .forEach(this::markStale);
    }
  }

  public record ListEdit(
      ListBranch branch, int index, List<@Nullable Object> removed, List<@Nullable Object> added)
      implements Edit {
    @Override
    public Object key() {
      return index;
    }

    @Override
    public Object place() {
      return branch;
    }

    public int growth() {
      return added.size() - removed.size();
    }

    @Override
    public Edit inverse() {
      return new ListEdit(branch, index, added, removed);
    }

    @Override
    public void apply(int count) {
      int oldSize = branch.size();
      branch.items.splice(index, index + removed.size(), added);
      if (branch.log != null) {
        branch.log.add(new Splice(index, removed, added), branch.size());
      }
      removed.forEach(stored -> branch.hold(null, stored, -1));
      added.forEach(stored -> branch.hold(null, stored, 1));
      branch.contentChanges += count;
      branch.keyChanges += removed.size() == 1 && added.size() == 1 ? 0 : count;
      branch.markStale(Aspect.CONTENTS);
      if (oldSize != branch.size()) {
        branch.markStale(Aspect.SIZE);
      }
      branch.markIndexesStale(
          index,
          oldSize == branch.size() ? index + added.size() : Math.max(oldSize, branch.size()));
    }

    @Override
    public void describe(List<@Nullable Object> path, List<Change> changes) {
      for (int i = 0; i < added.size(); i++) {
        Edit.describe(
            BranchPaths.append(path, index + i),
            i < removed.size() ? branch.asData(null, removed.get(i)) : Stored.ABSENT,
            branch.asData(null, added.get(i)),
            changes);
      }
      for (int i = removed.size() - 1; i >= added.size(); i--) {
        Edit.describe(
            BranchPaths.append(path, index + i),
            branch.asData(null, removed.get(i)),
            Stored.ABSENT,
            changes);
      }
    }
  }
}
