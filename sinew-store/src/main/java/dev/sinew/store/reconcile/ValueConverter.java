package dev.sinew.store.reconcile;

import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.declaration.Types;
import dev.sinew.store.transfer.DataFormat;
import dev.sinew.store.transfer.ObjectCopy;
import dev.sinew.store.transfer.Typed;
import dev.sinew.store.transfer.ValueException;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.ObjectBranch;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns incoming data into values, keys and property names, through its format if it has one, and
 * says where it does not fit.
 */
final class ValueConverter {
  private final @Nullable DataFormat format;
  private final DataWalker walker;

  ValueConverter(@Nullable DataFormat format, DataWalker walker) {
    this.format = format;
    this.walker = walker;
  }

  @Nullable Object value(@Nullable Object data, Type type) {
    Class<?> raw = Types.raw(type);
    if (data == null) {
      if (raw.isPrimitive()) {
        throw mismatch(null, raw, raw.getName());
      }
      return ObjectBranch.zero(raw);
    }
    Class<?> boxed = Types.boxed(raw);
    if (format == null && raw == Optional.class && data instanceof Optional<?> optional) {
      Object content = optional.orElse(null);
      Object fitted = content == null ? null : value(content, Types.argument(type, 0));
      return fitted == content ? optional : Optional.ofNullable(fitted);
    } else if (boxed.isInstance(data) && (type instanceof Class || format == null)) {
      return data;
    } else if (format != null) {
      DataFormat reader = format;
      return this.<@Nullable Object>located(raw, () -> reader.apply(data, type));
    } else if (data instanceof Integer number && (boxed == Long.class || boxed == Double.class)) {
      return boxed == Long.class ? (Object) number.longValue() : (Object) number.doubleValue();
    }
    throw mismatch(data, raw, raw.getSimpleName());
  }

  /** A map's key as its declared type. */
  @Nullable Object key(@Nullable Object given, Shape map) {
    Type type = Types.argument(map.type, 0);
    if (given == null || Types.raw(type).isInstance(given) || format == null) {
      return given == null ? null : value(given, type);
    }
    DataFormat reader = format;
    return this.<@Nullable Object>located(Types.raw(type), () -> reader.key(given, type));
  }

  /** The data as the class of {@code example}, if that loses nothing. Otherwise the data itself. */
  Object like(Object data, @Nullable Object example) {
    return example == null
            || format == null
            || example.getClass() == data.getClass()
            || example instanceof String
        ? data
        : format.readLike(data, example);
  }

  /** Whether the data is exactly what the value would be saved as. */
  boolean spells(@Nullable Object value, Object data) {
    return value != null && format != null && format.spells(value, data);
  }

  /** The data, with the components that a record lacks taken from the initial one at this key. */
  @Nullable Object completed(
      @Nullable Object data, Shape shape, Branch holder, @Nullable Object key) {
    if (format == null || !(data instanceof Map<?, ?> components)) {
      return data;
    }
    Record initial = holder.tree.initialRecords.at(holder, key);
    return initial == null ? data : format.complete(components, shape.type, initial);
  }

  /** Returns the type that the data names, or null if that is left to the declaration. */
  @Nullable Typed typed(@Nullable Object data, Shape declared) {
    if (data instanceof Typed typed) {
      return typed;
    }
    if (declared.kind != Shape.Kind.OBJECT || !(data instanceof Map<?, ?> map)) {
      return null;
    }
    if (data instanceof ObjectCopy copy && declared.raw.isAssignableFrom(copy.type())) {
      return new Typed(copy.type(), copy);
    }
    DataFormat reader = format;
    return reader == null
        ? null
        : this.<@Nullable Typed>located(declared.raw, () -> reader.typed(map, declared.raw));
  }

  /** The name of the property that a key of the data stands for. Null for a key to skip. */
  @Nullable String propertyOf(Declaration declaration, @Nullable Object key) {
    String name = String.valueOf(key);
    return format == null ? name : format.propertyOf(declaration, name);
  }

  /** The key for a property in the data. Null for a property that the data never sets. */
  @Nullable String keyOf(Declaration declaration, String property) {
    return format == null ? property : format.keyOf(declaration, property);
  }

  /** The key under which this data has the property, or null if it lacks it. */
  @Nullable Object keyIn(Map<?, ?> data, Declaration declaration, String property) {
    String usual = keyOf(declaration, property);
    if (usual == null || data.containsKey(usual)) {
      return usual;
    }
    return data.keySet().stream()
        .filter(key -> property.equals(propertyOf(declaration, key)))
        .findFirst()
        .orElse(null);
  }

  MismatchException mismatch(@Nullable Object data, Class<?> type, String expected) {
    String problem = format == null ? null : format.mismatch(data, type);
    String found =
        data == null
            ? "null"
            : data instanceof Map
                ? "an object"
                : data instanceof Collection ? "a list" : data.getClass().getSimpleName();
    return new MismatchException(
        walker.path(),
        problem != null ? problem : "expected " + expected + ", but found " + found + ".",
        null);
  }

  private <R extends @Nullable Object> R located(Class<?> type, Supplier<R> conversion) {
    try {
      return conversion.get();
    } catch (ValueException refusal) {
      List<@Nullable Object> path = new ArrayList<>(walker.path());
      path.addAll(refusal.path());
      throw new MismatchException(path, refusal.problem(), refusal);
    } catch (RuntimeException refusal) {
      throw new MismatchException(
          walker.path(),
          "this is not a valid " + type.getSimpleName() + ". " + refusal.getMessage(),
          refusal);
    }
  }
}
