package dev.sinew.store.declaration;

import dev.sinew.Signal;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** What a place in a store is declared to hold. Safe from any thread. */
public final class Shape {
  public enum Kind {
    /** Decided by each value: maps, lists and sets are deep. */
    ANY,
    VALUE,
    SHALLOW,
    OBJECT,
    LIST,
    MAP,
    SET
  }

  public static final Shape ANY = new Shape(Kind.ANY, Object.class);

  private static final ClassValue<Shape> OF_CLASS =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return new Shape(kindOf(type), type);
        }
      };

  public final Kind kind;
  public final Type type;
  public final Class<?> raw;

  /**
   * Whether this is the deep content of an {@code Optional} property. The store holds the content
   * or null, and the getter wraps it.
   */
  public final boolean isOptional;

  /** Whether the objects here, or in the collection here, live elsewhere in the store. */
  public final boolean isRef;

  /** The shapes inside this one. They are found on demand, since a type may contain itself. */
  private volatile @Nullable List<Shape> parts;

  private Shape(Kind kind, Type type) {
    this(kind, type, false, false);
  }

  private Shape(Kind kind, Type type, boolean isOptional, boolean isRef) {
    this.isRef = isRef;
    this.isOptional = isOptional;
    this.kind = kind;
    this.type = type;
    raw = Types.raw(type);
  }

  public static Shape of(Type type) {
    return type instanceof Class<?> plain
        ? OF_CLASS.get(plain)
        : new Shape(kindOf(Types.raw(type)), type);
  }

  public static Kind kindOf(Class<?> type) {
    if (type == Object.class) {
      return Kind.ANY;
    } else if (type == List.class) {
      return Kind.LIST;
    } else if (type == Map.class) {
      return Kind.MAP;
    } else if (type == Set.class) {
      return Kind.SET;
    }

    boolean isStoreInterface =
        type.isInterface()
            && !isOfTheJdk(type)
            && !type.isSealed()
            && !type.isAnnotation()
            && !type.isAnnotationPresent(FunctionalInterface.class)
            && !Signal.class.isAssignableFrom(type);
    return isStoreInterface ? Kind.OBJECT : Kind.VALUE;
  }

  static boolean isOfTheJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader == ClassLoader.getPlatformClassLoader();
  }

  static boolean isSortedMap(Class<?> type) {
    return type == SortedMap.class || type == NavigableMap.class;
  }

  public boolean isSorted() {
    return kind == Kind.MAP && raw != Map.class;
  }

  /** The shape of the id of an object that has one. */
  public Shape idShape() {
    return parts().get(Declaration.of(raw).idIndex);
  }

  /** The shape of a list's or a set's elements, or of a map's values. */
  public Shape element() {
    return parts().get(0);
  }

  /** The shapes of an object's properties, in the order of its declaration. */
  public List<Shape> parts() {
    List<Shape> known = parts;
    if (known == null) {
      known = kind == Kind.OBJECT ? findProperties() : List.of(findElement());
      parts = known;
    }
    return known;
  }

  private Shape findElement() {
    Type argument = Types.argument(type, kind == Kind.MAP ? 1 : 0);
    Shape element = isSorted() ? deep(argument) : of(argument);
    return isRef ? element.asRef() : element;
  }

  /**
   * A sorted map is deep as a property, and in another. Anywhere else, programs rely on its being a
   * value.
   */
  private static Shape deep(Type type) {
    return isSortedMap(Types.raw(type)) ? new Shape(Kind.MAP, type) : of(type);
  }

  private Shape asRef() {
    return new Shape(kind, type, isOptional, true);
  }

  private List<Shape> findProperties() {

    return Declaration.of(raw).properties.stream()
        .map(
            property -> {
              Type resolved = Types.resultOf(property.getter(), type);
              Shape shape =
                  property.isShallow() ? new Shape(Kind.SHALLOW, resolved) : ofProperty(resolved);
              return property.isRef() ? shape.asRef() : shape;
            })
        .toList();
  }

  private static Shape ofProperty(Type type) {
    if (Types.raw(type) == Optional.class) {
      Shape content = of(Types.argument(type, 0));
      if (content.kind != Kind.VALUE && content.isWellDeclared()) {
        return new Shape(content.kind, content.type, true, false);
      }
    }
    return deep(type);
  }

  /** An {@code Optional} of a listener or a service holds a value, and is no mistake. */
  private boolean isWellDeclared() {
    try {
      return kind == Kind.OBJECT
          ? Declaration.of(raw).type == raw
          : kind == Kind.ANY || element().isWellDeclared();
    } catch (IllegalArgumentException noStoreInterface) {
      return false;
    }
  }
}
