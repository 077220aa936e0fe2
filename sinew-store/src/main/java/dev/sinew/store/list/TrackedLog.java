package dev.sinew.store.list;

import dev.sinew.internal.graph.Engine;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.sequence.SpliceLog;
import dev.sinew.store.tree.TrackedData;
import org.jspecify.annotations.Nullable;

/** The log of a list that no computed stands for, with a cell by which to follow it. */
final class TrackedLog extends TrackedData {
  private final ListSource list;
  private final SpliceLog log = new SpliceLog();

  TrackedLog(ListSource list) {
    this.list = list;
  }

  SpliceLog.Place follow() {
    track(null);
    return log.end();
  }

  void add(Splice splice) {
    log.add(splice, list.size());
    markStale(null);
  }

  @Override
  public Engine engine() {
    return list.engine();
  }

  @Override
  public Object probe(@Nullable Object key) {
    return log.end();
  }

  @Override
  public boolean same(@Nullable Object key, @Nullable Object before, @Nullable Object now) {
    return before == now;
  }

  @Override
  public String labelOf(@Nullable Object key) {
    return list.name();
  }
}
