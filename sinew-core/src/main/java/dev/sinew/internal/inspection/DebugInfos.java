package dev.sinew.internal.inspection;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Flags;
import dev.sinew.internal.graph.Node;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The debug infos of one graph. They are kept apart, so that nodes need no field for them. Only
 * from inside.
 */
public final class DebugInfos {
  private static final Map<Engine, DebugInfos> BY_GRAPH =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Map<Node, DebugInfo> all = new WeakHashMap<>();
  private long lastId;

  private DebugInfos() {}

  public static DebugInfos in(Engine engine) {
    return BY_GRAPH.computeIfAbsent(engine, unused -> new DebugInfos());
  }

  public DebugInfo of(Node node) {
    return all.computeIfAbsent(node, unused -> new DebugInfo(++lastId));
  }

  /** Goes through the nodes that were traced or pictured, and are not closed. */
  public void forEach(BiConsumer<Node, DebugInfo> action) {
    all.forEach(
        (node, info) -> {
          if ((node.flags & Flags.CLOSED) == 0) {
            action.accept(node, info);
          }
        });
  }

  @Nullable DebugInfo find(Node node) {
    return all.get(node);
  }

  void forgetTrace() {
    all.values().forEach(DebugInfo::forgetTrace);
  }
}
