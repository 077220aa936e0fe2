package dev.sinew.json;

import dev.sinew.json.values.PlainData;
import dev.sinew.json.values.ValueMapper;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.declaration.Types;
import dev.sinew.store.transfer.Contents;
import dev.sinew.store.transfer.DataSnapshot;
import dev.sinew.store.transfer.ObjectCopy;
import dev.sinew.store.transfer.ValueException;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/**
 * Writes a store's data by its declared types. The objects, maps and lists are written here, so no
 * setting of a mapper changes them. A value that would not load as an equal one is refused.
 */
final class StoreWriter {
  /**
   * A container that is being written. These are on a stack of their own, so depth costs the
   * thread's none.
   */
  private static final class Level {
    final Contents contents;
    final Shape shape;
    final InitialShape initial;

    /**
     * Whether it is inside a shallow value, whose containers are plain ones and not the snapshot's.
     */
    final boolean isPlain;

    /** A map's keys so far, by their spelling. */
    final Map<String, @Nullable Object> spelt = new HashMap<>();

    int next;

    Level(Contents contents, Shape shape, InitialShape initial, boolean isPlain) {
      this.contents = contents;
      this.shape = shape;
      this.initial = initial;
      this.isPlain = isPlain;
    }
  }

  private final JsonGenerator out;
  private final ValueMapper values;
  private final @Nullable DataSnapshot snapshot;
  private final @Nullable TypeNotes notes;

  /** Where the writing is. After a {@link ValueException}, that is the place of the fault. */
  final List<String> path = new ArrayList<>();

  /** The containers that we are inside, each with the length of the path to it. */
  private final IdentityHashMap<Object, Integer> open = new IdentityHashMap<>();

  private final Deque<Level> levels = new ArrayDeque<>();

  StoreWriter(
      JsonGenerator out,
      ValueMapper values,
      @Nullable DataSnapshot snapshot,
      @Nullable TypeNotes notes) {
    this.out = out;
    this.values = values;
    this.snapshot = snapshot;
    this.notes = notes;
  }

  /** Writes what a place in a container of that kind holds. */
  void write(@Nullable Object given, Shape place, Shape.Kind holder, InitialShape initial) {
    start(given, place, holder, initial);
    finish();
  }

  void container(Contents contents, Shape place, InitialShape initial) {
    open(contents, place, initial, false);
    finish();
  }

  /** Writes a value, or the start of a container. */
  private void start(@Nullable Object given, Shape place, Shape.Kind holder, InitialShape initial) {
    Object value =
        place.isOptional && given instanceof Optional<?> optional ? optional.orElse(null) : given;
    if (value instanceof Contents contents) {
      open(contents, place, initial, false);
    } else if (value == null) {
      out.writeNull();
    } else if (place.isRef
        && place.kind == Shape.Kind.OBJECT
        && !(value instanceof ObjectCopy)
        && !place.raw.isInstance(value)) {
      data(values.spellExactly(value, place.idShape().type));
    } else if (DeclaredShapes.holdsAValue(place, holder)) {
      data(values.spellExactly(value, place.type));
    } else if (place.kind == Shape.Kind.OBJECT && place.raw.isInstance(value)) {
      data(Subtypes.spell(value, place, values));
    } else {
      Contents plain = Contents.ofPlain(value);
      if (plain == null) {
        untyped(value, initial);
      } else {
        open(plain, place, initial, true);
      }
    }
  }

  private void untyped(Object value, InitialShape initial) {
    Object data =
        PlainData.isScalar(value) ? value : values.spellExactly(value, ValueMapper.classOf(value));
    if (notes != null) {
      notes.value(path, value, data, initial);
    }
    data(data);
  }

  private void data(@Nullable Object data) {
    requireRoomFor(PlainData.depth(data));
    PlainData.write(data, out);
  }

  private void requireRoomFor(int levels) {
    if (out.streamWriteContext().getNestingDepth() + levels > PlainData.MAX_DEPTH) {
      throw PlainData.tooDeep();
    }
  }

