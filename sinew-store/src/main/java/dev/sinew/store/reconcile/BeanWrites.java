package dev.sinew.store.reconcile;

import dev.sinew.internal.graph.Traits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a bean's own collection or map the contents of another. */
@SuppressWarnings("unchecked") // The contents were converted to the declared types.
final class Refill {
  private Refill() {}

  static boolean isNeedless(Object target, Object contents) {
    List<@Nullable Object> old = parts(target);
    List<@Nullable Object> now = parts(contents);
    return old.size() == now.size()
        && IntStream.range(0, old.size()).allMatch(i -> BeanWriter.isSame(old.get(i), now.get(i)));
  }

  private static List<@Nullable Object> parts(Object container) {
    List<@Nullable Object> parts = new ArrayList<>();
    if (container instanceof Map<?, ?> map) {
      map.forEach((key, value) -> Collections.addAll(parts, key, value));
    } else {
      parts.addAll((Collection<?>) container);
    }
    return parts;
  }

  /** No collection says whether it can be changed, so this goes by the JDK's and Guava's names. */
  static boolean isPossible(Object target) {
    String name = target.getClass().getName();
    return !Traits.isLive(target)
        && Stream.of(
                "java.util.Collections$Unmodifiable",
                "java.util.Collections$Empty",
                "java.util.Collections$Singleton",
                "java.util.Arrays$",
                "Immutable")
            .noneMatch(name::contains);
  }

  static void run(Object target, Object contents) {
    if (target instanceof Map<?, ?> map) {
      map.clear();
      ((Map<Object, Object>) map).putAll((Map<?, ?>) contents);
    } else {
      ((Collection<?>) target).clear();
      ((Collection<Object>) target).addAll((Collection<?>) contents);
    }
  }
}
