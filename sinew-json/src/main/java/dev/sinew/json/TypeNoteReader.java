package dev.sinew.json;

import dev.sinew.json.values.AllowedTypes;
import dev.sinew.json.values.ValueMapper;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Typed;
import dev.sinew.store.transfer.ValueException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Applies a file's {@link TypeNotes} to its data. A note that no longer fits its place, because the
 * file was edited by hand, is passed over.
 */
final class TypeNoteReader {
  private final AllowedTypes types;
  private final ValueMapper values;
  private final Map<?, ?> valueTypes;
  private final Map<?, ?> keyTypes;
  private final Map<String, List<String>> removedByMap = new HashMap<>();

  TypeNoteReader(Map<?, ?> notes, AllowedTypes types, ValueMapper values) {
    this.types = types;
    this.values = values;
    valueTypes = notes.get(TypeNotes.VALUES) instanceof Map<?, ?> noted ? noted : Map.of();
    keyTypes = notes.get(TypeNotes.KEYS) instanceof Map<?, ?> noted ? noted : Map.of();
    for (Object pointer : notes.get(TypeNotes.REMOVED) instanceof List<?> all ? all : List.of()) {
      List<String> steps = Pointers.parse(String.valueOf(pointer));
      if (steps != null && !steps.isEmpty()) {
        removedByMap
            .computeIfAbsent(
                Pointers.format(steps.subList(0, steps.size() - 1)), unused -> new ArrayList<>())
            .add(steps.get(steps.size() - 1));
      }
    }
  }

  @Nullable Object apply(@Nullable Object data, String pointer) {
    Class<?> type = valueTypes.get(pointer) instanceof String name ? types.find(name) : null;
    if (data != null && type != null && Shape.kindOf(type) == Shape.Kind.VALUE) {
      try {
        Object value = values.read(data, type);
        if (value != null) {
          return Typed.value(value);
        }
      } catch (ValueException noLongerFits) {
        // It is read as plain JSON below.
      }
    }
    if (data instanceof Map<?, ?> map) {
      Object entries = applyToEntries(map, pointer);
      boolean fits = type == Map.class || (type != null && Shape.kindOf(type) == Shape.Kind.OBJECT);
      return type != null && fits ? new Typed(type, entries) : entries;
    } else if (data instanceof List<?> list) {
      List<@Nullable Object> items = new ArrayList<>(list.size());
      for (Object item : list) {
        items.add(apply(item, pointer + "/" + items.size()));
      }
      return type != null && (type == List.class || type == Set.class)
          ? new Typed(type, items)
          : items;
    }
    return data;
  }

  private Object applyToEntries(Map<?, ?> map, String pointer) {
    Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      String name = String.valueOf(entry.getKey());
      String below = pointer + Pointers.format(List.of(name));
      Object key = key(name, below);
      entries.put(entries.containsKey(key) ? name : key, apply(entry.getValue(), below));
    }
    for (String key : removedByMap.getOrDefault(pointer, List.of())) {
      if (!map.containsKey(key)) {
        entries.put(key, Typed.REMOVED);
      }
    }
    return entries;
  }

  private @Nullable Object key(String name, String pointer) {
    Class<?> type = keyTypes.get(pointer) instanceof String noted ? types.find(noted) : null;
    try {
      return type == null ? name : values.readKey(name, type);
    } catch (ValueException noLongerFits) {
      return name;
    }
  }
}
