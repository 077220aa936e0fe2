package dev.sinew.json;

import dev.sinew.json.values.PlainData;
import dev.sinew.json.values.ValueMapper;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Contents;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a store's initial data has at one place, as far as that sways a load. An untyped place is
 * read by the example of what it holds, so the next start reads a file by this.
 *
 * @param example a value, or an object's interface
 * @param inside the outlines by key, or for a list or a set, that of any item under {@link #ITEM}
 */
record InitialShape(
    Kind kind, @Nullable Object example, Map<@Nullable Object, InitialShape> inside) {
  enum Kind {
    /** Nothing that would be taken for an example. */
    NONE,
    VALUE,
    OBJECT,
    MAP,
    LIST,
    SET,
    /** Which example a load takes here, or anywhere below, cannot be foreseen. */
    MIXED
  }

  static final InitialShape NONE = new InitialShape(Kind.NONE, null, Map.of());
  static final InitialShape MIXED = new InitialShape(Kind.MIXED, null, Map.of());
  private static final String ITEM = "item";

  /** Returns the initial shape of one part of the contents that now stand in this place. */
  InitialShape below(Contents contents, int index) {
    if (kind == Kind.MIXED) {
      return this;
    } else if (inside.isEmpty() || !isLike(contents)) {
      return NONE;
    }
    boolean hasKeys = kind == Kind.OBJECT || kind == Kind.MAP;
    return inside.getOrDefault(hasKeys ? contents.key(index) : ITEM, NONE);
  }

  boolean isLike(Contents contents) {
    return kind == kindOf(contents) && (kind != Kind.OBJECT || example == contents.type());
  }

  private static Kind kindOf(Contents contents) {
    return switch (contents.kind) {
      case OBJECT -> Kind.OBJECT;
      case MAP -> Kind.MAP;
      case SET -> Kind.SET;
      default -> Kind.LIST;
    };
  }

  /**
   * Makes the outline of a whole copy of a store, and collects the classes in its untyped places.
   */
  static final class Builder {
    final Map<String, Class<?>> classes = new HashMap<>();
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

    InitialShape of(Contents contents, Shape place, boolean isInAList) {
      if (open.size() >= PlainData.MAX_DEPTH || !open.add(contents.identity)) {
        return MIXED;
      }
      Shape shape = DeclaredShapes.of(contents, place);
      Kind kind = kindOf(contents);
      boolean hasKeys = kind == Kind.OBJECT || kind == Kind.MAP;
      Map<@Nullable Object, InitialShape> inside = new HashMap<>();
      for (int i = 0; i < contents.size(); i++) {
        InitialShape part = at(contents, i, DeclaredShapes.at(shape, i), isInAList || !hasKeys);
        if (!hasKeys) {
          inside.merge(ITEM, part, (a, b) -> a.isAlike(b) ? a : MIXED);
        } else if (part.kind != Kind.NONE || (shape.kind == Shape.Kind.ANY && !isInAList)) {
          inside.put(contents.key(i), part);
        }
      }
      open.remove(contents.identity);
      if (!hasKeys) {
        inside.remove(ITEM, NONE);
      }
      Class<?> type = kind == Kind.OBJECT ? contents.type() : null;
      if (type != null) {
        classes.put(type.getName(), type);
      }
      if (!isInAList) {
        return new InitialShape(kind, type, inside);
      }
      // An item of a list may be merged into any old item, or be made new.
      boolean isAnExample =
          DeclaredShapes.isUntyped(place) && (kind == Kind.OBJECT || kind == Kind.SET);
      if (inside.isEmpty() && !isAnExample) {
        return NONE;
      }
      return isAnExample || !DeclaredShapes.isUntyped(place)
          ? MIXED
          : new InitialShape(kind, null, inside);
    }

    private InitialShape at(Contents holder, int index, Shape place, boolean isInAList) {
      Object value = holder.value(index);
      Object key = holder.kind == Shape.Kind.MAP ? holder.key(index) : null;
      if (key != null) {
        classes.putIfAbsent(ValueMapper.classOf(key).getName(), ValueMapper.classOf(key));
      }
      if (value instanceof Contents contents) {
        return of(contents, place, isInAList);
      } else if (value == null || !DeclaredShapes.isUntyped(place) || PlainData.isScalar(value)) {
        return NONE;
      }
      Contents shallow = Contents.ofPlain(value);
      if (shallow != null) {
        return of(shallow, place, true).kind == Kind.NONE ? NONE : MIXED;
      }
      classes.put(ValueMapper.classOf(value).getName(), ValueMapper.classOf(value));
      return place.kind == Shape.Kind.SHALLOW
          ? NONE
          : new InitialShape(Kind.VALUE, value, Map.of());
    }
  }

  private boolean isAlike(InitialShape other) {
    return kind == other.kind
        && (example == null
            || (other.example != null
                && ValueMapper.classOf(example) == ValueMapper.classOf(other.example)))
        && inside.keySet().equals(other.inside.keySet())
        && inside.keySet().stream()
            .allMatch(
                key ->
                    inside.getOrDefault(key, NONE).isAlike(other.inside.getOrDefault(key, NONE)));
  }
}
