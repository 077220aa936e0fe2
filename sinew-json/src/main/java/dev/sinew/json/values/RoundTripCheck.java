package dev.sinew.json.values;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.cfg.MapperConfig;

/**
 * Finds what a value loses on its way through JSON. Where {@code equals} cannot tell, as for an
 * array or a class without one, the parts are compared. Transient and ignored fields may be lost.
 */
final class RoundTripCheck {
  /** {@code field} is empty for the value itself. */
  record Loss(String field, @Nullable Object saved, @Nullable Object loaded) {}

  private final MapperConfig<?> config;
  private final IdentityHashMap<Object, Object> compared = new IdentityHashMap<>();

  private RoundTripCheck(MapperConfig<?> config) {
    this.config = config;
  }

  static @Nullable Loss between(
      @Nullable Object saved, @Nullable Object loaded, MapperConfig<?> config) {
    return areEqual(saved, loaded) ? null : new RoundTripCheck(config).find("", saved, loaded);
  }

  /**
   * Calls equals both ways, since a Date equals a Timestamp and not the reverse. URLs are not
   * compared so, since their equals asks a name server.
   */
  private static boolean areEqual(@Nullable Object a, @Nullable Object b) {
    return a == b || (a != null && b != null && !(a instanceof URL) && a.equals(b) && b.equals(a));
  }

  private @Nullable Loss find(String field, @Nullable Object saved, @Nullable Object loaded) {
    if (areEqual(saved, loaded) || (saved == null && isEmptyOptional(loaded))) {
      return null;
    } else if (saved == null || loaded == null) {
      return new Loss(field, saved, loaded);
    } else if (compared.put(saved, loaded) == loaded) {
      return null;
    }
    List<?> savedParts = partsOf(saved);
    List<?> loadedParts = partsOf(loaded);
    if (savedParts != null && loadedParts != null) {
      boolean isUnordered = saved instanceof Set || saved instanceof Map;
      return savedParts.size() != loadedParts.size() || !areOfOneKind(saved, loaded)
          ? new Loss(field, saved, loaded)
          : isUnordered
              ? inAnyOrder(field, savedParts, loadedParts)
              : inOrder(field, savedParts, loadedParts);
    } else if (saved.getClass() != loaded.getClass()) {
      return new Loss(field, saved, loaded);
    } else if (isOfTheJdk(saved.getClass())) {
      return looksTheSame(saved, loaded) ? null : new Loss(field, saved, loaded);
    }
    return inFields(field, saved, loaded);
  }

  /** An Optional is never null: the store reads that as empty. */
  private static boolean isEmptyOptional(@Nullable Object value) {
    return value != null
        && value.getClass().getName().startsWith("java.util.Optional")
        && value.toString().endsWith(".empty");
  }

