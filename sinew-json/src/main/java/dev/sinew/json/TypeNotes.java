package dev.sinew.json;

import dev.sinew.json.values.AllowedTypes;
import dev.sinew.json.values.PlainData;
import dev.sinew.json.values.ValueMapper;
import dev.sinew.store.transfer.Contents;
import dev.sinew.store.transfer.ValueException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Collects, during one save, what plain JSON cannot say of untyped places: that a number is a
 * {@code Long}, a list a set, or an initial key gone. Nothing is noted that the next start gets
 * right by the example of its initial data.
 */
final class TypeNotes {
  static final String KEY = "@sinew:types";
  static final String VALUES = "values";
  static final String KEYS = "keys";
  static final String REMOVED = "removed";
  static final String MODEL = "model";

  /** A {@code Double} would be an example for these texts. */
  static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

  private final AllowedTypes types;
  private final JsonData reading;
  private final Map<String, String> values = new LinkedHashMap<>();
  private final Map<String, String> keys = new LinkedHashMap<>();
  private final List<String> removed = new ArrayList<>();

  private final int model;

  TypeNotes(AllowedTypes types, JsonData reading, int model) {
    this.model = model;
    this.types = types;
    this.reading = reading;
  }

  void value(List<String> path, Object value, @Nullable Object data, InitialShape initial) {
    if (!comesBack(value, data, initial)) {
      if (data == null) {
        throw new ValueException(
            "this is in an untyped place, and would load as null. Store null, or declare its type.");
      }
      values.put(Pointers.format(path), types.nameOf(ValueMapper.classOf(value)));
    }
  }

  private boolean comesBack(Object value, @Nullable Object data, InitialShape initial) {
    Object example = initial.kind() == InitialShape.Kind.VALUE ? initial.example() : null;
    if (initial.kind() == InitialShape.Kind.MIXED || data == null) {
      return false;
    } else if (example != null && ValueMapper.classOf(example) == ValueMapper.classOf(value)) {
      return true;
    }
    return isAsParsed(value, data) && (example == null || reading.readLike(data, example) == data);
  }

  private boolean isAsParsed(Object value, Object data) {
    if (value instanceof Long || value instanceof BigInteger || value instanceof BigDecimal) {
      return value.equals(reading.values().spell(value, value.getClass()));
    }
    return PlainData.isScalar(value)
        && value.equals(data)
        && !NOT_FINITE.contains(value.toString());
  }

  void container(List<String> path, Contents contents, InitialShape initial) {
    Class<?> type =
        switch (contents.kind) {
          case OBJECT -> contents.type();
          case MAP -> Map.class;
          case SET -> Set.class;
          default -> List.class;
        };
    boolean isPlain = type == Map.class || type == List.class;
    boolean hasNoExample =
        initial.kind() == InitialShape.Kind.NONE
            || initial.kind() == InitialShape.Kind.MAP
            || initial.kind() == InitialShape.Kind.LIST;
    if (!initial.isLike(contents) && !(isPlain && hasNoExample)) {
      values.put(Pointers.format(path), types.nameOf(type));
    }
  }

  /** Notes the type of a key in an untyped map. The path ends in the key's spelling. */
  void key(List<String> path, Object key) {
    if (!(key instanceof String)) {
      keys.put(Pointers.format(path), types.nameOf(ValueMapper.classOf(key)));
    }
  }

  /** Notes the initial keys of a map that it no longer has. A load would leave them in. */
  void removed(
      List<String> path, Map<String, @Nullable Object> keysBySpelling, InitialShape initial) {
    for (Object key : initial.inside().keySet()) {
      String spelling = String.valueOf(key);
      if (!keysBySpelling.containsKey(spelling) && !keysBySpelling.containsValue(key)) {
        removed.add(Pointers.format(path) + Pointers.format(List.of(spelling)));
      } else if (!keysBySpelling.containsValue(key)) {
        throw new ValueException(
            "this map started with another key that is spelt \"" + spelling + "\". Use that one.");
      }
    }
  }

  /** Returns the notes as plain data, which is empty if there is nothing to note. */
  Map<String, Object> toData() {
    Map<String, Object> data = new LinkedHashMap<>();
    if (model > 0) {
      data.put(MODEL, model);
    }
    if (!values.isEmpty()) {
      data.put(VALUES, values);
    }
    if (!keys.isEmpty()) {
      data.put(KEYS, keys);
    }
    if (!removed.isEmpty()) {
      data.put(REMOVED, removed);
    }
    return data;
  }
}
