package dev.sinew.store.reconcile;

import dev.sinew.store.declaration.BeanType;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.tree.Stored;
import java.lang.reflect.Array;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A record or a bean as incoming data. A getter is called only when its value is asked for, so a
 * property that the store ignores loads nothing from a database.
 */
final class BeanData extends AbstractMap<String, @Nullable Object> {
  final Object bean;
  private final Map<String, BeanType.Accessor> properties = new LinkedHashMap<>();

  private final @Nullable NestedBeans nested;

  /**
   * Derived getters count only if {@code isWanted} says so. {@code nested} is told of each value
   * that is read, and is null for a place with a declared type.
   */
  BeanData(Object bean, Predicate<String> isWanted, @Nullable NestedBeans nested) {
    this.bean = bean;
    this.nested = nested;
    BeanType.of(bean.getClass())
        .propertiesAs(isWanted)
        .forEach(
            (name, property) -> {
              if (property.isStored() || isWanted.test(name)) {
                properties.put(name, property);
              }
            });
  }

  /** A value with an {@code Optional} put on or taken off, as its place is declared. */
  static @Nullable Object fitted(@Nullable Object value, Shape place) {
    if (place.raw == Optional.class) {
      return value instanceof Optional ? value : Optional.ofNullable(value);
    }
    return place.raw == Object.class ? value : Stored.content(value);
  }

  /** The items of a collection or an array, and null for anything else. */
  static @Nullable Collection<?> items(@Nullable Object value) {
    if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(index -> Array.get(value, index))
          .toList();
    }
    return value instanceof Collection<?> items ? items : null;
  }

  @Override
  public Set<String> keySet() {
    return properties.keySet();
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return properties.containsKey(key);
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    BeanType.Accessor property = properties.get(key);
    return property == null ? null : read(property);
  }

  private @Nullable Object read(BeanType.Accessor property) {
    Object value = property.get(bean);
    if (nested != null) {
      nested.note(value, property.type(bean.getClass()));
    }
    return value;
  }

  @Override
  public Set<Entry<String, @Nullable Object>> entrySet() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    properties.forEach((name, property) -> values.put(name, read(property)));
    return values.entrySet();
  }

  /** By the bean's own equality: comparing its properties could go round a cycle. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BeanData data && bean.equals(data.bean);
  }

  @Override
  public int hashCode() {
    return bean.hashCode();
  }
}
