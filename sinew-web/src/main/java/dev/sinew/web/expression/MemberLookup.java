package dev.sinew.web.expression;

import dev.sinew.Task;
import dev.sinew.store.declaration.Types;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what a name means on a type. Safe from any thread. */
final class MemberLookup {
  /** A method, with its types as they are on some owner. */
  record Signature(Method method, List<Type> parameters, Type result) {
    @Override
    public String toString() {
      return parameters.stream()
          .map(Typing::name)
          .collect(Collectors.joining(", ", method.getName() + "(", ")"));
    }
  }

  private static final Pattern GETTER = Pattern.compile("(?:get|is)(\\p{Lu})(.*)");

  private static final Map<String, Predicate<Task<?>>> TASK_FLAGS =
      Map.of(
          "idle", task -> task.status() instanceof Task.Idle,
          "loading", Task::isLoading,
          "ready", task -> task.status() instanceof Task.Ready,
          "failed", task -> task.error().isPresent());

  private final MemberAccess reach;

  MemberLookup(Class<?> model) {
    reach = new MemberAccess(model);
  }

  @Nullable Accessor property(Type owner, String name) {
    if (owner instanceof Typing.Literal literal) {
      Type type = literal.entries().get(name);
      return type == null ? null : Accessor.entry(type, name);
    } else if (Typing.is(owner, Map.class)) {
      Class<?> key = Types.raw(Typing.argument(owner, Map.class, 0));
      return Accessor.entry(Typing.argument(owner, Map.class, 1), Conversions.coerce(name, key));
    } else if (Typing.is(owner, Task.class) && TASK_FLAGS.containsKey(name)) {
      Predicate<Task<?>> flag = TASK_FLAGS.get(name);
      return Accessor.readOnly(boolean.class, task -> flag.test((Task<?>) task));
    }
    Class<?> raw = Types.raw(owner);
    String capital = Character.toUpperCase(name.charAt(0)) + name.substring(1);
    Method getter = find(raw, 0, name, "get" + capital, "is" + capital).findFirst().orElse(null);
    if (getter != null) {
      Type type = Types.resultOf(getter, owner);
      Method setter =
          find(raw, 1, "set" + capital, name)
              .filter(each -> each.getParameterTypes()[0].isAssignableFrom(getter.getReturnType()))
              .filter(each -> each.getReturnType() == void.class || !each.getName().equals(name))
              .findFirst()
              .orElse(null);
      return new Accessor(
          type,
          target -> MemberAccess.invoke(getter, target),
          setter == null
              ? null
              : (target, value) ->
                  MemberAccess.invoke(setter, target, new @Nullable Object[] {value}),
          null,
          new PropertyDeclaration(name, getter, setter));
    }
    for (Field field : reach.fields(raw)) {
      if (field.getName().equals(name)) {
        Field opened = MemberAccess.opened(field);
        return new Accessor(
            Types.typeOf(field, owner),
            target -> MemberAccess.read(opened, target),
            null,
            null,
            new PropertyDeclaration(name, null, null));
      }
    }
    return null;
  }

  private Stream<Method> find(Class<?> type, int parameters, String... names) {
    return Stream.of(names)
        .flatMap(name -> reach.methods(type).stream().filter(each -> each.getName().equals(name)))
        .filter(each -> each.getParameterCount() == parameters)
        .map(MemberAccess::opened);
  }

  List<Signature> methods(Type owner, String name) {

    return reach.methods(Types.raw(owner)).stream()
        .filter(method -> method.getName().equals(name))
        .map(
            method ->
                new Signature(
                    method,
                    IntStream.range(0, method.getParameterCount())
                        .mapToObj(
                            i ->
                                method.getGenericParameterTypes()[i] == Object.class
                                    ? soughtBy(method, owner)
                                    : Types.parameterOf(method, i, owner))
                        .toList(),
                    Types.resultOf(method, owner)))
        .toList();
  }

  /** A collection is searched by any Object, so 'ADMIN' would not be converted, and never found. */
  private static Type soughtBy(Method method, Type owner) {
    Class<?> declaring = method.getDeclaringClass();
    return declaring == Collection.class || declaring == List.class || declaring == Map.class
        ? Typing.argument(owner, declaring, 0)
        : Object.class;
  }

  /** Returns the names of a type's members, for suggestions. */
  List<String> names(Type owner, boolean ofMethods) {
    if (owner instanceof Typing.Literal literal && !ofMethods) {
      return List.copyOf(literal.entries().keySet());
    }
    List<String> names = new ArrayList<>();
    for (Method method : reach.methods(Types.raw(owner))) {
      Matcher getter = GETTER.matcher(method.getName());
      if (ofMethods || method.getParameterCount() == 0) {
        names.add(
            !ofMethods && getter.matches()
                ? getter.group(1).toLowerCase(Locale.ROOT) + getter.group(2)
                : method.getName());
      }
    }
    if (!ofMethods) {
      reach.fields(Types.raw(owner)).forEach(field -> names.add(field.getName()));
      names.addAll(Typing.is(owner, Task.class) ? TASK_FLAGS.keySet() : Set.of());
    }
    return names;
  }

  ExpressionException missing(Type owner, String name, boolean isMethod, List<String> others) {
    List<String> names = new ArrayList<>(others);
    names.addAll(names(owner, isMethod));
    String advice =
        !isMethod && !methods(owner, name).isEmpty()
            ? " Call it, as " + methods(owner, name).get(0) + "."
            : Suggestions.among(name, names);
    return new ExpressionException(
        Typing.name(owner)
            + " has no "
            + (isMethod ? "method" : "property")
            + " '"
            + name
            + "'."
            + advice);
  }
}
