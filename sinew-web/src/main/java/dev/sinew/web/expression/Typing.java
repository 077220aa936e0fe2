package dev.sinew.web.expression;

import dev.sinew.Signal;
import dev.sinew.store.Store;
import dev.sinew.store.declaration.Types;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The language's types. They are Java's, with {@code Object} for "known only at run time". */
public final class Typing {
  /** The type of a map that was written out, whose keys are known. */
  record Literal(Map<String, Type> entries) implements ParameterizedType {
    @Override
    public Type[] getActualTypeArguments() {
      return new Type[] {String.class, Object.class};
    }

    @Override
    public Type getRawType() {
      return Map.class;
    }

    @Override
    public @Nullable Type getOwnerType() {
      return null;
    }
  }

  private static final List<Class<?>> WRAPPERS = List.of(Signal.class, Optional.class, Store.class);

  private Typing() {}

  /** The type of what {@link Values#open} gives. */
  public static Type open(Type type) {
    for (Class<?> wrapper : WRAPPERS) {
      if (is(type, wrapper)) {
        return open(argument(type, wrapper, 0));
      }
    }
    return type;
  }

  public static boolean is(Type type, Class<?> kind) {
    return kind.isAssignableFrom(Types.boxed(Types.raw(type)));
  }

  public static boolean mayBe(Type type, Class<?> kind) {
    return type == Object.class || is(type, kind);
  }

  /** What a type parameter of one of its supertypes stands for. */
  public static Type argument(Type type, Class<?> supertype, int index) {
    return Types.argument(type, supertype, index);
  }

  static Type itemOf(Type type) {
    if (Types.raw(type).isArray()) {
      return Types.raw(type).getComponentType();
    } else if (is(type, Map.class)) {
      return Types.parameterized(
          Map.Entry.class, argument(type, Map.class, 0), argument(type, Map.class, 1));
    } else if (mayBe(type, Iterable.class)) {
      return argument(type, Iterable.class, 0);
    }
    throw new ExpressionException(
        name(type) + " has no items. Name a list, a set, a map or an array.");
  }

  /** The type of a value that is of one or the other. */
  static Type common(Type a, Type b) {
    return a.equals(b) ? a : Object.class;
  }

  /** How well a value fits a parameter: 0 is best, and -1 is not at all. */
  static int fit(Type given, Type wanted) {
    Class<?> from = Types.raw(given);
    Class<?> to = Types.raw(wanted);
    if (to.isAssignableFrom(from)) {
      return to == from ? 0 : 1;
    } else if (is(from, Types.boxed(to))) {
      return 2;
    }
    boolean converts =
        from == Object.class
            || (is(from, Number.class) && is(to, Number.class))
            || (from == String.class && Conversions.parses(to));
    return converts ? 3 : -1;
  }

  public static String name(Type type) {
    return type instanceof Literal ? "The map" : Types.raw(type).getSimpleName();
  }
}
