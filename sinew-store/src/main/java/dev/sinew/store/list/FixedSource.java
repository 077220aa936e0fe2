package dev.sinew.store.list;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Node;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.SpliceLog;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Items that never change once they are handed out: those of a snapshot, or of a plain list. */
public final class FixedSource implements ListSource {
  private final Engine engine;
  private final String name;
  private final List<@Nullable Object> items;
  private final SpliceLog log = new SpliceLog();

  public FixedSource(Engine engine, String name, List<@Nullable Object> items) {
    this.engine = engine;
    this.name = name;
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
