package dev.sinew.jdbc.document;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Nodes by their ids. */
public final class Document {
  public static final long ROOT = 1;

  // Guesses at the characters around a node's contents, and in a number or a pair of brackets.
  private static final int DEFINITION_SIZE = 20;
  private static final int SCALAR_SIZE = 6;

  public final Map<Long, DocumentNode> nodes = new HashMap<>();

  /** Plays the parts of a snapshot, and the entries after it. */
  public static Document of(List<String> rows) {
    Document document = new Document();
    rows.forEach(row -> LogFormat.read(row).forEach(update -> update.forEach(document::apply)));
    return document;
  }

  /** An operation on a node that is not here is for one that has left the data. */
  public void apply(Operation operation) {
    if (operation instanceof Operation.Define define) {
      nodes.put(define.id(), define.node());
    } else if (nodes.containsKey(operation.id())) {
      nodes.get(operation.id()).apply(operation);
    }
  }

  /** The definitions of all that the root leads to. */
  public List<Operation> definitions() {
    return reachableFrom(List.of(Map.of(DocumentNode.REF, ROOT))).stream()
        .<Operation>map(id -> new Operation.Define(id, requireNonNull(nodes.get(id))))
        .toList();
  }

  /** About how many characters a snapshot would take. */
  public long approximateSize() {
    return reachableFrom(List.of(Map.of(DocumentNode.REF, ROOT))).stream()
        .map(id -> requireNonNull(nodes.get(id)))
        .mapToLong(node -> DEFINITION_SIZE + sizeOf(node.items) + sizeOf(node.entries))
        .sum();
  }

  private static long sizeOf(@Nullable Object json) {
    long size = json instanceof String text ? text.length() + 3 : SCALAR_SIZE;
    if (json instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        size += sizeOf(entry.getKey()) + sizeOf(entry.getValue());
      }
    } else if (json instanceof List<?> list) {
      for (Object item : list) {
        size += sizeOf(item);
      }
    }
    return size;
  }

  /** The ids of the nodes here that the values lead to, nearest first. */
  public Set<Long> reachableFrom(Collection<?> values) {
    Set<Long> found = new LinkedHashSet<>();
    Deque<Collection<?>> pending = new ArrayDeque<>(List.of(values));
    while (!pending.isEmpty()) {
      for (Object value : pending.remove()) {
        DocumentNode node = nodes.get(DocumentNode.refIn(value));
        if (node != null && found.add(DocumentNode.refIn(value))) {
          pending.add(node.values());
        }
      }
    }
    return found;
  }
}
