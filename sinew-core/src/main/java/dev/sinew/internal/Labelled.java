package dev.sinew.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A tracked function with a name for the nodes that are made for it. */
public record Labelled<T extends @Nullable Object>(String label, Supplier<T> function)
    implements Supplier<T> {
  /** The function's label if it has one. */
  public static String labelOf(Supplier<?> function, String otherwise) {
    return function instanceof Labelled<?> labelled ? labelled.label : otherwise;
  }

  @Override
  public T get() {
    return function.get();
  }
}
