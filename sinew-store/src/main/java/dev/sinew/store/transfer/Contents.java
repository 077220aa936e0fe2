package dev.sinew.store.transfer;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.Shape;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one object, list, map or set held directly at one moment. */
public final class Contents {
  /**
   * Stands for an object that is referred to, until a snapshot puts its id or its contents there.
   */
  public record Reference(Container target) {}

  /** One of {@code OBJECT}, {@code LIST}, {@code MAP} and {@code SET}. */
  public final Shape.Kind kind;

  /** The same object for two copies of one container, so that a cycle can be found. */
  public final Object identity;

  private final @Nullable Class<?> type;
  private final @Nullable Object @Nullable [] keys;
  final @Nullable Object[] values;

  private Contents(
      Shape.Kind kind,
      Object identity,
      @Nullable Class<?> type,
      @Nullable Object @Nullable [] keys,
      @Nullable Object[] values) {
    this.kind = kind;
    this.identity = identity;
    this.type = type;
    this.keys = keys;
    this.values = values;
  }

  /** The values are in the order of the interface's {@link Declaration#properties}. */
  public static Contents ofObject(Object identity, Class<?> type, @Nullable Object[] values) {
    return new Contents(Shape.Kind.OBJECT, identity, type, null, values);
  }

  public static Contents ofMap(
      Object identity, @Nullable Object[] keys, @Nullable Object[] values) {
    return new Contents(Shape.Kind.MAP, identity, null, keys, values);
  }

  public static Contents ofItems(Object identity, Shape.Kind kind, @Nullable Object[] values) {
    return new Contents(kind, identity, null, null, values);
  }

  /** The contents of a plain map or collection, or null if the value is neither. */
  public static @Nullable Contents ofPlain(@Nullable Object value) {
    if (value instanceof ObjectCopy copy && copy.hasOnlyItsProperties()) {
      return ofObject(
          copy,
          copy.type(),
          Declaration.of(copy.type()).properties.stream()
              .map(property -> copy.get(property.name()))
              .toArray());
    } else if (value instanceof Map<?, ?> map) {
      return ofMap(map, map.keySet().toArray(), map.values().toArray());
    }
    return value instanceof Collection<?> items
        ? ofItems(items, items instanceof Set ? Shape.Kind.SET : Shape.Kind.LIST, items.toArray())
        : null;
  }

  /** The interface of an object. */
  public Class<?> type() {
    return requireNonNull(type);
  }

  public int size() {
    return values.length;
  }

  /** A map's key, or an object's property name. */
  public @Nullable Object key(int index) {
    return keys != null ? keys[index] : Declaration.of(type()).properties.get(index).name();
  }

  /** In a {@linkplain DataSnapshot#whole whole copy}, a plain value or further contents. */
  public @Nullable Object value(int index) {
    return values[index];
  }

  Contents copy() {
    return new Contents(kind, identity, type, keys, values.clone());
  }
}
