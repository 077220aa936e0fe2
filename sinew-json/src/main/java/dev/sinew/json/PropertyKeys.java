package dev.sinew.json;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.transfer.ValueException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys of a store interface's properties, as Jackson's annotations on it say. */
final class PropertyKeys {
  private static final ClassValue<PropertyKeys> KNOWN =
      new ClassValue<>() {
        @Override
        protected PropertyKeys computeValue(Class<?> type) {
          return new PropertyKeys(Declaration.of(type));
        }
      };

  private final Declaration declaration;
  private final Map<String, String> written = new HashMap<>();
  private final Map<String, String> read = new HashMap<>();
  private final Map<String, String> properties = new HashMap<>();
  private final Set<String> skipped = new HashSet<>();
  private boolean skipsUnknown;

  private PropertyKeys(Declaration declaration) {
    this.declaration = declaration;
    withSupertypes(declaration.type)
        .map(type -> type.getAnnotation(JsonIgnoreProperties.class))
        .filter(Objects::nonNull)
        .forEach(
            listed -> {
              skipped.addAll(List.of(listed.value()));
              skipsUnknown |= listed.ignoreUnknown();
            });
    declaration.properties.forEach(property -> addKey(property.name()));
    // A file from before a property was given a key has it under its name.
    read.keySet().forEach(name -> properties.putIfAbsent(name, name));
    for (String name : read.keySet()) {
      JsonAlias aliases = find(name, JsonAlias.class);
      for (String alias : aliases == null ? new String[0] : aliases.value()) {
        properties.putIfAbsent(alias, name);
      }
    }
  }

  static PropertyKeys of(Class<?> type) {
    return KNOWN.get(type);
  }

  private void addKey(String name) {
    JsonProperty property = find(name, JsonProperty.class);
    JsonIgnore ignore = find(name, JsonIgnore.class);
    String key = property == null || property.value().isEmpty() ? name : property.value();
    JsonProperty.Access access = property == null ? JsonProperty.Access.AUTO : property.access();
    boolean isIgnored = (ignore != null && ignore.value()) || skipped.contains(key);
    if (!isIgnored && (written.containsValue(key) || properties.containsKey(key))) {
      throw new ValueException(
          declaration.type.getSimpleName()
              + " has two properties with the key \""
              + key
              + "\". Change a @JsonProperty.");
    }
    if (!isIgnored && access != JsonProperty.Access.WRITE_ONLY) {
      written.put(name, key);
    }
    if (isIgnored || access == JsonProperty.Access.READ_ONLY) {
      skipped.addAll(List.of(key, name));
    } else {
      read.put(name, key);
      properties.put(key, name);
    }
  }

  /** Finds an annotation on the property's getter or setter, or on one that those override. */
  private <A extends Annotation> @Nullable A find(String name, Class<A> annotation) {
    List<Method> accessors =
        declaration.members.keySet().stream().filter(method -> isOf(method, name)).toList();
    return withSupertypes(declaration.type)
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> method.isAnnotationPresent(annotation))
        .filter(method -> accessors.stream().anyMatch(accessor -> isAlike(accessor, method)))
        .map(method -> method.getAnnotation(annotation))
        .findFirst()
        .orElse(null);
  }

  private boolean isOf(Method method, String name) {
    Declaration.Member member = declaration.members.get(method);
    return member != null
        && (member.role() == Declaration.Role.GETTER || member.role() == Declaration.Role.SETTER)
        && declaration.properties.get(member.index()).name().equals(name);
  }

  private static boolean isAlike(Method a, Method b) {
    return a.getName().equals(b.getName()) && a.getParameterCount() == b.getParameterCount();
  }

  private static Stream<Class<?>> withSupertypes(Class<?> type) {
    return Stream.concat(
        Stream.of(type), Stream.of(type.getInterfaces()).flatMap(PropertyKeys::withSupertypes));
  }

  /** Returns the key as JSON has it, or null for a property that is not written. */
  @Nullable String keyToWrite(String property) {
    return written.get(property);
  }

  /** Returns the key as JSON has it, or null for a property that is not read. */
  @Nullable String keyToRead(String property) {
    return read.get(property);
  }

  /**
   * Returns the property that a key stands for, or null for a key that is skipped. An unknown key
   * stands for itself.
   */
  @Nullable String propertyOf(String key) {
    String property = properties.get(key);
    return property != null ? property : skipsUnknown || skipped.contains(key) ? null : key;
  }

  boolean has(String key) {
    return properties.containsKey(key)
        || skipped.contains(key)
        || declaration.byName.containsKey(key);
  }
}
