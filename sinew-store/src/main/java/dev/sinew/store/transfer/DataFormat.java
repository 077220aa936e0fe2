package dev.sinew.store.transfer;

import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.Types;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * How parsed data spells what a store holds. {@link #apply} turns data into a value of a type. The
 * other methods default to what a user's plain converter gets.
 */
public interface DataFormat extends BiFunction<Object, Type, @Nullable Object> {
  /** A map's key as its declared type. It is read in a map, as keys have their own spelling. */
  default @Nullable Object key(Object data, Type type) {
    Object map = apply(Map.of(data, true), Types.parameterized(Map.class, type, Boolean.class));
    return ((Map<?, ?>) Objects.requireNonNull(map)).keySet().iterator().next();
  }

  /** The data as the class of the example, if that loses nothing. Otherwise the data itself. */
  default Object readLike(Object data, Object example) {
    try {
      Object converted =
          apply(
              data,
              example instanceof Enum<?> constant
                  ? constant.getDeclaringClass()
                  : example.getClass());
      return converted != null && spells(converted, data) ? converted : data;
    } catch (RuntimeException anotherKind) {
      return data; // An untyped place may hold anything, so what was saved from it must load.
    }
  }

  /** Whether the data is exactly what the value would be saved as. */
  default boolean spells(Object value, Object data) {
    try {
      return data.equals(apply(value, Object.class));
    } catch (RuntimeException cannotBeSaved) {
      return false;
    }
  }

  /** Adds to a record's data the components that it lacks, from the place's initial value. */
  default Object complete(Map<?, ?> data, Type type, Record initial) {
    return data;
  }

  /** What the data says that it is, in a place of this interface. Null if it does not say. */
  default @Nullable Typed typed(Map<?, ?> data, Class<?> declared) {
    return null;
  }

  /** The name of the property that a key stands for. Null for a key that is to be skipped. */
  default @Nullable String propertyOf(Declaration declaration, String key) {
    return key;
  }

  /** The key that stands for a property. Null for a property that the data never sets. */
  default @Nullable String keyOf(Declaration declaration, String property) {
    return property;
  }

  /** Says that the data is not of the type. Null leaves the words to the store. */
  default @Nullable String mismatch(@Nullable Object data, Class<?> type) {
    return null;
  }
}
