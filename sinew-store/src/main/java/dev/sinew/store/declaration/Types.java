package dev.sinew.store.declaration;

import java.lang.invoke.MethodType;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the generic types of inherited and parameterized types. Safe from any thread. */
public final class Types {
  private Types() {}

  public static Class<?> raw(Type type) {
    if (type instanceof Class<?> plain) {
      return plain;
    } else if (type instanceof ParameterizedType generic) {
      return raw(generic.getRawType());
    } else if (type instanceof GenericArrayType array) {
      return raw(array.getGenericComponentType()).arrayType();
    }
    return raw(
        type instanceof WildcardType wildcard
            ? wildcard.getUpperBounds()[0]
            : ((TypeVariable<?>) type).getBounds()[0]);
  }

  public static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }

  public static Type argument(Type type, int index) {
    return type instanceof ParameterizedType generic
        ? generic.getActualTypeArguments()[index]
        : Object.class;
  }

  public static Type parameterized(Class<?> raw, Type... arguments) {
    return new Parameterized(raw, List.of(arguments));
  }

  /** What each type variable of the type and of its supertypes stands for. */
  public static Map<Type, Type> bindings(Type type) {
    Map<Type, Type> bindings = new HashMap<>();
    bind(type, bindings);
    return bindings;
  }

  private static void bind(Type type, Map<Type, Type> bindings) {
    Class<?> raw = raw(type);
    if (type instanceof ParameterizedType generic) {
      for (int i = 0; i < raw.getTypeParameters().length; i++) {
        bindings.put(
            raw.getTypeParameters()[i], resolve(generic.getActualTypeArguments()[i], bindings));
      }
    }
    for (Type parent : raw.getGenericInterfaces()) {
      bind(parent, bindings);
    }
    if (raw.getGenericSuperclass() != null) {
      bind(raw.getGenericSuperclass(), bindings);
    }
  }

  /** The type with no variable or wildcard left. One that is not bound stands for its erasure. */
  public static Type resolve(Type type, Map<Type, Type> bindings) {
    if (type instanceof ParameterizedType generic) {
      return new Parameterized(
          raw(type),
          Stream.of(generic.getActualTypeArguments())
              .map(argument -> resolve(argument, bindings))
              .toList());
    } else if (type instanceof WildcardType wildcard) {
      return resolve(wildcard.getUpperBounds()[0], bindings);
    } else if (type instanceof GenericArrayType array) {
      return raw(resolve(array.getGenericComponentType(), bindings)).arrayType();
    }
    return bindings.getOrDefault(type, raw(type));
  }

  private record Parameterized(Class<?> raw, List<Type> arguments) implements ParameterizedType {
    @Override
    public Type[] getActualTypeArguments() {
      return arguments.toArray(Type[]::new);
    }

    @Override
    public Type getRawType() {
      return raw;
    }

    @Override
    public @Nullable Type getOwnerType() {
      return raw.getDeclaringClass();
    }

    @Override
    public String toString() {
      return arguments.stream()
          .map(Type::getTypeName)
          .collect(Collectors.joining(", ", raw.getName() + "<", ">"));
    }
  }
}