  private static @Nullable List<?> partsOf(Object value) {
    List<@Nullable Object> parts = new ArrayList<>();
    if (value instanceof Collection<?> items) {
      parts.addAll(items);
    } else if (value instanceof Map<?, ?> map) {
      parts.addAll(map.entrySet());
    } else if (value instanceof Map.Entry<?, ?> entry) {
      parts.add(entry.getKey());
      parts.add(entry.getValue());
    } else if (value instanceof Optional<?> optional) {
      optional.ifPresent(parts::add);
    } else if (value instanceof AtomicReference<?> reference) {
      parts.add(reference.get());
    } else if (value.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(value); i++) {
        parts.add(Array.get(value, i));
      }
    } else {
      return null;
    }
    return parts;
  }

  private static boolean areOfOneKind(Object saved, Object loaded) {
    return Stream.of(List.class, Set.class, Map.class, Map.Entry.class, Optional.class)
            .allMatch(kind -> !kind.isInstance(saved) || kind.isInstance(loaded))
        && saved.getClass().isArray() == loaded.getClass().isArray();
  }

  private @Nullable Loss inOrder(String field, List<?> saved, List<?> loaded) {
    for (int i = 0; i < saved.size(); i++) {
      Loss loss = find(field, saved.get(i), loaded.get(i));
      if (loss != null) {
        return loss;
      }
    }
    return null;
  }

  /**
   * Compares two collections whose order does not count. The order is nearly always kept, so each
   * search ends at its first try.
   */
  private @Nullable Loss inAnyOrder(String field, List<?> saved, List<?> loaded) {
    List<@Nullable Object> unmatched = new ArrayList<>(loaded);
    for (int i = saved.size() - 1; i >= 0; i--) {
      int match = i;
      while (match >= 0 && between(saved.get(i), unmatched.get(match), config) != null) {
        match--;
      }
      if (match < 0) {
        return new RoundTripCheck(config).find(field, saved.get(i), unmatched.get(i));
      }
      unmatched.remove(match);
    }
    return null;
  }

  private static boolean isOfTheJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader == ClassLoader.getPlatformClassLoader();
  }

  private static boolean looksTheSame(Object saved, Object loaded) {
    if (saved instanceof Calendar a && loaded instanceof Calendar b) {
      return a.compareTo(b) == 0 && a.getTimeZone().hasSameRules(b.getTimeZone());
    } else if (saved instanceof Pattern a && loaded instanceof Pattern b) {
      return a.flags() == b.flags() && a.pattern().equals(b.pattern());
    }
    return (saved instanceof URL || !hasEquals(saved.getClass()))
        && saved.toString().equals(loaded.toString());
  }

  private static boolean hasEquals(Class<?> type) {
    try {
      return type.getMethod("equals", Object.class).getDeclaringClass() != Object.class;
    } catch (NoSuchMethodException e) {
      throw new LinkageError("Every class has equals.", e);
    }
  }

  private @Nullable Loss inFields(String holder, Object saved, Object loaded) {
    if (saved instanceof Enum) {
      return new Loss(holder, saved, loaded);
    }
    for (Class<?> type = saved.getClass(); !isOfTheJdk(type); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        boolean isData = (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0;
        if (isData && !field.isSynthetic() && !isIgnored(field, saved.getClass())) {
          Loss loss = inField(holder, field, saved, loaded);
          if (loss != null) {
            return loss;
          }
        }
      }
    }
    return null;
  }

  private @Nullable Loss inField(String holder, Field field, Object saved, Object loaded) {
    String name = holder.isEmpty() ? field.getName() : holder + "." + field.getName();
    try {
      if (field.trySetAccessible()) {
        return find(name, field.get(saved), field.get(loaded));
      }
      // In a module that is not open, only the class's own equals has a say.
      return hasEquals(saved.getClass()) ? new Loss(holder, saved, loaded) : null;
    } catch (IllegalAccessException e) {
      throw new LinkageError("The field was made accessible.", e);
    }
  }

  private boolean isIgnored(Field field, Class<?> holder) {
    for (Class<?> type = holder; !isOfTheJdk(type); type = type.getSuperclass()) {
      Class<?> mixIn = config.findMixInClassFor(type);
      if (ignores(type, field.getName()) || (mixIn != null && ignores(mixIn, field.getName()))) {
        return true;
      }
    }
    return false;
  }

  private static boolean ignores(Class<?> type, String name) {
    JsonIgnoreProperties listed = type.getAnnotation(JsonIgnoreProperties.class);
    return (listed != null && List.of(listed.value()).contains(name))
        || Stream.concat(
                Stream.of(type.getDeclaredFields()).filter(field -> field.getName().equals(name)),
                Stream.of(type.getDeclaredMethods()).filter(method -> isAccessor(method, name)))
            .map(member -> member.getAnnotation(JsonIgnore.class))
            .anyMatch(ignore -> ignore != null && ignore.value());
  }

  private static boolean isAccessor(Method method, String name) {
    return Stream.of("", "get", "is", "set")
        .anyMatch(prefix -> method.getName().equalsIgnoreCase(prefix + name));
  }
}
