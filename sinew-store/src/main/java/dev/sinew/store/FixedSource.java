package dev.sinew.store;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Node;
import dev.sinew.store.sequence.SpliceLog;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The items behind the snapshot of a derived list. They never change once it is handed out. */
final class FixedSource implements Source {
  private final Engine engine;
  private final String name;
  private final List<@Nullable Object> items;
  private final SpliceLog log = new SpliceLog();

  FixedSource(Source original, List<@Nullable Object> items) {
    engine = original.engine();
    name = original.name();
    this.items = items;
  }

  @Override
  public Engine engine() {
    return engine;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Node> nodes() {
    return List.of();
  }

  @Override
  public SpliceLog.Place follow() {
    return log.end();
  }

  @Override
  public int size() {
    return items.size();
  }

  @Override
  public List<@Nullable Object> slice(int from, int to) {
    return new ArrayList<>(items.subList(from, to));
  }
}
