package dev.sinew.store;

import dev.sinew.internal.collection.ProbeNode;
import dev.sinew.internal.collection.ValueSource;
import dev.sinew.store.sequence.SpliceLog;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stands in the graph for one thing about some data, such as a key, an index or an {@link
 * Branch.Aspect}. Cells that unobserved computeds kept can come back, so one key may have a chain
 * of them.
 */
final class Cell extends ProbeNode implements ValueSource.Property {
  private final Probed data;
  private final @Nullable Object key;
  private @Nullable Cell previous;
  @Nullable Cell next;

  Cell(Probed data, @Nullable Object key) {
    super(data.engine(), data.probe(key));
    this.data = data;
    this.key = key;
  }

  @Override
  protected @Nullable Object probe() {
    return data.probe(key);
  }

  @Override
  protected boolean same(@Nullable Object before, @Nullable Object now) {
    return data.same(key, before, now);
  }

  @Override
  protected void attach() {
    if (data.engine() != engine()) {
      return; // It is a branch that has joined a store in another graph.
    }
    if (data.cells == null) {
      data.cells = new HashMap<>();
    }
    next = data.cells.put(key, this);
    if (next != null) {
      next.previous = this;
    }
  }

  @Override
  protected void detach() {
    Map<@Nullable Object, Cell> cells = data.cells;
    if (cells == null || data.engine() != engine()) {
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
      data.cells = cells.isEmpty() ? null : cells;
    }
    previous = null;
    next = null;
  }

  /** Counts of changes and places in logs would mean nothing to a user. */
  @Override
  public @Nullable Object shown() {
    Object stored = probe();
    boolean isBookkeeping =
        (key instanceof Branch.Aspect && key != Branch.Aspect.SIZE && key != Branch.Aspect.VERSION)
            || stored instanceof SpliceLog.Place;
    return isBookkeeping
            || stored == Stored.ABSENT
            || stored instanceof Derived
            || stored instanceof Stored.Live
        ? NO_VALUE
        : Stored.expose(stored);
  }

  @Override
  public Object holder() {
    return data instanceof Branch branch ? branch.face() : data;
  }

  @Override
  public @Nullable Object key() {
    return key;
  }

  @Override
  public @Nullable Object value() {
    return shown();
  }

  @Override
  protected String kind() {
    return "State";
  }

  @Override
  public String name() {
    return data.labelOf(key);
  }
}
