package dev.sinew;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.Failures;
import java.beans.Introspector;
import java.beans.PropertyChangeListener;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Listens to one bound property of a bean. No other class of the core needs java.desktop. */
final class BeanProperty {
  private static final Pattern ACCESSOR = Pattern.compile("(?:get|is)(\\p{Lu}.*)");

  private final Object bean;
  private final String property;
  private final Method add;
  private final Method remove;

  BeanProperty(Object bean, String property) {
    this.bean = bean;
    this.property = property;
    add = listenerMethod("addPropertyChangeListener");
    remove = listenerMethod("removePropertyChangeListener");
    requireProperty();
  }

  AutoCloseable listen(Runnable onChange) {
    PropertyChangeListener listener =
        event -> {
          // No name means that any property may have changed.
          if (event.getPropertyName() == null || event.getPropertyName().equals(property)) {
            onChange.run();
          }
        };
    invoke(add, listener);
    return () -> invoke(remove, listener);
  }

  /** A misspelt name would otherwise give a signal that never changes. */
  private void requireProperty() {
    Set<String> known = new TreeSet<>();
    for (Method method : bean.getClass().getMethods()) {
      if (method.getParameterCount() == 0
          && method.getReturnType() != void.class
          && method.getDeclaringClass() != Object.class) {
        Matcher accessor = ACCESSOR.matcher(method.getName());
        known.add(
            accessor.matches() ? Introspector.decapitalize(accessor.group(1)) : method.getName());
      }
    }
    if (!known.contains(property)) {
      throw new IllegalArgumentException(
          bean.getClass().getName()
              + " has no public getter for a property '"
              + property
              + "'. Use one of "
              + known
              + ", or listen with a trigger().");
    }
  }

  /**
   * The bean's class may be hidden in its module while a superclass that declares the method is
   * not.
   */
  private Method listenerMethod(String name) {
    String problem =
        " has no public " + name + "(PropertyChangeListener). Listen with a trigger() instead.";
    for (Class<?> type = bean.getClass(); type != null; type = type.getSuperclass()) {
      try {
        Method method = type.getMethod(name, PropertyChangeListener.class);
        if (method.trySetAccessible()) {
          return method;
        }
        problem =
            " does not let Sinew call " + name + ". Open its package to the module dev.sinew.";
      } catch (NoSuchMethodException absent) {
        break;
      }
    }
    throw new IllegalArgumentException(bean.getClass().getName() + problem);
  }

  private void invoke(Method method, PropertyChangeListener listener) {
    try {
      method.invoke(bean, listener);
    } catch (InvocationTargetException e) {
      throw Failures.rethrow(requireNonNull(e.getCause()));
    } catch (IllegalAccessException e) {
      throw new LinkageError(method + " was made accessible.", e);
    }
  }
}
