package dev.sinew.web.expression;

import dev.sinew.State;
import dev.sinew.store.declaration.Types;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads one part of a value, and perhaps writes it. */
record Accessor(
    Type type,
    Function<Object, @Nullable Object> reader,
    @Nullable BiConsumer<Object, @Nullable Object> writer,
    @Nullable Object key,
    @Nullable PropertyDeclaration declared) {

  static Accessor readOnly(Type type, Function<Object, @Nullable Object> reader) {
    return new Accessor(type, reader, null, null, null);
  }

  @SuppressWarnings("unchecked") // The value has been converted to the entry's declared type.
  static Accessor entry(Type type, @Nullable Object key) {
    return new Accessor(
        type,
        map -> key == null ? null : ((Map<?, ?>) map).get(key),
        (map, value) -> ((Map<@Nullable Object, @Nullable Object>) map).put(key, value),
        key,
        null);
  }

  /** An index that is out of range reads as null. */
  @SuppressWarnings("unchecked") // As for an entry.
  static Accessor item(Type type, int index) {
    return new Accessor(
        type,
        items -> {
          int size = items instanceof List<?> list ? list.size() : Array.getLength(items);
          if (index < 0 || index >= size) {
            return null;
          }
          return items instanceof List<?> list ? list.get(index) : Array.get(items, index);
        },
        (items, value) -> {
          if (!(items instanceof List)) {
            throw Place.cannotBeAssigned();
          }
          ((List<@Nullable Object>) items).set(index, value);
        },
        index,
        null);
  }

  boolean mayHoldState() {
    return type == Object.class || State.class.isAssignableFrom(Types.raw(type));
  }

  boolean mayBeAssigned() {
    return writer != null || State.class.isAssignableFrom(Types.raw(type));
  }
}
