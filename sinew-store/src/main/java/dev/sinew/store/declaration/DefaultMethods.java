package dev.sinew.store.declaration;

import dev.sinew.internal.graph.Failures;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Calls the bodies of an interface's default methods, with whatever access there is to be had. */
public final class DefaultMethods {
  private static final ClassValue<DefaultMethods> KNOWN =
      new ClassValue<>() {
        @Override
        protected DefaultMethods computeValue(Class<?> type) {
          return new DefaultMethods();
        }
      };

  private final Map<Method, MethodHandle> bodies = new ConcurrentHashMap<>();
  private volatile boolean ready;

  private DefaultMethods() {}

  public static DefaultMethods of(Class<?> type) {
    return KNOWN.get(type);
  }

  /**
   * Checks an interface and all that it leads to, so that a mistake shows when the store is made.
   */
  public static void prepare(Class<?> root, MethodHandles.@Nullable Lookup lookup) {
    if (Shape.of(root).kind != Shape.Kind.OBJECT) {
      throw new IllegalArgumentException(
          root.getName()
              + " cannot be a store's type. Declare an interface of getters and setters that is not sealed or a @FunctionalInterface.");
    }
    if (!of(root).ready) {
      Set<Class<?>> seen = new HashSet<>();
      visit(root, false, lookup, seen);
      seen.forEach(type -> of(type).ready = true);
    }
  }

  private static void visit(
      Type type, boolean mayBeSorted, MethodHandles.@Nullable Lookup lookup, Set<Class<?>> seen) {
    Class<?> raw = Types.raw(type);
    Shape.Kind kind = Shape.kindOf(raw);
    boolean isSorted = mayBeSorted && Shape.isSortedMap(raw);
    if (isSorted) {
      kind = Shape.Kind.MAP;
    }
    if (kind != Shape.Kind.VALUE && type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      for (int i = kind == Shape.Kind.MAP ? 1 : 0; i < arguments.length; i++) {
        visit(arguments[i], isSorted, lookup, seen);
      }
    }
    if (kind != Shape.Kind.OBJECT || of(raw).ready || !seen.add(raw)) {
      return;
    }
    ProxyChecks.check(raw);
    Declaration declaration = Declaration.of(raw);
    of(raw).findBodies(declaration, lookup);
    for (int i = 0; i < declaration.properties.size(); i++) {
      Declaration.Property property = declaration.properties.get(i);
      try {
        // What an Optional holds may be a plain value, so its interface is checked on first use.
        if (!property.isShallow() && !Shape.of(raw).parts().get(i).isOptional) {
          visit(Shape.of(raw).parts().get(i).type, true, lookup, seen);
        }
      } catch (IllegalArgumentException nested) {
        throw new IllegalArgumentException(
            nested.getMessage()
                + " If "
                + raw.getSimpleName()
                + "."
                + property.getter().getName()
                + "() is to hold a plain value, mark it @Shallow.",
            nested);
      }
    }
    PropertyChecks.check(Shape.of(raw));
  }

  private void findBodies(Declaration declaration, MethodHandles.@Nullable Lookup given) {
    Module own = DefaultMethods.class.getModule();
    for (Method method : declaration.members.keySet()) {
      if (!method.isDefault()) {
        continue;
      }
      Class<?> home = method.getDeclaringClass();
      own.addReads(home.getModule());
      // These need no handle: the JDK calls them for anyone who could call the interface.
      if (Modifier.isPublic(home.getModifiers())
          && home.getModule().isExported(home.getPackageName(), own)) {
        continue;
      }
      try {
        bodies.put(
            method,
            MethodHandles.privateLookupIn(home, given != null ? given : MethodHandles.lookup())
                .unreflectSpecial(method, home)
                .asFixedArity()
                .asSpreader(Object[].class, method.getParameterCount())
                .asType(MethodType.methodType(Object.class, Object.class, Object[].class)));
      } catch (IllegalAccessException e) {
        throw declaration.fault(
            method,
            "cannot be called by the store. Pass StoreOptions.defaults().lookup(MethodHandles.lookup()), or add 'opens "
                + home.getPackageName()
                + " to dev.sinew.store;' to the module "
                + home.getModule().getName()
                + ".");
      }
    }
  }

  /** What the body throws passes through as it is. */
  public @Nullable Object call(
      Object proxy, Method method, @Nullable Object @Nullable [] arguments) {
    MethodHandle body = bodies.get(method);
    try {
      return body != null
          ? (Object) body.invokeExact(proxy, arguments)
          : InvocationHandler.invokeDefault(proxy, method, arguments);
    } catch (Throwable failure) {
      throw Failures.rethrow(failure);
    }
  }
}
