package dev.sinew.store.tree;

import dev.sinew.Signal;
import dev.sinew.State;
import dev.sinew.internal.graph.Traits;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a store holds things. A stored value is a plain value, a {@link Branch}, or one of the types
 * here; users only ever see what {@link #expose} makes of it.
 */
public final class Stored {
  /** What is at a key or an index that does not exist. */
  public static final Object ABSENT = new Object();

  /** A value that is kept as it was given, and compared by identity. */
  public record Shallow(@Nullable Object value) {}

  /** A value that was written over itself, under an equality for which that is a change. */
  public record Again(@Nullable Object value) {}

  /** A signal that stands as a map's entry. */
  public record Live(Signal<?> signal) {}

  private Stored() {}

  /** Reading a computed or a live entry is tracked. */
  public static @Nullable Object expose(@Nullable Object stored) {
    if (stored instanceof Branch branch) {
      return branch.face();
    } else if (stored instanceof Shallow shallow) {
      return shallow.value;
    } else if (stored instanceof Again again) {
      return again.value;
    } else if (stored instanceof ComputedProperty derived) {
      return derived.read();
    } else if (stored instanceof Live live) {
      return live.signal.get();
    }
    return stored == ABSENT ? null : stored;
  }

  @SuppressWarnings({
    "unchecked",
    "NullAway",
    "TypeParameterUnusedInFormals"
  }) // As in any collection, the caller knows.
  public static <E extends @Nullable Object> E exposeAs(@Nullable Object stored) {
    return (E) expose(stored);
  }

  /** Whether this is worked out from other things, and so is no part of the data. */
  public static boolean isDerived(@Nullable Object stored) {
    return stored instanceof ComputedProperty
        || (stored instanceof Live live && !(live.signal instanceof State));
  }

  public static boolean isData(@Nullable Object stored) {
    return stored != ABSENT && !isDerived(stored);
  }

  /** Whether what users hold changes in place. Two such are not the same for being equal now. */
  static boolean isLive(@Nullable Object value) {
    return Branch.of(value) != null || Traits.isLive(value) || holdsLive(value);
  }

  /** Whether this is an {@code Optional} of something live. Each read makes a new one. */
  static boolean holdsLive(@Nullable Object value) {
    return value instanceof Optional<?> optional && isLive(optional.orElse(null));
  }

  /** What a snapshot takes: a branch as it is, and any other data as users see it, untracked. */
  static @Nullable Object peek(@Nullable Object stored) {
    if (stored instanceof Live live) {
      return live.signal.peek();
    }
    return stored instanceof Branch ? stored : expose(stored);
  }

  /** Compares what users hold. */
  public static boolean equal(@Nullable Object a, @Nullable Object b) {
    if (holdsLive(a) && holdsLive(b)) {
      return equal(content(a), content(b));
    }
    return a == b || (!isLive(a) && !isLive(b) && Objects.equals(a, b));
  }

  /** What is in an {@code Optional}, or null if it is empty. Anything else is returned as it is. */
  public static @Nullable Object content(@Nullable Object value) {
    return value instanceof Optional<?> optional ? optional.orElse(null) : value;
  }

  /** Whether the store's equality applies. All else is compared by identity. */
  public static boolean isValue(@Nullable Object stored) {
    return !(stored == ABSENT
        || stored instanceof Branch
        || stored instanceof Shallow
        || stored instanceof ComputedProperty
        || stored instanceof Live);
  }
}
