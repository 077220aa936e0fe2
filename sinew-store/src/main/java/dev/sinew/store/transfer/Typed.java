package dev.sinew.store.transfer;

import dev.sinew.store.declaration.Shape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Data that says what it is, where the declaration of its place leaves that open.
 *
 * @param type a store's interface, {@code List}, {@code Set}, {@code Map}, or a value's class
 * @param data the contents of such a container, or the value itself
 */
public record Typed(Class<?> type, Object data) {
  /** Stands under a key that the map must not have, even if the store was made with it. */
  public static final Typed REMOVED = new Typed(void.class, "removed");

  public static Typed value(Object value) {
    return new Typed(value.getClass(), value);
  }

  /** A copy of parsed data with the types applied, for a place that keeps what it is given. */
  public static @Nullable Object plain(@Nullable Object data) {
    Object inner = data instanceof Typed typed ? typed.data : data;
    if (data instanceof Typed typed && typed.type == typed.data.getClass()) {
      return inner;
    } else if (inner instanceof Map<?, ?> entries) {
      Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
      entries.forEach((key, value) -> map.put(key, plain(value)));
      return map;
    } else if (inner instanceof List<?> items) {
      Collection<@Nullable Object> copy =
          data instanceof Typed typed && typed.type == Set.class
              ? new LinkedHashSet<>()
              : new ArrayList<>();
      items.forEach(item -> copy.add(plain(item)));
      return copy;
    }
    return inner;
  }

  /** Whether there is a store's object in the data, which {@link #plain} would make a map of. */
  public static boolean holdsAnObject(@Nullable Object data) {
    if (data instanceof Typed typed) {
      return Shape.kindOf(typed.type) == Shape.Kind.OBJECT || holdsAnObject(typed.data);
    }
    Collection<?> inside =
        data instanceof Map<?, ?> map
            ? map.values()
            : data instanceof List<?> list ? list : List.of();
    return inside.stream().anyMatch(Typed::holdsAnObject);
  }
}
