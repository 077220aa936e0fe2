package dev.sinew.store.tree;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.inspection.Tracer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Data that is kept outside the graph, and read through {@link DataNode}s. It is used from inside.
 */
public abstract class TrackedData {

  /** Past this many nodes, a search is slower than a map. */
  private static final int LONGEST_CHAIN = 8;

  /** All the nodes, while there are few. A map would be most of the cost of observing an object. */
  private @Nullable DataNode chain;

  /** Once there are many, the chain of each key. */
  private @Nullable Map<@Nullable Object, DataNode> chains;

  public abstract Engine engine();

  /** What is at the key now. It must not track anything. */
  public abstract @Nullable Object probe(@Nullable Object key);

  /** Compares two results of {@link #probe}. */
  public abstract boolean same(@Nullable Object key, @Nullable Object before, @Nullable Object now);

  /** What messages call the key. Any thread. */
  public abstract String labelOf(@Nullable Object key);

  public final void track(@Nullable Object key) {
    Tracer tracer = Tracer.of(engine());
    if (tracer != null && key != Branch.Aspect.STORE) {
      tracer.read(() -> labelOf(key));
    }
    if (engine().isTracking()) {
      DataNode node = nextFor(key, chainOf(key));
      if (node == null) {
        node = new DataNode(this, key);
        node.open();
      }
      node.track();
    }
  }

  public final void markStale(@Nullable Object key) {
    for (DataNode node = nextFor(key, chainOf(key)); node != null; node = nextFor(key, node.next)) {
      node.markStale();
    }
  }

  /** Whether an effect depends on any of this data. */
  public final boolean isObserved() {
    return chain != null || chains != null;
  }

  /** The keys that effects depend on. */
  final Collection<@Nullable Object> observedKeys() {
    if (chains != null) {
      return chains.keySet();
    }
    List<@Nullable Object> keys = new ArrayList<>();
    for (DataNode node = chain; node != null; node = node.next) {
      keys.add(node.key);
    }
    return keys;
  }

  /** The nodes that effects depend on. */
  public final List<Node> nodes() {
    List<Node> nodes = new ArrayList<>();
    for (DataNode first : chains != null ? chains.values() : Stream.ofNullable(chain).toList()) {
      for (DataNode node = first; node != null; node = node.next) {
        nodes.add(node);
      }
    }
    return nodes;
  }

  private @Nullable DataNode chainOf(@Nullable Object key) {
    return chains == null ? chain : chains.get(key);
  }

  private static @Nullable DataNode nextFor(@Nullable Object key, @Nullable DataNode from) {
    DataNode node = from;
    while (node != null && !Objects.equals(key, node.key)) {
      node = node.next;
    }
    return node;
  }

  final void add(DataNode node) {
    int length = 0;
    for (DataNode each = chain; each != null; each = each.next) {
      length++;
    }
    if (length >= LONGEST_CHAIN) {
      List<Node> all = nodes();
      chain = null;
      chains = new HashMap<>();
      all.forEach(each -> add((DataNode) each));
    }
    node.previous = null;
    node.next = chainOf(node.key);
    if (node.next != null) {
      node.next.previous = node;
    }
    setChain(node.key, node);
  }

  final void remove(DataNode node) {
    if (node.next != null) {
      node.next.previous = node.previous;
    }
    if (node.previous != null) {
      node.previous.next = node.next;
    } else {
      setChain(node.key, node.next);
    }
    node.previous = null;
    node.next = null;
  }

  private void setChain(@Nullable Object key, @Nullable DataNode first) {
    if (chains == null) {
      chain = first;
    } else if (first != null) {
      chains.put(key, first);
    } else {
      chains.remove(key);
      chains = chains.isEmpty() ? null : chains;
    }
  }
}
