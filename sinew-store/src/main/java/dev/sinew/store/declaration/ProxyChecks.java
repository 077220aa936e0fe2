package dev.sinew.store.declaration;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** Refuses an interface that is sound in its source, but that a JDK proxy would get wrong. */
final class ProxyChecks {
  private ProxyChecks() {}

  static void check(Class<?> type) {
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers()) && hasKotlinBody(method)) {
        throw fault(
            type,
            method,
            "has its body in Kotlin's DefaultImpls class, so it would be taken for stored data."
                + " Compile with -jvm-default=enable, or before Kotlin 2.2, with -Xjvm-default=all.");
      } else if (!Modifier.isStatic(method.getModifiers())) {
        requireAccessibleExceptions(type, method);
      }
    }
  }

  private static boolean hasKotlinBody(Method method) {
    Class<?> home = method.getDeclaringClass();
    List<Class<?>> parameters = new ArrayList<>(List.of(home));
    parameters.addAll(List.of(method.getParameterTypes()));
    try {
      Class<?> bodies =
          Class.forName(home.getName() + "$DefaultImpls", false, home.getClassLoader());
      return Modifier.isStatic(
          bodies.getMethod(method.getName(), parameters.toArray(Class<?>[]::new)).getModifiers());
    } catch (ClassNotFoundException | NoSuchMethodException none) {
      return false;
    }
  }

  /**
   * A proxy declares the exceptions of its interface. One that it has no access to makes calls of
   * default methods fail with an {@link IllegalAccessError}.
   */
  private static void requireAccessibleExceptions(Class<?> type, Method method) {
    for (Class<?> exception : method.getExceptionTypes()) {
      // The proxy is in its interface's package only if that interface is not public.
      boolean isNeighbour =
          !isPublic(type) && type.getPackageName().equals(exception.getPackageName());
      if (!isPublic(exception) && !isNeighbour) {
        throw fault(
            type,
            method,
            "throws "
                + exception.getSimpleName()
                + ", which is not public. Make that public"
                + (isPublic(type) ? ", or " + type.getSimpleName() + " package-private." : "."));
      }
    }
  }

  /** To the JVM, a protected class is public. */
  private static boolean isPublic(Class<?> type) {
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private static IllegalArgumentException fault(Class<?> type, Method method, String problem) {
    return new IllegalArgumentException(
        type.getSimpleName() + "." + method.getName() + "() " + problem);
  }
}