  private void open(Contents contents, Shape place, InitialShape initial, boolean isPlain) {
    Integer start = open.put(contents.identity, path.size());
    if (start != null) {
      throw new ValueException(
          "this leads back to "
              + (start == 0 ? "the top" : Pointers.format(path.subList(0, start)))
              + ", and JSON cannot hold a cycle. Refer to it by an id instead.");
    }
    requireRoomFor(1);
    if (notes != null && DeclaredShapes.isUntyped(place) && !path.isEmpty()) {
      notes.container(path, contents, initial);
    }
    Shape shape = DeclaredShapes.of(contents, place);
    if (isAnArray(contents)) {
      out.writeStartArray();
    } else {
      out.writeStartObject();
    }
    if (contents.kind == Shape.Kind.OBJECT && place.kind == Shape.Kind.OBJECT && shape != place) {
      out.writeStringProperty(Subtypes.TYPE, Subtypes.nameOf(shape.raw, place.raw));
    }
    levels.push(
        new Level(
            contents, shape, initial, isPlain || (!levels.isEmpty() && levels.element().isPlain)));
  }

  private static boolean isAnArray(Contents contents) {
    return contents.kind != Shape.Kind.OBJECT && contents.kind != Shape.Kind.MAP;
  }

  /** Writes the rest of every container that is open. */
  private void finish() {
    while (!levels.isEmpty()) {
      Level level = levels.element();
      int index = level.next++;
      if (index >= level.contents.size()) {
        close(levels.pop());
        if (!levels.isEmpty()) {
          path.remove(path.size() - 1);
        }
      } else if (enter(level, index)) {
        Contents contents = level.contents;
        Object value =
            snapshot != null && !level.isPlain
                ? snapshot.take(contents, index)
                : contents.value(index);
        start(
            value,
            DeclaredShapes.at(level.shape, index),
            contents.kind,
            level.initial.below(contents, index));
        if (levels.element() == level) {
          path.remove(path.size() - 1);
        }
      }
    }
  }

  /**
   * Writes the key of a part, and adds it to the path. Returns false for a property that is left
   * out.
   */
  private boolean enter(Level level, int index) {
    if (isAnArray(level.contents)) {
      path.add(String.valueOf(index));
      return true;
    }
    Object key = level.contents.key(index);
    if (level.contents.kind == Shape.Kind.OBJECT) {
      String name = PropertyKeys.of(level.shape.raw).keyToWrite(String.valueOf(key));
      if (name != null) {
        enter(name);
      }
      return name != null;
    }
    String name = spellKey(key, level.shape, values);
    enter(name);
    if (level.spelt.put(name, key) != null) {
      throw new ValueException("two keys of this map are spelt alike. Change one of them.");
    } else if (notes != null && key != null && keyType(level.shape) == Object.class) {
      notes.key(path, key);
    }
    return true;
  }

  private void close(Level level) {
    if (notes != null
        && level.contents.kind == Shape.Kind.MAP
        && level.shape.kind == Shape.Kind.ANY
        && level.initial.isLike(level.contents)) {
      notes.removed(path, level.spelt, level.initial);
    }
    if (isAnArray(level.contents)) {
      out.writeEndArray();
    } else {
      endObject();
    }
    open.remove(level.contents.identity);
  }

  static String spellKey(@Nullable Object key, Shape map, ValueMapper values) {
    Type declared = keyType(map);
    return values.spellKey(
        key, declared == Object.class && key != null ? ValueMapper.classOf(key) : declared);
  }

  private static Type keyType(Shape map) {
    Type declared = map.kind == Shape.Kind.MAP ? Types.argument(map.type, 0) : Object.class;
    return Types.raw(declared) == Object.class ? Object.class : declared;
  }

  private void enter(String key) {
    path.add(key);
    if (path.size() == 1 && key.equals(TypeNotes.KEY)) {
      throw new ValueException("Sinew keeps this key for itself. Use another.");
    }
    out.writeName(key);
  }

  private void endObject() {
    if (notes != null && path.isEmpty() && !notes.toData().isEmpty()) {
      out.writeName(TypeNotes.KEY);
      PlainData.write(notes.toData(), out);
    }
    out.writeEndObject();
  }
}
