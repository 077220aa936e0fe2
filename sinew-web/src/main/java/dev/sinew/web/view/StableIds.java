package dev.sinew.web.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sinew.store.Id;
import dev.sinew.store.transfer.Container;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Method;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names that mean the same record after the server has restarted. Null stands for no such name. */
final class StableIds {
  private static final ClassValue<Optional<AccessibleObject>> IDS =
      new ClassValue<>() {
        @Override
        protected Optional<AccessibleObject> computeValue(Class<?> type) {
          return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
              .<AccessibleObject>flatMap(
                  each ->
                      Stream.concat(
                          Stream.of(each.getDeclaredMethods()).filter(StableIds::isAnId),
                          Stream.of(each.getDeclaredFields())
                              .filter(field -> field.getName().equals("id"))))
              .filter(AccessibleObject::trySetAccessible)
              .findFirst();
        }
      };

  private StableIds() {}

  private static boolean isAnId(Method method) {
    return method.getParameterCount() == 0
        && (method.isAnnotationPresent(Id.class) || method.getName().matches("id|getId"));
  }

  /**
   * Returns the name of a plain value, or of an object with an id or with a place of its own in a
   * store.
   */
  static @Nullable String of(@Nullable Object thing) {
    Container part = Container.of(thing);
    if (part != null) {
      String address = addressOf(part);
      return address == null || address.isEmpty() ? null : address;
    } else if (thing instanceof Map.Entry<?, ?> entry) {
      return ofValue(entry.getKey());
    }
    String value = ofValue(thing);
    return value != null ? value : idOf(thing);
  }

  /**
   * Returns the name of a part's place in its store. It is empty for a store's root that has no id.
   */
  static @Nullable String addressOf(Container part) {
    List<?> steps = part.address();
    if (steps == null || steps.stream().anyMatch(step -> ofValue(step) == null)) {
      return null;
    }
    return steps.isEmpty()
        ? ""
        : part.shape().raw.getName() + steps.stream().map(StableIds::ofValue).toList();
  }

  static @Nullable String idOf(@Nullable Object thing) {
    Container part = Container.of(thing);
    String id = ofValue(part != null ? part.id() : plainIdOf(thing));
    // These are what a record has that has not been saved yet.
    return thing == null || id == null || id.isEmpty() || id.equals("0")
        ? null
        : (part != null ? part.shape().raw : thing.getClass()).getName() + " " + id;
  }

  private static @Nullable Object plainIdOf(@Nullable Object thing) {
    AccessibleObject member = thing == null ? null : IDS.get(thing.getClass()).orElse(null);
    try {
      return member instanceof java.lang.reflect.Field field
          ? field.get(thing)
          : member instanceof Method getter ? getter.invoke(thing) : null;
    } catch (ReflectiveOperationException hasNoneYet) {
      return null;
    }
  }

  static @Nullable String ofValue(@Nullable Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    boolean isPlain =
        value instanceof String
            || value instanceof Number
            || value instanceof Character
            || value instanceof Boolean
            || value instanceof UUID
            || value instanceof Temporal;
    return isPlain ? String.valueOf(value) : null;
  }

  /** A short text with no dot, which shows a browser nothing of the parts. */
  static String digest(@Nullable Object... parts) {
    try {
      byte[] sum =
          MessageDigest.getInstance("SHA-256").digest(Arrays.toString(parts).getBytes(UTF_8));
      return Base64.getUrlEncoder().encodeToString(Arrays.copyOf(sum, 6));
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("Every JDK has SHA-256.", e);
    }
  }
}
