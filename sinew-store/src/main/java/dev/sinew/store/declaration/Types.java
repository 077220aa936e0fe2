package dev.sinew.store.declaration;

import io.leangen.geantyref.GenericTypeReflector;
import io.leangen.geantyref.TypeFactory;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The generic types of members, as a subtype or a parameterized type sees them. GeAnTyRef works
 * them out, and this class leaves no variable or wildcard in the result: each stands for its bound.
 * Safe from any thread.
 */
public final class Types {
  private static final ClassValue<Class<?>> BOXED =
      new ClassValue<>() {
        @Override
        protected Class<?> computeValue(Class<?> primitive) {
          return MethodType.methodType(primitive).wrap().returnType();
        }
      };

  private Types() {}

  public static Class<?> raw(Type type) {
    if (type instanceof Class<?> plain) {
      return plain;
    } else if (type instanceof ParameterizedType generic) {
      return raw(generic.getRawType());
    }
    return type instanceof WildcardType wildcard
        ? raw(wildcard.getUpperBounds()[0])
        : GenericTypeReflector.erase(type);
  }

  public static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() ? BOXED.get(type) : type;
  }

  public static Type argument(Type type, int index) {
    return type instanceof ParameterizedType generic
        ? generic.getActualTypeArguments()[index]
        : Object.class;
  }

  /** What a type parameter of one of the type's supertypes stands for. */
  public static Type argument(Type type, Class<?> supertype, int index) {
    Type argument =
        supertype.isAssignableFrom(raw(type))
            ? GenericTypeReflector.getTypeParameter(
                withArguments(type), supertype.getTypeParameters()[index])
            : null;
    return argument == null ? Object.class : concrete(argument);
  }

  /** The raw class, if an argument is not within its bound. */
  public static Type parameterized(Class<?> raw, Type... arguments) {
    try {
      return TypeFactory.parameterizedClass(raw, arguments);
    } catch (IllegalArgumentException outOfBounds) {
      return raw;
    }
  }

  public static Type resultOf(Method method, Type owner) {
    return resolved(
        method.getGenericReturnType(),
        () -> GenericTypeReflector.getReturnType(method, withArguments(owner)));
  }

  public static Type parameterOf(Method method, int index, Type owner) {
    return resolved(
        method.getGenericParameterTypes()[index],
        () -> GenericTypeReflector.getParameterTypes(method, withArguments(owner))[index]);
  }

  public static Type typeOf(Field field, Type owner) {
    return resolved(
        field.getGenericType(),
        () -> GenericTypeReflector.getFieldType(field, withArguments(owner)));
  }

  private static Type resolved(Type declared, Supplier<Type> exact) {
    return isConcrete(declared) ? declared : concrete(exact.get());
  }

  /** A raw type would erase all of its members, also those that do not use its variables. */
  private static Type withArguments(Type type) {
    return type instanceof Class<?> plain
        ? GenericTypeReflector.addWildcardParameters(plain)
        : type;
  }

  private static boolean isConcrete(Type type) {
    return type instanceof Class
        || (type instanceof ParameterizedType generic
            && Stream.of(generic.getActualTypeArguments()).allMatch(Types::isConcrete));
  }

  private static Type concrete(Type type) {
    if (isConcrete(type)) {
      return type;
    } else if (type instanceof ParameterizedType generic) {
      return parameterized(
          raw(type),
          Stream.of(generic.getActualTypeArguments()).map(Types::concrete).toArray(Type[]::new));
    } else if (type instanceof WildcardType wildcard) {
      return concrete(wildcard.getUpperBounds()[0]);
    }
    return type instanceof GenericArrayType array
        ? raw(concrete(array.getGenericComponentType())).arrayType()
        : raw(type);
  }
}
