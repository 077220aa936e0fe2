package dev.sinew.ui.toolkit;

import static java.util.Objects.requireNonNullElse;

import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a user's listener, and carries the code that removes it. That code leads to the
 * widget. So only the widget holds the proxy, and an owner that outlives the window reaches it
 * weakly.
 */
final class ListenerProxy implements InvocationHandler {
  private final Object listener;
  private @Nullable Runnable remover;

  private ListenerProxy(Object listener) {
    this.listener = listener;
  }

  /**
   * Adds a proxy for the listener, or returns null if none can stand in for it. The result returns
   * what removes the proxy, or null once the widget is gone.
   */
  @SuppressWarnings("unchecked") // If L is a class, the adding function refuses the proxy.
  static <L> @Nullable Supplier<@Nullable Runnable> tryToAdd(
      Consumer<? super L> add, Consumer<? super L> remove, L listener) {
    Class<?>[] types = interfacesOf(listener.getClass());
    if (types.length > 0) {
      ListenerProxy handler = new ListenerProxy(listener);
      L proxy = (L) Proxy.newProxyInstance(listener.getClass().getClassLoader(), types, handler);
      handler.remover = () -> remove.accept(proxy);
      if (takes(add, proxy)) {
        return weakly(new WeakReference<>(handler));
      }
    }
    return null;
  }

  private static <L> boolean takes(Consumer<? super L> add, L proxy) {
    try {
      add.accept(proxy);
      return true;
    } catch (ClassCastException wantsAClass) {
      return false;
    }
  }

  private static Supplier<@Nullable Runnable> weakly(WeakReference<ListenerProxy> reference) {
    return () -> {
      ListenerProxy handler = reference.get();
      return handler == null ? null : handler.remover;
    };
  }

  /** Returns none if a proxy could not stand in for the class. */
  private static Class<?>[] interfacesOf(Class<?> type) {
    List<Class<?>> all =
        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
            .flatMap(each -> Stream.of(each.getInterfaces()))
            .distinct()
            .toList();
    boolean isAListener =
        type.isSynthetic()
            || all.stream()
                .anyMatch(
                    each ->
                        each.getName().endsWith("Listener") || each.getName().endsWith("Handler"));
    boolean canBeCalled =
        all.stream()
            .allMatch(
                each ->
                    Modifier.isPublic(each.getModifiers())
                        && !each.isSealed()
                        && each.getModule().isExported(each.getPackageName()));
    return isAListener && canBeCalled ? all.toArray(Class<?>[]::new) : new Class<?>[0];
  }

  @Override
  public @Nullable Object invoke(
      Object proxy, Method method, @Nullable Object @Nullable [] arguments) throws Throwable {
    if (arguments != null && method.getDeclaringClass() == Object.class && arguments[0] == proxy) {
      return true; // This is equals(), by which a widget finds the listener to remove.
    }
    try {
      return method.invoke(listener, arguments);
    } catch (InvocationTargetException thrown) {
      throw requireNonNullElse(thrown.getCause(), thrown);
    }
  }
}
