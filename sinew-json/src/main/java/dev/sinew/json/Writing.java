package dev.sinew.json;

import dev.sinew.json.values.PlainData;
import dev.sinew.json.values.Values;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.declaration.Types;
import dev.sinew.store.transfer.Contents;
import dev.sinew.store.transfer.DataSnapshot;
import dev.sinew.store.transfer.ObjectCopy;
import dev.sinew.store.transfer.ValueException;
import java.lang.reflect.Type;
import java.util.ArrayList;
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
final class Writing {
  private final JsonGenerator out;
  private final Values values;
  private final @Nullable DataSnapshot snapshot;
  private final @Nullable TypeNotes notes;

  /** Where the writing is. After a {@link ValueException}, that is the place of the fault. */
  final List<String> path = new ArrayList<>();

  /** The containers that we are inside, each with the length of the path to it. */
  private final IdentityHashMap<Object, Integer> open = new IdentityHashMap<>();

  /** Inside a shallow value, whose containers are plain ones and not the snapshot's. */
  private int plainDepth;

  Writing(
      JsonGenerator out,
      Values values,
      @Nullable DataSnapshot snapshot,
      @Nullable TypeNotes notes) {
    this.out = out;
    this.values = values;
    this.snapshot = snapshot;
    this.notes = notes;
  }

  /** Writes what a place in a container of that kind holds. */
  void write(@Nullable Object given, Shape place, Shape.Kind holder, Outline initial) {
    Object value =
        place.isOptional && given instanceof Optional<?> optional ? optional.orElse(null) : given;
    if (value instanceof Contents contents) {
      container(contents, place, initial);
    } else if (value == null) {
      out.writeNull();
    } else if (place.isRef
        && place.kind == Shape.Kind.OBJECT
        && !(value instanceof ObjectCopy)
        && !place.raw.isInstance(value)) {
      data(values.spellExactly(value, place.idShape().type));
    } else if (Places.holdsAValue(place, holder)) {
      data(values.spellExactly(value, place.type));
    } else if (place.kind == Shape.Kind.OBJECT && place.raw.isInstance(value)) {
      data(Subtypes.spell(value, place, values));
    } else {
      Contents plain = Contents.ofPlain(value);
      if (plain == null) {
        untyped(value, initial);
      } else {
        plainDepth++;
        container(plain, place, initial);
        plainDepth--;
      }
    }
  }

  private void untyped(Object value, Outline initial) {
    Object data =
        PlainData.isScalar(value) ? value : values.spellExactly(value, Values.classOf(value));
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

  void container(Contents contents, Shape place, Outline initial) {
    Integer start = open.put(contents.identity, path.size());
    if (start != null) {
      throw new ValueException(
          "this leads back to "
              + (start == 0 ? "the top" : Pointers.format(path.subList(0, start)))
              + ", and JSON cannot hold a cycle. Refer to it by an id instead.");
    }
    requireRoomFor(1);
    if (notes != null && Places.isUntyped(place) && !path.isEmpty()) {
      notes.container(path, contents, initial);
    }
    Shape shape = Places.of(contents, place);
    if (contents.kind == Shape.Kind.OBJECT) {
      object(contents, shape, place, initial);
    } else if (contents.kind == Shape.Kind.MAP) {
      map(contents, shape, initial);
    } else {
      out.writeStartArray();
      for (int i = 0; i < contents.size(); i++) {
        path.add(String.valueOf(i));
        write(take(contents, i), Places.at(shape, i), contents.kind, initial.below(contents, i));
        path.remove(path.size() - 1);
      }
      out.writeEndArray();
    }
    open.remove(contents.identity);
  }

  private void object(Contents contents, Shape shape, Shape place, Outline initial) {
    out.writeStartObject();
    if (place.kind == Shape.Kind.OBJECT && shape != place) {
      out.writeStringProperty(Subtypes.TYPE, Subtypes.nameOf(shape.raw, place.raw));
    }
    PropertyKeys keys = PropertyKeys.of(shape.raw);
    for (int i = 0; i < contents.size(); i++) {
      String key = keys.keyToWrite(String.valueOf(contents.key(i)));
      if (key != null) {
        enter(key);
        write(take(contents, i), Places.at(shape, i), contents.kind, initial.below(contents, i));
        path.remove(path.size() - 1);
      }
    }
    endObject();
  }

  private void map(Contents contents, Shape shape, Outline initial) {
    out.writeStartObject();
    Map<String, @Nullable Object> spelt = new HashMap<>();
    for (int i = 0; i < contents.size(); i++) {
      Object key = contents.key(i);
      String name = spellKey(key, shape, values);
      enter(name);
      if (spelt.put(name, key) != null) {
        throw new ValueException("two keys of this map are spelt alike. Change one of them.");
      } else if (notes != null && key != null && keyType(shape) == Object.class) {
        notes.key(path, key);
      }
      write(take(contents, i), Places.at(shape, i), contents.kind, initial.below(contents, i));
      path.remove(path.size() - 1);
    }
    if (notes != null && shape.kind == Shape.Kind.ANY && initial.isLike(contents)) {
      notes.removed(path, spelt, initial);
    }
    endObject();
  }

  static String spellKey(@Nullable Object key, Shape map, Values values) {
    Type declared = keyType(map);
    return values.spellKey(
        key, declared == Object.class && key != null ? Values.classOf(key) : declared);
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

  private @Nullable Object take(Contents holder, int index) {
    return snapshot != null && plainDepth == 0 ? snapshot.take(holder, index) : holder.value(index);
  }
}
