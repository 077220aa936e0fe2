package dev.sinew.store.transfer;

import dev.sinew.store.declaration.Shape;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The path of a change. To users it is an unmodifiable list of keys. It also knows the container
 * that each key is in, so that a format can write the key and the value by their declared types.
 */
public final class TypedPath extends AbstractList<@Nullable Object> {
  private final List<@Nullable Object> keys;
  private final List<Shape> holders;

  /** There is one more holder than keys: the container that the path leads to. */
  public TypedPath(List<@Nullable Object> keys, List<Shape> holders) {
    this.keys = keys;
    this.holders = holders;
  }

  /** The path of something in the container that this leads to. */
  public TypedPath to(@Nullable Object key) {
    List<@Nullable Object> longer = new ArrayList<>(keys);
    longer.add(key);
    return new TypedPath(longer, holders);
  }

  public Shape holder(int index) {
    return holders.get(index);
  }

  @Override
  public @Nullable Object get(int index) {
    return keys.get(index);
  }

  @Override
  public int size() {
    return keys.size();
  }
}
