package dev.sinew.internal;

import org.jspecify.annotations.Nullable;

/** Stands for an object as a key that is compared with {@code ==}. */
public record Identity(Object item) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Identity identity && identity.item == item;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(item);
  }

  @Override
  public String toString() {
    return item.toString();
  }
}
