package dev.sinew.store.transfer;

import dev.sinew.internal.graph.Engine;
import dev.sinew.store.declaration.Shape;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An object, a list, a map or a set in a store, as a format sees it. */
public interface Container {
  /** A collection that users hold, and that may be part of a store. */
  interface Face {
    @Nullable Container branch();
  }

  /** The container behind something that a store gave out, or null for anything else. */
  static @Nullable Container of(@Nullable Object face) {
    if (face instanceof Face collection) {
      return collection.branch();
    }
    return face instanceof Proxy && Proxy.getInvocationHandler(face) instanceof Container object
        ? object
        : null;
  }

  Shape shape();

  Engine engine();

  /** The value of the property marked {@code @Id}, or named by the store's options, or "id". */
  @Nullable Object id();

  /**
   * The ids and keys on the way up to the store's root, which name this in any copy of the store.
   * Null if the way leads through an item with no id, since a position names nothing for long.
   */
  @Nullable List<@Nullable Object> address();

  /**
   * Runs code inside the graph. The methods below may be called only from there, unless they say
   * otherwise.
   */
  <R extends @Nullable Object> R enter(Supplier<R> code);

  /** Whether the store is kept in a database. Any thread. */
  boolean isShared();

  /** Runs code as one untracked write, under that database's lock. Any thread. */
  <R extends @Nullable Object> R write(Supplier<R> code);

  /** Copies the data that this holds directly, untracked. Nested containers are not copied. */
  Contents contents();

  /**
   * Whether this is part of the store other than through a reference.
   *
   * @param known the answers that are to stand for some containers, whatever their parents are now
   */
  boolean hasHome(Map<Container, Boolean> known);

  /** Whether every change to the data is announced to the {@link #snapshots} first. */
  boolean announcesEdits();

  /** The snapshots of the store that are still being read. */
  List<DataSnapshot> snapshots();

  /**
   * Runs the load that gives the store its starting data. The data from before it counts as the
   * initial data, and no history can undo it.
   */
  void loadFirst(Runnable load);
}
