package dev.sinew.json;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sinew.json.values.ValueMapper;
import dev.sinew.store.declaration.Types;
import dev.sinew.store.transfer.ValueException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives a record's data the components that it lacks, from the record that its place started with.
 * A key that the mapper leaves out on purpose, such as one that is null, is not lacking.
 */
final class RecordDefaults {
  private RecordDefaults() {}

  static Map<?, ?> complete(Map<?, ?> data, Type type, Record initial, ValueMapper values) {
    try {
      Object whole = type instanceof Class ? initial : wrapLike(type, initial);
      if (!(values.spell(whole, type) instanceof Map<?, ?> spelt) || covers(data, spelt)) {
        return data;
      }
      Object read = tryToRead(data, type, values);
      Object respelt = read == null ? null : values.spell(read, type);
      Map<?, ?> completed = fill(data, initial, spelt, content(read), respelt);
      Object result = content(values.read(completed, type));
      return result != null && result.getClass() == initial.getClass() ? completed : data;
    } catch (ValueException ofAnotherKind) {
      return data; // Reading it as it is gives the better message.
    }
  }

  private static Object wrapLike(Type type, Record initial) {
    return Types.raw(type) == Optional.class ? Optional.of(initial) : initial;
  }

  private static @Nullable Object content(@Nullable Object value) {
    return value instanceof Optional<?> optional ? optional.orElse(null) : value;
  }

  /**
   * Tries to read the record from the data as it is. A constructor may refuse the null that it gets
   * for a component which the data lacks.
   */
  private static @Nullable Object tryToRead(Map<?, ?> data, Type type, ValueMapper values) {
    try {
      return values.read(data, type);
    } catch (ValueException incomplete) {
      return null;
    }
  }

  private static boolean covers(Map<?, ?> data, Map<?, ?> initial) {
    return initial.keySet().stream()
        .allMatch(
            key ->
                (data.get(key) instanceof Map<?, ?> inner
                        && initial.get(key) instanceof Map<?, ?> innerInitial)
                    ? covers(inner, innerInitial)
                    : data.containsKey(key));
  }

  private static Map<?, ?> fill(
      Map<?, ?> data,
      Record initial,
      Map<?, ?> spelt,
      @Nullable Object read,
      @Nullable Object respelt) {
    if (read != null && read.getClass() != initial.getClass()) {
      return data;
    }
    Map<?, ?> asRead = respelt instanceof Map<?, ?> map ? map : null;
    Map<@Nullable Object, @Nullable Object> completed = new LinkedHashMap<>(data);
    spelt.forEach(
        (key, value) -> {
          if (!data.containsKey(key)) {
            if (asRead == null || (asRead.containsKey(key) && isUnset(asRead.get(key)))) {
              completed.put(key, value);
            }
          } else if (data.get(key) instanceof Map<?, ?> inner
              && value instanceof Map<?, ?> innerSpelt
              && component(initial, key) instanceof Record nested) {
            completed.put(
                key,
                fill(
                    inner,
                    nested,
                    innerSpelt,
                    component(read, key),
                    asRead == null ? null : asRead.get(key)));
          }
        });
    return completed;
  }

  private static boolean isUnset(@Nullable Object data) {
    return data == null
        || data.equals(false)
        || data.equals("")
        || data.equals("\0")
        || (data instanceof Number number && number.doubleValue() == 0)
        || (data instanceof Collection<?> items && items.isEmpty())
        || (data instanceof Map<?, ?> map && map.isEmpty());
  }

  /** Returns the component for a key, which a naming strategy may have put in another case. */
  private static @Nullable Object component(@Nullable Object holder, @Nullable Object key) {
    if (!(holder instanceof Record)) {
      return null;
    }
    String name = String.valueOf(key).replaceAll("[-_.]", "");
    for (RecordComponent component : holder.getClass().getRecordComponents()) {
      Method accessor = component.getAccessor();
      JsonProperty renamed = accessor.getAnnotation(JsonProperty.class);
      boolean isOfKey =
          (renamed != null && !renamed.value().isEmpty())
              ? renamed.value().equals(key)
              : component.getName().replace("_", "").equalsIgnoreCase(name);
      if (isOfKey) {
        try {
          accessor.trySetAccessible();
          return content(accessor.invoke(holder));
        } catch (ReflectiveOperationException e) {
          return null;
        }
      }
    }
    return null;
  }
}
