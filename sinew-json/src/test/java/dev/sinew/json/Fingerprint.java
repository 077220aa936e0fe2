package dev.sinew.json;

import static java.util.stream.Collectors.joining;

import dev.sinew.store.Store;
import dev.sinew.store.Stores;
import dev.sinew.store.transfer.ObjectCopy;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Data as a text that shows every class, so that two are equal only if nothing was changed. */
final class Fingerprint {
  private Fingerprint() {}

  static String of(Object value) {
    if (value == null) {
      return "null";
    } else if (value instanceof Store || Stores.isLive(value)) {
      return of(Stores.data(value));
    } else if (value instanceof Map<?, ?> map) {
      return (map instanceof ObjectCopy copy ? copy.type().getSimpleName() : "")
          + map.entrySet().stream()
              .map(entry -> of(entry.getKey()) + "=" + of(entry.getValue()))
              .sorted()
              .collect(joining(", ", "{", "}"));
    } else if (value instanceof Set<?> set) {
      return "set" + set.stream().map(Fingerprint::of).sorted().toList();
    } else if (value instanceof Collection<?> items) {
      return (items instanceof List ? "" : "queue") + items.stream().map(Fingerprint::of).toList();
    } else if (value instanceof Optional<?> optional) {
      return "optional " + of(optional.orElse(null));
    } else if (value.getClass().isArray()) {
      return "array"
          + IntStream.range(0, Array.getLength(value))
              .mapToObj(i -> of(Array.get(value, i)))
              .toList();
    } else if (value instanceof Enum || value.getClass().getClassLoader() == null) {
      return value.getClass().getSimpleName() + " " + inAscii(value.toString());
    }
    return value.getClass().getSimpleName()
        + Stream.of(value.getClass().getDeclaredFields())
            .filter(field -> !Modifier.isStatic(field.getModifiers()))
            .map(field -> of(read(field, value)))
            .toList();
  }

  /** Half a surrogate pair would cut a failure's report short. */
  private static String inAscii(String text) {
    return text.chars()
        .mapToObj(c -> c >= ' ' && c <= '~' ? Character.toString(c) : "<" + c + ">")
        .collect(joining());
  }

  private static Object read(Field field, Object holder) {
    try {
      field.setAccessible(true);
      return field.get(holder);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }
}
