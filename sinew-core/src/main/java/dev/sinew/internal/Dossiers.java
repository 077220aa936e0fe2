package dev.sinew.internal;

import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The dossiers of one graph. They are kept apart, so that nodes need no field for them. Only from
 * inside.
 */
public final class Dossiers {
  private final Map<Node, Dossier> all = new WeakHashMap<>();
  private long lastId;

  Dossiers() {}

  public Dossier of(Node node) {
    return all.computeIfAbsent(node, unused -> new Dossier(++lastId));
  }

  /** Goes through the nodes that were traced or pictured, and are not closed. */
  public void forEach(BiConsumer<Node, Dossier> action) {
    all.forEach(
        (node, dossier) -> {
          if ((node.flags & Flags.CLOSED) == 0) {
            action.accept(node, dossier);
          }
        });
  }

  @Nullable Dossier find(Node node) {
    return all.get(node);
  }

  void forgetTrace() {
    all.values().forEach(Dossier::forgetTrace);
  }
}
