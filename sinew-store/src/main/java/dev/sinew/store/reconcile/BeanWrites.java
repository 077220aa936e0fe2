package dev.sinew.store.reconcile;

import dev.sinew.internal.graph.Traits;
import dev.sinew.store.declaration.BeanType;
import dev.sinew.store.tree.Stored;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes to a user's beans and their collections, which are made together or not at all. */
public final class BeanWrites {
  private final List<Runnable> writes = new ArrayList<>();
  private final List<Runnable> undos = new ArrayList<>();

  /** No collection says whether it can be changed, so this goes by the JDK's and Guava's names. */
  static boolean canRefill(@Nullable Object target) {
    return (target instanceof Collection || target instanceof Map)
        && !Traits.isLive(target)
        && Stream.of(
                "java.util.Collections$Unmodifiable",
                "java.util.Collections$Empty",
                "java.util.Collections$Singleton",
                "java.util.Arrays$",
                "Immutable")
            .noneMatch(target.getClass().getName()::contains);
  }

  /** Plans a call of a setter. {@code takes} is the class of its parameter. */
  void set(Object bean, BeanType.Accessor property, Class<?> takes, @Nullable Object value) {
    Object old = property.get(bean);
    // The getter may have given a view, which the setter is about to change.
    Object copy = property.setter() != null ? copyOf(old) : old;
    Object restored =
        takes.isInstance(copy) ? copy : takes.isInstance(old) ? old : Stored.content(old);
    writes.add(
        () -> {
          property.set(bean, value);
          undos.add(() -> property.set(bean, restored));
        });
  }

  /**
   * Plans to give a bean's own collection or map other contents. They are compared only when the
   * writes before this one are made, since those may change the hash codes of a set's items.
   */
  void refill(Object target, Object contents, List<@Nullable Object> path) {
    writes.add(
        () -> {
          if (!BeanComparison.isSame(target, contents)) {
            Object old = target instanceof Set<?> set ? new ArrayList<>(set) : copyOf(target);
            undos.add(() -> replaceContents(target, old));
            replaceContents(target, contents);
            if (target instanceof Set<?> set && contents instanceof Collection<?> items) {
              requireAll(set, items, path);
            }
          }
        });
  }

  /** Refuses a set that has dropped some of the items as duplicates. */
  static void requireAll(Set<?> set, Collection<?> items, List<@Nullable Object> path) {
    if (set.size() < items.size()) {
      throw new MismatchException(
          path,
          "two of these items are equal, so the set would lose one."
              + " Make them differ in what equals() compares, or declare a List.",
          null);
    }
  }

  /** Makes the changes in order. If one throws, those before it are taken back. */
  public void make() {
    try {
      writes.forEach(Runnable::run);
    } catch (RuntimeException failure) {
      // In the same order, so that a set's items have their old hash codes when it is refilled.
      for (Runnable undo : undos) {
        try {
          undo.run();
        } catch (RuntimeException refused) {
          if (refused != failure) {
            failure.addSuppressed(refused);
          }
        }
      }
      throw failure;
    }
  }

  private static @Nullable Object copyOf(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return new LinkedHashMap<>(map);
    } else if (value instanceof Set<?> set) {
      return new LinkedHashSet<>(set);
    }
    return value instanceof Collection<?> items ? new ArrayList<>(items) : value;
  }

  @SuppressWarnings("unchecked") // The contents were converted to the declared types.
  private static void replaceContents(Object target, @Nullable Object contents) {
    if (target instanceof Map<?, ?> map) {
      map.clear();
      ((Map<Object, Object>) map).putAll((Map<?, ?>) contents);
    } else {
      ((Collection<?>) target).clear();
      ((Collection<Object>) target).addAll((Collection<?>) contents);
    }
  }
}
