package dev.sinew.store.sequence;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.collection.Rope;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A list that splices in O(log n) plus the size of the change: a rope of short arrays. */
public final class ChunkedList {
  private static final int CHUNK = 64;

  private static final class Chunk extends Rope.Node<Chunk> {
    final List<@Nullable Object> items;

    Chunk(List<@Nullable Object> items) {
      this.items = new ArrayList<>(items);
      setWeight(items.size());
    }
  }

  /** None is empty. */
  private final Rope<Chunk> chunks = new Rope<>();

  public int size() {
    return chunks.weight();
  }

  public @Nullable Object get(int index) {
    Chunk chunk = chunks.atWeight(index);
    return chunk.items.get(index - chunk.weightBefore());
  }

  /** A new list of a range. */
  public List<@Nullable Object> slice(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    List<@Nullable Object> slice = new ArrayList<>(to - from);
    if (from < to) {
      Chunk chunk = chunks.atWeight(from);
      for (int at = from - chunk.weightBefore(); slice.size() < to - from; at++) {
        if (at == chunk.items.size()) {
          chunk = requireNonNull(chunk.next());
          at = 0;
        }
        slice.add(chunk.items.get(at));
      }
    }
    return slice;
  }

  public void splice(int from, int to, List<@Nullable Object> added) {
    Objects.checkFromToIndex(from, to, size());
    if (size() == 0) {
      insertChunks(null, added);
      return;
    }
    Chunk chunk = chunks.atWeight(Math.min(from, size() - 1));
    int start = from - chunk.weightBefore();
    int end = start + to - from;
    // Take in the chunks that the range reaches, and one more rather than leave a sliver.
    int growth = added.size() - (to - from);
    for (Chunk next;
        (chunk.items.size() < end || chunk.items.size() + growth < CHUNK / 4)
            && (next = chunk.next()) != null; ) {
      chunk.items.addAll(next.items);
      chunks.remove(next);
    }
    chunk.items.subList(start, end).clear();
    chunk.items.addAll(start, added);
    if (chunk.items.isEmpty() || chunk.items.size() > CHUNK || end > 2 * CHUNK) {
      insertChunks(chunk, chunk.items);
      chunks.remove(chunk);
    } else {
      chunk.setWeight(chunk.items.size());
    }
  }

  private void insertChunks(@Nullable Chunk after, List<@Nullable Object> items) {
    Chunk previous = after;
    int from = 0;
    for (int left = (items.size() + CHUNK - 1) / CHUNK; left > 0; left--) {
      int to = from + (items.size() - from) / left;
      Chunk chunk = new Chunk(items.subList(from, to));
      chunks.insertAfter(previous, chunk);
      previous = chunk;
      from = to;
    }
  }
}
