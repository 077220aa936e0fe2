package dev.sinew.store;

import dev.sinew.internal.ProbeNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Stands in the graph for one thing about a branch: a key, an index or an {@link Branch.Aspect}.
 * Cells that unobserved computeds kept can come back, so one key may have a chain of them.
 */
final class Cell extends ProbeNode {
  private final Branch branch;
  private final @Nullable Object key;
  private @Nullable Cell previous;
  @Nullable Cell next;

  Cell(Branch branch, @Nullable Object key) {
    super(branch.tree.engine, branch.probe(key));
    this.branch = branch;
    this.key = key;
  }

  @Override
  protected @Nullable Object probe() {
    return branch.probe(key);
  }

  @Override
  protected boolean same(@Nullable Object before, @Nullable Object now) {
    boolean ofData = !(key instanceof Branch.Aspect || key instanceof Branch.Presence);
    return ofData ? branch.tree.same(before, now) : Objects.equals(before, now);
  }

  @Override
  protected void attach() {
    if (branch.tree.engine != engine()) {
      return; // The branch has joined a store in another graph.
    }
    if (branch.cells == null) {
      branch.cells = new HashMap<>();
    }
    next = branch.cells.put(key, this);
    if (next != null) {
      next.previous = this;
    }
  }

  @Override
  protected void detach() {
    Map<@Nullable Object, Cell> cells = branch.cells;
    if (cells == null || branch.tree.engine != engine()) {
      return;
    }
    if (next != null) {
      next.previous = previous;
    }
    if (previous != null) {
      previous.next = next;
    } else if (next != null) {
      cells.put(key, next);
    } else {
      cells.remove(key);
      branch.cells = cells.isEmpty() ? null : cells;
    }
    previous = null;
    next = null;
  }

  @Override
  protected String kind() {
    return "State";
  }

  @Override
  protected String name() {
    return Paths.name(branch, key);
  }
}
