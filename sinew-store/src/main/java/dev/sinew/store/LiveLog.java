package dev.sinew.store;

import dev.sinew.internal.graph.Engine;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.sequence.SpliceLog;
import org.jspecify.annotations.Nullable;

/** The log of a list that no computed stands for, with a cell by which to follow it. */
final class LiveLog extends Probed {
  private final Source list;
  private final SpliceLog log = new SpliceLog();

  LiveLog(Source list) {
    this.list = list;
  }

  SpliceLog.Place follow() {
    track(null);
    return log.end();
  }

  void add(Splice splice) {
    log.add(splice, list.size());
    doubt(null);
  }

  @Override
  Engine engine() {
    return list.engine();
  }

  @Override
  Object probe(@Nullable Object key) {
    return log.end();
  }

  @Override
  boolean same(@Nullable Object key, @Nullable Object before, @Nullable Object now) {
    return before == now;
  }

  @Override
  String labelOf(@Nullable Object key) {
    return list.name();
  }
}
