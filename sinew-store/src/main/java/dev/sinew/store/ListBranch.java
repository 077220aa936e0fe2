package dev.sinew.store;

import dev.sinew.store.declaration.Shape;
import dev.sinew.store.sequence.Items;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.sequence.SpliceLog;
import dev.sinew.store.transfer.Contents;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The items of a list. Each change is one splice. */
final class ListBranch extends Branch implements Sequence, Source, Editable {
  private final Items items = new Items();
  private final Object face = new StoreList(this);

  /** Null until a derived list follows this one. */
  private @Nullable SpliceLog log;

  ListBranch(Tree tree, Shape shape) {
    super(tree, shape);
  }

  /** For a list that nobody has seen yet. */
  void fill(@Nullable Object stored) {
    items.splice(size(), size(), Collections.singletonList(stored));
    hold(stored, 1);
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
    return Wrapping.wrap(tree, shape.element(), value);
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
  public Source source() {
    return this;
  }

  @Override
  public String name() {
    return Paths.name(this, Stored.ABSENT);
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
  Object face() {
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
  @Nullable Object at(@Nullable Object key) {
    return key instanceof Integer index && index >= 0 && index < items.size()
        ? items.get(index)
        : Stored.ABSENT;
  }

  @Override
  void forEach(BiConsumer<@Nullable Object, @Nullable Object> action) {
    int index = 0;
    for (Object stored : items.slice(0, size())) {
      action.accept(index++, stored);
    }
  }

  @Override
  public Contents contents() {
    @Nullable Object[] values = items.slice(0, size()).toArray();
    Arrays.setAll(values, i -> Stored.peek(values[i]));
    return Contents.ofItems(this, Shape.Kind.LIST, values);
  }

  private static final class StoreList extends LiveList<@Nullable Object> implements Face {
    private final ListBranch branch;

    StoreList(ListBranch branch) {
      super(branch, branch);
      this.branch = branch;
    }

    @Override
    public Branch branch() {
      return branch;
    }
  }

  /** Goes through the range or through the cells, whichever is shorter. */
  private void doubtIndexes(int from, int to) {
    if (cells == null) {
      return;
    }
    if (to - from <= cells.size()) {
      for (int index = from; index < to; index++) {
        doubt(index);
      }
    } else {
      cells.keySet().stream()
          .filter(key -> key instanceof Integer index && index >= from && index < to)
          .forEach(this::doubt);
    }
  }

  record ListEdit(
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

    int growth() {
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
      removed.forEach(stored -> branch.hold(stored, -1));
      added.forEach(stored -> branch.hold(stored, 1));
      branch.contentChanges += count;
      branch.keyChanges += removed.size() == 1 && added.size() == 1 ? 0 : count;
      branch.doubt(Aspect.CONTENTS);
      if (oldSize != branch.size()) {
        branch.doubt(Aspect.SIZE);
      }
      branch.doubtIndexes(
          index,
          oldSize == branch.size() ? index + added.size() : Math.max(oldSize, branch.size()));
    }

    @Override
    public void describe(List<@Nullable Object> path, List<Change> changes) {
      for (int i = 0; i < added.size(); i++) {
        Edit.describe(
            Paths.append(path, index + i),
            i < removed.size() ? removed.get(i) : Stored.ABSENT,
            added.get(i),
            changes);
      }
      for (int i = removed.size() - 1; i >= added.size(); i--) {
        Edit.describe(Paths.append(path, index + i), removed.get(i), Stored.ABSENT, changes);
      }
    }
  }
}
