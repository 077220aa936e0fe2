package dev.sinew.store.transfer;

import dev.sinew.store.declaration.Declaration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a part of a store as it was at one moment, while other threads go on writing to it.
 *
 * <p>The data is copied a slice at a time, as the reader gets to it, so the graph is never held for
 * long. It stays consistent by copy-on-write: before a container is first edited, its contents are
 * {@linkplain #preserve preserved} for the reader. One thread reads a snapshot.
 */
public final class DataSnapshot implements AutoCloseable {
  /** How many values are copied in one turn inside the graph. */
  private static final int SLICE = 1_000;

  /** How deep one slice goes. This bounds the recursion. */
  private static final int SLICE_DEPTH = 16;

  private final Container part;
  private final Contents top;
  private final boolean isWhole;
  private final boolean isListening;

  // These are used inside the graph only.
  private final IdentityHashMap<Container, Contents> preserved = new IdentityHashMap<>();
  private final IdentityHashMap<Container, Boolean> hadHome = new IdentityHashMap<>();
  private int budget;

  private DataSnapshot(Container part) {
    this.part = part;
    isWhole = !part.announcesEdits();
    top = isWhole ? copyAll(part) : part.contents();
    isListening = !isWhole && !copySlice(top, 0);
    if (isListening) {
      part.snapshots().add(this);
    }
  }

  public static DataSnapshot open(Container part) {
    return part.enter(() -> new DataSnapshot(part));
  }

  /** Copies all of the part at once. What is in two places or in a cycle is so in the copy too. */
  public static Contents whole(Container part) {
    return part.enter(() -> copyAll(part));
  }

  public Contents top() {
    return top;
  }

  /**
   * Returns a plain value or further contents. Each may be taken once: what has been read is let
   * go, or the copy of a large store would outlive the young generation and lengthen its pauses.
   */
  public @Nullable Object take(Contents holder, int index) {
    if (holder.values[index] instanceof Container
        || holder.values[index] instanceof Contents.Reference) {
      part.enter(() -> copySlice(holder, index));
    }
    Object value = holder.values[index];
    if (!isWhole) {
      holder.values[index] = null;
    }
    return value;
  }

  /** Called inside the graph, before each edit of the container. */
  public void preserve(Container container) {
    preserved.computeIfAbsent(container, Container::contents);
  }

  /** Called inside the graph, before the container gains or loses a parent. */
  public void preserveHome(Container container) {
    hadHome.put(container, container.hasHome(hadHome));
  }

  /**
   * Puts the id in the place of a reference, or the object itself if the copy has it nowhere else.
   */
  private static @Nullable Object resolve(
      @Nullable Object value, Map<Container, Contents> preserved, Map<Container, Boolean> hadHome) {
    if (!(value instanceof Contents.Reference reference)) {
      return value;
    }
    Container target = reference.target();
    Contents contents = preserved.containsKey(target) ? preserved.get(target) : target.contents();
    Object id = contents.value(Declaration.of(contents.type()).idIndex);
    return id != null && target.hasHome(hadHome) ? id : target;
  }

  @Override
  public void close() {
    if (isListening) {
      part.engine().post(() -> part.snapshots().remove(this));
    }
  }

  /** Returns whether all of the holder from that index on has been copied. */
  private boolean copySlice(Contents holder, int from) {
    budget = SLICE;
    return copyWithinBudget(holder, from, SLICE_DEPTH);
  }

  private boolean copyWithinBudget(Contents holder, int from, int depth) {
    for (int i = from; i < holder.size(); i++) {
      if (budget-- <= 0) {
        return false;
      }
      holder.values[i] = resolve(holder.values[i], preserved, hadHome);
      if (holder.values[i] instanceof Container child) {
        if (depth == 0) {
          return false;
        }
        Contents earlier = preserved.get(child);
        Contents contents = earlier != null ? earlier.copy() : child.contents();
        holder.values[i] = contents;
        if (!copyWithinBudget(contents, 0, depth - 1)) {
          return false;
        }
      }
    }
    return true;
  }

  private static Contents copyAll(Container part) {
    IdentityHashMap<Container, Contents> copies = new IdentityHashMap<>();
    Deque<Contents> unfilled = new ArrayDeque<>();
    Contents top = part.contents();
    copies.put(part, top);
    unfilled.add(top);
    while (!unfilled.isEmpty()) {
      @Nullable Object[] values = unfilled.remove().values;
      for (int i = 0; i < values.length; i++) {
        values[i] = resolve(values[i], Map.of(), Map.of());
        if (values[i] instanceof Container child) {
          values[i] =
              copies.computeIfAbsent(
                  child,
                  unused -> {
                    Contents contents = child.contents();
                    unfilled.add(contents);
                    return contents;
                  });
        }
      }
    }
    return top;
  }
}
