package dev.sinew.web.expression;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.Failures;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.security.Principal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which methods and fields a template may use: those that the program declares, as its
 * model could use them, and a short list of the JDK's. Safe from any thread.
 */
public final class MemberAccess {
  private record Allowed(Class<?> type, Set<String> names) {
    Allowed(Class<?> type, String names) {
      this(type, Set.of(names.split(" ", -1)));
    }
  }

  private static final String OF_A_DATE =
      "getYear getMonth getMonthValue getDayOfMonth getDayOfWeek";
  private static final String OF_A_TIME = "getHour getMinute getSecond";

  private static final List<Allowed> OF_THE_JDK =
      List.of(
          new Allowed(
              String.class,
              "length isEmpty isBlank strip trim contains startsWith endsWith substring toLowerCase toUpperCase"),
          new Allowed(Collection.class, "size isEmpty contains add remove clear"),
          new Allowed(List.class, "get indexOf remove"),
          new Allowed(Map.class, "size isEmpty containsKey get keySet values remove clear"),
          new Allowed(Map.Entry.class, "getKey getValue"),
          new Allowed(Enum.class, "name ordinal"),
          new Allowed(Principal.class, "getName"),
          new Allowed(Throwable.class, "getMessage"),
          new Allowed(LocalDate.class, OF_A_DATE),
          new Allowed(LocalTime.class, OF_A_TIME),
          new Allowed(LocalDateTime.class, OF_A_DATE + " " + OF_A_TIME));

  private final String home;
  private final Map<Class<?>, List<Method>> methods = new ConcurrentHashMap<>();

  MemberAccess(Class<?> model) {
    home = model.getPackageName();
  }

  List<Method> methods(Class<?> type) {
    return methods.computeIfAbsent(type, this::findMethods);
  }

  private List<Method> findMethods(Class<?> type) {
    // Of two with one signature the first is kept, and calling either runs the same code.
    Map<List<Object>, Method> found = new LinkedHashMap<>();
    Consumer<Method> keep =
        method ->
            found.putIfAbsent(
                List.of(method.getName(), List.of(method.getParameterTypes())), method);
    for (Allowed allowed : OF_THE_JDK) {
      if (allowed.type.isAssignableFrom(type)) {
        Stream.of(allowed.type.getMethods())
            .filter(method -> allowed.names.contains(method.getName()) && isUsable(method))
            .forEach(keep);
      }
    }
    ownTypes(type)
        .flatMap(each -> Stream.of(each.getDeclaredMethods()))
        .filter(this::isUsable)
        .forEach(keep);
    return List.copyOf(found.values());
  }

  List<Field> fields(Class<?> type) {
    return ownTypes(type)
        .flatMap(each -> Stream.of(each.getDeclaredFields()))
        .filter(this::isUsable)
        .toList();
  }

  /** The type and its supertypes, without the JDK's or a proxy's own class. */
  private static Stream<Class<?>> ownTypes(@Nullable Class<?> type) {
    ClassLoader loader = type == null ? null : type.getClassLoader();
    if (type == null || loader == null || loader == ClassLoader.getPlatformClassLoader()) {
      return Stream.of();
    }
    return Stream.concat(
        Proxy.isProxyClass(type) ? Stream.<Class<?>>of() : Stream.<Class<?>>of(type),
        Stream.concat(
            ownTypes(type.getSuperclass()),
            Stream.of(type.getInterfaces()).flatMap(MemberAccess::ownTypes)));
  }

  private boolean isUsable(Member member) {
    int modifiers = member.getModifiers();
    return !member.isSynthetic()
        && !Modifier.isStatic(modifiers)
        && !Modifier.isPrivate(modifiers)
        && (Modifier.isPublic(modifiers)
            || member.getDeclaringClass().getPackageName().equals(home));
  }

  static <M extends AccessibleObject & Member> M opened(M member) {
    if (!member.trySetAccessible()) {
      Class<?> type = member.getDeclaringClass();
      throw new ExpressionException(
          type.getSimpleName()
              + "."
              + member.getName()
              + " cannot be used from here. Add 'opens "
              + type.getPackageName()
              + " to dev.sinew.web;' to the module "
              + type.getModule().getName()
              + ".");
    }
    return member;
  }

  /** What the method throws passes through as it is. */
  public static @Nullable Object invoke(
      Method method, Object target, @Nullable Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw Failures.rethrow(requireNonNull(e.getCause()));
    } catch (IllegalAccessException e) {
      throw new LinkageError(method + " was opened.", e);
    }
  }

  static @Nullable Object read(Field field, Object target) {
    try {
      return field.get(target);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field + " was opened.", e);
    }
  }
}
