package dev.sinew;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares two values by content. It works from a list, so depth and cycles do no harm. */
final class DeepEquality {
  /** The accessors of a record, or none if its module does not let us call them. */
  private static final ClassValue<List<Method>> ACCESSORS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          List<Method> accessors =
              Arrays.stream(type.getRecordComponents()).map(RecordComponent::getAccessor).toList();
          return accessors.stream().allMatch(Method::trySetAccessible) ? accessors : List.of();
        }
      };

  private final Deque<Pair> pending = new ArrayDeque<>();
  private final Set<Pair> seen = new HashSet<>();

  /** The comparison that is trying out a match between two unordered elements. */
  private final @Nullable DeepEquality outer;

  private DeepEquality(@Nullable DeepEquality outer) {
    this.outer = outer;
  }

  static boolean test(@Nullable Object left, @Nullable Object right) {
    return new DeepEquality(null).run(left, right);
  }

  private boolean run(@Nullable Object left, @Nullable Object right) {
    boolean equal = expect(left, right);
    while (equal && !pending.isEmpty()) {
      Pair pair = pending.pop();
      equal = open(pair.left, pair.right);
    }
    return equal;
  }

  /** Compares plain values now, and puts containers on the list. */
  private boolean expect(@Nullable Object left, @Nullable Object right) {
    if (left == right || left == null || right == null || !isContainer(left)) {
      return Objects.deepEquals(left, right);
    }
    Pair pair = new Pair(left, right);
    for (DeepEquality other = outer; other != null; other = other.outer) {
      if (other.seen.contains(pair)) {
        return true;
      }
    }
    if (seen.add(pair)) {
      pending.push(pair);
    }
    return true;
  }

  private static boolean isContainer(Object value) {
    return value instanceof Object[]
        || value instanceof List
        || value instanceof Set
        || value instanceof Map
        || value instanceof Optional
        || value instanceof Record;
  }

  private boolean open(Object left, Object right) {
    if (left instanceof Object[] a && right instanceof Object[] b) {
      return inOrder(Arrays.asList(a), Arrays.asList(b));
    } else if (left instanceof List<?> a && right instanceof List<?> b) {
      return inOrder(a, b);
    } else if (left instanceof Set<?> a && right instanceof Set<?> b) {
      return a.size() == b.size() && inAnyOrder(missing(a, b), missing(b, a));
    } else if (left instanceof Map<?, ?> a && right instanceof Map<?, ?> b) {
      return a.size() == b.size() && sameEntries(a, b);
    } else if (left instanceof Optional<?> a && right instanceof Optional<?> b) {
      return expect(a.orElse(null), b.orElse(null));
    } else if (left instanceof Record && left.getClass() == right.getClass()) {
      return sameComponents(left, right);
    }
    return left.equals(right);
  }

  private boolean inOrder(List<?> left, List<?> right) {
    if (left.size() != right.size()) {
      return false;
    }
    Iterator<?> others = right.iterator();
    for (Object element : left) {
      if (!expect(element, others.next())) {
        return false;
      }
    }
    return true;
  }

  /** Quadratic, but only the elements that hashing could not pair up come here. */
  private boolean inAnyOrder(List<@Nullable Object> left, List<@Nullable Object> right) {
    for (Object element : left) {
      int match = 0;
      while (match < right.size() && !new DeepEquality(this).run(element, right.get(match))) {
        match++;
      }
      if (match == right.size()) {
        return false;
      }
      right.remove(match);
    }
    return right.isEmpty();
  }

  private boolean sameEntries(Map<?, ?> left, Map<?, ?> right) {
    List<@Nullable Object> leftOver = missing(left.keySet(), right.keySet());
    List<@Nullable Object> rightOver = missing(right.keySet(), left.keySet());
    Set<@Nullable Object> unpaired = new HashSet<>(leftOver);
    for (Map.Entry<?, ?> entry : left.entrySet()) {
      if (!unpaired.contains(entry.getKey())
          && !expect(entry.getValue(), right.get(entry.getKey()))) {
        return false;
      }
    }
    leftOver.replaceAll(key -> Arrays.asList(key, left.get(key)));
    rightOver.replaceAll(key -> Arrays.asList(key, right.get(key)));
    return inAnyOrder(leftOver, rightOver);
  }

  private static List<@Nullable Object> missing(Collection<?> elements, Collection<?> from) {
    // A copy, because a sorted or immutable set throws when asked for null or for another type.
    Set<@Nullable Object> present = new HashSet<>(from);
    List<@Nullable Object> missing = new ArrayList<>(elements);
    missing.removeIf(present::contains);
    return missing;
  }

  private boolean sameComponents(Object left, Object right) {
    List<Method> accessors = ACCESSORS.get(left.getClass());
    if (accessors.isEmpty()) {
      return left.equals(right);
    }
    try {
      for (Method accessor : accessors) {
        if (!expect(accessor.invoke(left), accessor.invoke(right))) {
          return false;
        }
      }
      return true;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "Deep equality could not read a " + left.getClass().getName() + ".", e);
    }
  }

  /** Two containers, by identity. */
  private record Pair(Object left, Object right) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Pair pair && pair.left == left && pair.right == right;
    }

    @Override
    public int hashCode() {
      return 31 * System.identityHashCode(left) + System.identityHashCode(right);
    }
  }
}
