package dev.sinew.ui.toolkit;

import java.lang.ref.WeakReference;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds a user's listener, and returns what removes it without keeping the widget alive. The
 * removing function, such as {@code panel::removeMouseListener}, refers to the widget. So an owner
 * that outlives the window must not hold that function.
 *
 * <p>Where it can, a {@link ListenerProxy} carries the function. But for {@code new MouseAdapter()
 * {...}}, the compiler makes functions that take that very class, and so no proxy. Then the widget
 * that the function has captured is held weakly, and the function is made again when it is needed.
 */
final class ListenerRemover {
  private static final Pattern TOOLKIT_CLASS =
      Pattern.compile("(java|javax|javafx|com\\.sun\\.javafx)\\..*");

  private ListenerRemover() {}

  /**
   * Adds the listener. The result returns what removes it, or null once the widget is gone.
   *
   * @param mustBeHeld tests for a source of events that would be collected while it still has some
   */
  static <L> Supplier<@Nullable Runnable> add(
      Consumer<? super L> add,
      Consumer<? super L> remove,
      L listener,
      Predicate<Object> mustBeHeld) {
    Object source = onlyCaptureOf(remove);
    boolean canLetGo = source == null || !mustBeHeld.test(source);
    Supplier<@Nullable Runnable> byProxy =
        canLetGo ? ListenerProxy.tryToAdd(add, remove, listener) : null;
    if (byProxy != null) {
      return byProxy;
    }
    add.accept(listener);
    if (canLetGo && source != null && takesListeners(source, listener)) {
      Constructor<?> maker = remove.getClass().getDeclaredConstructors()[0];
      if (maker.getParameterCount() == 1 && maker.trySetAccessible()) {
        return weakly(maker, new WeakReference<>(source), new WeakReference<>(listener));
      }
    }
    return () -> () -> remove.accept(listener);
  }

  /** Returns null unless this is a lambda with one captured value, in a package that is open. */
  private static @Nullable Object onlyCaptureOf(Object function) {
    Field[] fields = function.getClass().getDeclaredFields();
    try {
      return function.getClass().isHidden() && fields.length == 1 && fields[0].trySetAccessible()
          ? fields[0].get(function)
          : null;
    } catch (IllegalAccessException closed) {
      return null;
    }
  }

  /**
   * Says whether the toolkit's own class takes such listeners. Any other object may only lead to
   * the real source, and be collected while that still calls the listener.
   */
  private static boolean takesListeners(Object source, Object listener) {
    return Stream.of(source.getClass().getMethods())
        .filter(method -> TOOLKIT_CLASS.matcher(method.getDeclaringClass().getName()).matches())
        .filter(method -> method.getName().matches("remove\\w*(Listener|Handler|Filter)"))
        .map(Method::getParameterTypes)
        .anyMatch(types -> types.length > 0 && types[types.length - 1].isInstance(listener));
  }

  @SuppressWarnings("unchecked") // The constructor is that of the removing function.
  private static Supplier<@Nullable Runnable> weakly(
      Constructor<?> maker, WeakReference<Object> weakSource, WeakReference<Object> weakListener) {
    return () -> {
      Object source = weakSource.get();
      Object listener = weakListener.get();
      if (source == null || listener == null) {
        return null;
      }
      try {
        Consumer<Object> remove = (Consumer<Object>) maker.newInstance(source);
        return () -> remove.accept(listener);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("listen() could not remove its listener.", e);
      }
    };
  }
}
