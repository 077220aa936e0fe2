package dev.sinew.store.tree;

import dev.sinew.internal.collection.ProbeNode;
import dev.sinew.internal.collection.ValueSource;
import dev.sinew.store.sequence.SpliceLog;
import org.jspecify.annotations.Nullable;

/**
 * Stands in the graph for one thing about some data, such as a key, an index or a {@link
 * Branch.Aspect}. Nodes that unobserved computeds kept can come back, so one key may have several.
 */
final class DataNode extends ProbeNode implements ValueSource.Property {
  private final TrackedData data;
  final @Nullable Object key;
  @Nullable DataNode previous;
  @Nullable DataNode next;

  DataNode(TrackedData data, @Nullable Object key) {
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
    if (data.engine()
        == engine()) { // Or else it is a branch that has joined a store in another graph.
      data.add(this);
    }
  }

  @Override
  protected void detach() {
    if (data.engine() == engine()) {
      data.remove(this);
    }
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
            || stored instanceof ComputedProperty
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
