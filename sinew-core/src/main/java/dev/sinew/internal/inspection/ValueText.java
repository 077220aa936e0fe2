package dev.sinew.internal.inspection;

import dev.sinew.internal.Wrapper;
import dev.sinew.internal.graph.Node;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value as a short line. Collections are not gone through to their ends, however long they are.
 */
final class ValueText {
  private static final int MOST_CHARACTERS = 120;
  private static final int MOST_ITEMS = 8;
  private static final int MOST_LEVELS = 2;

  private ValueText() {}

  /** Whether it is one of Sinew's own objects, which would mean nothing to a user. */
  static boolean isBookkeeping(@Nullable Object value) {
    return value != null
        && CallSites.isSinews(value.getClass())
        && !Modifier.isPublic(value.getClass().getModifiers())
        && Stream.of(
                Wrapper.class,
                Collection.class,
                Map.class,
                Node.class,
                Throwable.class,
                Proxy.class)
            .noneMatch(type -> type.isInstance(value));
  }

  /** Runs the user's code. */
  static String of(@Nullable Object value) {
    try {
      return cut(of(value, 0));
    } catch (GraphSnapshot.NotComputedException e) {
      return "(not computed)";
    } catch (RuntimeException | StackOverflowError failure) {
      return "(toString threw " + failure.getClass().getSimpleName() + ")";
    }
  }

  private static String of(@Nullable Object value, int level) {
    if (value instanceof Wrapper wrapper) {
      return of(wrapper.value(), level);
    } else if (value instanceof String text) {
      return '"' + cut(text) + '"';
    } else if (value instanceof Map<?, ?> map) {
      return "{" + items(map.entrySet().iterator(), level) + "}";
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return entry.getKey() + "=" + of(entry.getValue(), level);
    } else if (value instanceof Collection<?> collection) {
      return "[" + items(collection.iterator(), level) + "]";
    } else if (value != null && value.getClass().isArray()) {
      return "["
          + items(
              IntStream.range(0, Array.getLength(value))
                  .mapToObj(i -> Array.get(value, i))
                  .iterator(),
              level)
          + "]";
    }
    return cut(String.valueOf(value));
  }

  private static String items(Iterator<?> items, int level) {
    List<String> texts = new ArrayList<>();
    while (items.hasNext() && texts.size() < MOST_ITEMS && level < MOST_LEVELS) {
      texts.add(of(items.next(), level + 1));
    }
    if (items.hasNext()) {
      texts.add("...");
    }
    return String.join(", ", texts);
  }

  private static String cut(String text) {
    if (text.length() <= MOST_CHARACTERS) {
      return text;
    }
    boolean splitsPair = Character.isHighSurrogate(text.charAt(MOST_CHARACTERS - 1));
    return text.substring(0, splitsPair ? MOST_CHARACTERS - 1 : MOST_CHARACTERS) + "...";
  }
}
