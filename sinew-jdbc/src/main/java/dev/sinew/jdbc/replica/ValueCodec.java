package dev.sinew.jdbc.replica;

import dev.sinew.jdbc.document.DocumentNode;
import dev.sinew.json.values.AllowedTypes;
import dev.sinew.json.values.PlainData;
import dev.sinew.json.values.ValueMapper;
import dev.sinew.store.Stores;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.declaration.Types;
import dev.sinew.store.transfer.ValueException;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.ComputedProperty;
import dev.sinew.store.tree.ObjectBranch;
import dev.sinew.store.tree.Stored;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Spells the values that are no containers, so that each comes back equal and of the same class.
 */
public final class ValueCodec {
  private static final String SHALLOW = "shallow";

  /** An operation, its node and its pair lie around a value, and parsing has a limit on depth. */
  private static final int DEEPEST = PlainData.MAX_DEPTH - 8;

  private final ValueMapper values;
  private final AllowedTypes types;

  /**
   * The examples are the classes that an untyped place may hold, besides plain ones and records.
   */
  ValueCodec(ValueMapper values, Map<String, Class<?>> examples) {
    this.values = values;
    types = new AllowedTypes(examples);
  }

  /** Throws a {@link ValueException} for a value that would not come back. */
  @Nullable Object write(@Nullable Object stored, Type type) {
    if (stored instanceof ComputedProperty || stored instanceof Stored.Live) {
      throw new ValueException(
          "a signal or a function cannot be kept in a database. Keep its value, or derive it outside the store.");
    }
    Object value = Stored.expose(stored);
    if (value != null && Stores.isLive(value)) {
      throw new ValueException(
          "a part of a store is used here as a key or a plain value, so another JVM could not tell which it is. Use its id, or a copy.");
    }
    boolean isShallow = stored instanceof Stored.Shallow;
    if (type != Object.class) {
      Object data = spell(value, type);
      return data instanceof Map || data instanceof List ? Map.of(DocumentNode.VALUE, data) : data;
    } else if (PlainData.isScalar(value) && !isShallow && !(value instanceof Double)) {
      // A Double names its type. Its digits cannot tell it from a BigDecimal, since JDKs differ in
      // how they print some.
      return value;
    }
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    if (value != null) {
      Class<?> own =
          value instanceof List
              ? List.class
              : value instanceof Set
                  ? Set.class
                  : value instanceof Map ? Map.class : ValueMapper.classOf(value);
      json.put(
          DocumentNode.TYPE,
          own.isRecord() && find(own.getName()) == own ? own.getName() : types.nameOf(own));
      json.put(DocumentNode.VALUE, spell(value, own));
    }
    if (isShallow) {
      json.put(SHALLOW, true);
    }
    return json;
  }

  private @Nullable Object spell(@Nullable Object value, Type type) {
    Object data = values.spellExactly(value, type);
    if (PlainData.depth(data) > DEEPEST) {
      throw PlainData.tooDeep();
    }
    return data;
  }

  /** Returns the value as a place of the shape stores it. */
  @Nullable Object read(@Nullable Object json, Shape place) {
    Object value = read(json, place.type);
    boolean isShallow =
        place.kind == Shape.Kind.SHALLOW
            || (place.kind == Shape.Kind.ANY
                && json instanceof Map<?, ?> map
                && map.containsKey(SHALLOW));
    return isShallow ? new Stored.Shallow(value) : value;
  }

  @Nullable Object read(@Nullable Object json, Type declared) {
    Object data = json instanceof Map<?, ?> map ? map.get(DocumentNode.VALUE) : json;
    Type type = declared;
    if (declared == Object.class
        && json instanceof Map<?, ?> map
        && map.get(DocumentNode.TYPE) instanceof String name) {
      type = find(name);
      if (type == null) {
        throw new ValueException(
            "this is a "
                + name
                + ", which this program lacks, or has no example of in the store's initial data.");
      }
    }
    if (data == null && !Types.raw(type).isPrimitive()) {
      return ObjectBranch.zero(Types.raw(type));
    }
    return type instanceof Class<?> plain
            && Types.boxed(plain).isInstance(data)
            && plain != Set.class
        ? data
        : values.read(data, type);
  }

  static boolean namesType(@Nullable Object json) {
    return json instanceof Map<?, ?> map && map.get(DocumentNode.TYPE) instanceof String;
  }

  /**
   * Reads a value for a migration. One of a class that this program lacks stays a map of its type
   * and its value, so that the migration can replace it.
   */
  @Nullable Object readWithoutModel(@Nullable Object json) {
    if (json instanceof Map<?, ?> map
        && map.get(DocumentNode.TYPE) instanceof String name
        && find(name) == null) {
      return values.read(map, Map.class); // A copy that may be edited.
    }
    return read(json, Object.class);
  }

  private @Nullable Class<?> find(String name) {
    Class<?> known = types.find(name);
    return known != null
        ? known
        : AllowedTypes.named(name, ValueCodec.class.getClassLoader())
            .filter(Class::isRecord)
            .findFirst()
            .orElse(null);
  }

  /**
   * Whether the stored value is the one that is spelt so. Equal ones may differ, as entities do.
   */
  boolean spells(@Nullable Object stored, Shape place, @Nullable Object json) {
    try {
      return Stored.isData(stored)
          && !(stored instanceof Branch)
          && Objects.equals(write(stored, place.type), json);
    } catch (ValueException unsaveable) {
      return false;
    }
  }
}
