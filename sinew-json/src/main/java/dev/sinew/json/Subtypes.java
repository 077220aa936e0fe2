package dev.sinew.json;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sinew.json.values.AllowedTypes;
import dev.sinew.json.values.ValueMapper;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Typed;
import dev.sinew.store.transfer.ValueException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;

/**
 * How a place of a store interface says that it holds something else: an object of a sub-interface,
 * or a value that implements the interface. Only a subtype of the declared type is ever made.
 */
final class Subtypes {
  static final String TYPE = "@type";
  private static final String VALUE = "@value";

  private Subtypes() {}

  static String nameOf(Class<?> actual, Class<?> declared) {
    if (PropertyKeys.of(declared).has(TYPE)
        || (Shape.kindOf(actual) == Shape.Kind.OBJECT && PropertyKeys.of(actual).has(TYPE))) {
      throw new ValueException(
          "this needs the key \"@type\" to say what it is, and a property has that. Rename it.");
    }
    String name =
        listed(declared)
            .filter(kind -> kind.value() == actual)
            .map(Subtypes::nameOf)
            .findFirst()
            .orElse(actual.getName());
    if (find(name, declared) != actual) {
      throw new ValueException(
          "this "
              + declared.getSimpleName()
              + " is of a class that a load could not find. Make it a store object or a record.");
    }
    return name;
  }

  private static String nameOf(JsonSubTypes.Type kind) {
    JsonTypeName own = kind.value().getAnnotation(JsonTypeName.class);
    return !kind.name().isEmpty()
        ? kind.name()
        : own != null && !own.value().isEmpty() ? own.value() : kind.value().getName();
  }

  private static Stream<JsonSubTypes.Type> listed(Class<?> type) {
    JsonSubTypes kinds = type.getAnnotation(JsonSubTypes.class);
    return Stream.concat(
        kinds == null ? Stream.empty() : Stream.of(kinds.value()),
        Stream.of(type.getInterfaces()).flatMap(Subtypes::listed));
  }

  private static @Nullable Class<?> find(String name, Class<?> declared) {
    return Stream.<Class<?>>concat(
            listed(declared)
                .filter(kind -> nameOf(kind).equals(name) || List.of(kind.names()).contains(name))
                .map(JsonSubTypes.Type::value),
            AllowedTypes.named(name, declared.getClassLoader()))
        .filter(declared::isAssignableFrom)
        .findFirst()
        .orElse(null);
  }

  /** Spells a value that implements the store interface of its place. */
  static @Nullable Object spell(Object value, Shape place, ValueMapper values) {
    if (isLeftToJackson(place.raw)) {
      try {
        Object data = values.spellExactly(value, place.type);
        Typed loaded = data instanceof Map<?, ?> map ? read(map, place.raw, values) : null;
        if (loaded != null && loaded.type() == value.getClass()) {
          return data;
        }
      } catch (ValueException notAsAnnotated) {
        // It is spelt with its class, as if there were no annotation.
      }
    }
    Map<String, @Nullable Object> data = new LinkedHashMap<>();
    data.put(TYPE, nameOf(ValueMapper.classOf(value), place.raw));
    data.put(VALUE, values.spellExactly(value, ValueMapper.classOf(value)));
    return data;
  }

  private static boolean isLeftToJackson(Class<?> declared) {
    return declared.isAnnotationPresent(JsonTypeInfo.class)
        || declared.isAnnotationPresent(JsonDeserialize.class);
  }

  /** Returns the type that the data names, or null for an object of the declared interface. */
  static @Nullable Typed read(Map<?, ?> data, Class<?> declared, ValueMapper values) {
    PropertyKeys keys = PropertyKeys.of(declared);
    String name = !keys.has(TYPE) && data.get(TYPE) instanceof String text ? text : null;
    Class<?> type = name == null ? null : find(name, declared);
    if (type != null && Shape.kindOf(type) == Shape.Kind.OBJECT) {
      Map<?, ?> properties = new LinkedHashMap<>(data);
      properties.remove(TYPE);
      return new Typed(type, properties);
    } else if (type != null && data.containsKey(VALUE)) {
      return valueOf(values.read(data.get(VALUE), type));
    } else if (isLeftToJackson(declared)
        && !data.keySet().stream().allMatch(key -> keys.has(String.valueOf(key)))) {
      try {
        return valueOf(values.read(data, declared));
      } catch (ValueException noValue) {
        if (type != null) {
          throw noValue;
        }
      }
    }
    if (name != null) {
      throw new ValueException(
          List.of(TYPE),
          "\""
              + name
              + "\" is no sub-interface of "
              + declared.getSimpleName()
              + ". If one was renamed, list it under this name in @JsonSubTypes.",
          null);
    }
    return null;
  }

  private static Typed valueOf(@Nullable Object value) {
    if (value == null) {
      throw new ValueException("this names a type, but has no value. Write null for none.");
    }
    return Typed.value(value);
  }
}
