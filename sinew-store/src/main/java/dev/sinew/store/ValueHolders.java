package dev.sinew.store;

import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.store.declaration.BeanType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes apart and rebuilds the plain values in which a program passes live collections around:
 * records, optionals, and the JDK's usual lists and maps. Other classes are never opened, since
 * they could not be made again, and reading them might do anything.
 */
final class ValueHolders {
  private static final Class<?> ENTRY = Map.entry(0, 0).getClass();

  private static final Set<Class<?>> COLLECTIONS =
      classesOf(
          List.of(),
          List.of(0),
          Arrays.asList(0, 0),
          new ArrayList<>(),
          Map.of(),
          Map.of(0, 0),
          new HashMap<>(),
          new LinkedHashMap<>());

  @SuppressWarnings("JdkObsolete") // A list without random access gets a wrapper of its own.
  private static final Set<Class<?>> WRAPPERS =
      classesOf(
          Collections.unmodifiableCollection(new ArrayList<>()),
          Collections.unmodifiableList(new ArrayList<>()),
          Collections.unmodifiableList(new LinkedList<>()),
          Collections.unmodifiableSet(new HashSet<>()),
          Collections.unmodifiableMap(new HashMap<>()));

  private record RecordAccess(Constructor<?> constructor, List<Method> accessors) {}

  /** Empty for a record that cannot hold a collection, or that its module keeps closed. */
  private static final ClassValue<Optional<RecordAccess>> RECORDS =
      new ClassValue<>() {
        @Override
        protected Optional<RecordAccess> computeValue(Class<?> type) {
          List<Method> accessors =
              Stream.of(type.getRecordComponents()).map(RecordComponent::getAccessor).toList();
          Class<?>[] types = accessors.stream().map(Method::getReturnType).toArray(Class<?>[]::new);
          try {
            Constructor<?> constructor = type.getDeclaredConstructor(types);
            return Stream.of(types).anyMatch(ValueHolders::mayHold)
                    && constructor.trySetAccessible()
                    && accessors.stream().allMatch(Method::trySetAccessible)
                ? Optional.of(new RecordAccess(constructor, accessors))
                : Optional.empty();
          } catch (NoSuchMethodException e) {
            throw new LinkageError(type + " should have a canonical constructor.", e);
          }
        }
      };

  private ValueHolders() {}

  private static Set<Class<?>> classesOf(Object... examples) {
    return Stream.of(examples).map(Object::getClass).collect(Collectors.toUnmodifiableSet());
  }

  private static boolean mayHold(Class<?> type) {
    return type.isInterface()
        || type.isRecord()
        || type == Object.class
        || type == Optional.class
        || Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type);
  }

  /** Whether the value is a live collection, or has one so many holders deep. Inside the graph. */
  static boolean holdsLive(@Nullable Object value, int depth) {
    if (value == null || value instanceof String || value instanceof Number) {
      return false;
    } else if (Traits.isLive(value) || value instanceof DerivedList.Group || wrapsLive(value)) {
      return true;
    }
    return depth > 0 && parts(value).stream().anyMatch(part -> holdsLive(part, depth - 1));
  }

  /** An unmodifiable view hides what it shows, but a read through it is still tracked. */
  static boolean wrapsLive(Object value) {
    return WRAPPERS.contains(value.getClass())
        && ComputedNode.readsAnySource(
            Engines.current(),
            () -> value instanceof Map<?, ?> map ? map.size() : ((Collection<?>) value).size());
  }

  /** Returns a new list of what a holder holds. For anything else, it is empty. */
  static List<@Nullable Object> parts(Object value) {
    List<@Nullable Object> parts = new ArrayList<>();
    if (value instanceof Optional<?> optional) {
      optional.ifPresent(parts::add);
    } else if (value instanceof Record) {
      RECORDS.get(value.getClass()).ifPresent(access -> addComponents(value, access, parts));
    } else if (value.getClass() == ENTRY) {
      parts.add(((Map.Entry<?, ?>) value).getKey());
      parts.add(((Map.Entry<?, ?>) value).getValue());
    } else if (COLLECTIONS.contains(value.getClass())) {
      if (value instanceof Map<?, ?> map) {
        map.forEach((key, item) -> Collections.addAll(parts, key, item));
      } else {
        parts.addAll((List<?>) value);
      }
    }
    return parts;
  }

  private static void addComponents(
      Object value, RecordAccess access, List<@Nullable Object> parts) {
    try {
      for (Method accessor : access.accessors) {
        parts.add(accessor.invoke(value));
      }
    } catch (ReflectiveOperationException failure) {
      throw BeanType.unwrapped(failure);
    }
  }

  /** Returns a holder that can stand wherever this one can, with other {@link #parts}. */
  static Object rebuilt(Object holder, List<@Nullable Object> parts) {
    if (holder instanceof Optional) {
      return Optional.ofNullable(parts.get(0));
    } else if (holder instanceof List) {
      return parts;
    } else if (holder instanceof Record) {
      try {
        return RECORDS
            .get(holder.getClass())
            .orElseThrow()
            .constructor
            .newInstance(parts.toArray());
      } catch (ReflectiveOperationException failure) {
        throw BeanType.unwrapped(failure);
      }
    }
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < parts.size(); i += 2) {
      map.put(parts.get(i), parts.get(i + 1));
    }
    return holder instanceof Map ? map : map.entrySet().iterator().next();
  }
}
