package dev.sinew.store;

import static dev.sinew.internal.Arguments.givingNull;
import static java.util.Objects.requireNonNull;

import dev.sinew.Signal;
import dev.sinew.State;
import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.declaration.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives single properties as signals. */
final class Properties {
  private Properties() {}

  /** Finds out which property a function reads, by giving it an object that only takes notes. */
  @SuppressWarnings("unchecked") // The stand-in has the interface of the object.
  static <O> String nameOf(Branch branch, Function<? super O, ?> getter) {
    if (!(branch instanceof ObjectBranch object)) {
      throw new IllegalArgumentException(
          "Only an object has getters. Name a map's entry by its key.");
    }
    List<Method> called = new ArrayList<>();
    Class<?> type = object.shape.raw;
    Object standIn =
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) -> {
              called.add(method);
              return method.getReturnType() == void.class
                  ? null
                  : ObjectBranch.zero(method.getReturnType());
            });
    try {
      var unused = getter.apply((O) standIn);
    } catch (RuntimeException moreThanAGetter) {
      called.clear();
    }
    Declaration.Member member =
        called.size() == 1 ? object.declaration.members.get(called.get(0)) : null;
    for (Map.Entry<String, Declaration.Member> entry : object.declaration.byName.entrySet()) {
      if (entry.getValue().equals(member)) {
        return entry.getKey();
      }
    }
    throw new IllegalArgumentException(
        "The function must call one getter or computed of "
            + type.getSimpleName()
            + ". Pass a method reference to it.");
  }

  static <T extends @Nullable Object> Signal<T> signal(Branch branch, String key) {
    return new PathSignal<T>(branch, key, Properties.<T>reader(branch, key), false);
  }

  static <T extends @Nullable Object> State<T> state(Branch branch, String key) {
    Supplier<T> reader = Properties.<T>reader(branch, key);
    if (branch instanceof MapBranch map) {
      return new PathSignal.Writable<T>(
          branch, key, reader, value -> map.write(givingNull(() -> map.assign(key, value))));
    }
    ObjectBranch object = (ObjectBranch) branch;
    Declaration.Member member = requireNonNull(object.declaration.byName.get(key));
    if (member.role() != Declaration.Role.GETTER || !object.declaration.hasSetter(member.index())) {
      throw new IllegalArgumentException(
          "'"
              + Paths.name(branch, key)
              + "' has no setter, so it cannot be a state. Use Stores.signal().");
    }
    Shape shape = object.shape.parts().get(member.index());
    Class<?> type = shape.isOptional ? Optional.class : shape.raw;
    return new PathSignal.Writable<T>(
        branch,
        key,
        reader,
        value -> {
          if (value == null ? type.isPrimitive() : !Types.boxed(type).isInstance(value)) {
            throw new IllegalArgumentException(
                "'"
                    + Paths.name(branch, key)
                    + "' takes a "
                    + type.getSimpleName()
                    + ", not "
                    + (value == null ? "null" : "a " + value.getClass().getSimpleName())
                    + ".");
          }
          object.set(member.index(), value);
        });
  }

  private static <T extends @Nullable Object> Supplier<T> reader(Branch branch, String key) {
    if (branch instanceof MapBranch map) {
      return () -> map.<T>read(key, () -> Stored.<T>exposeAs(map.at(key)));
    } else if (!(branch instanceof ObjectBranch object)) {
      throw new IllegalArgumentException(
          "A list or a set has no properties. Use computed(() -> list.get(index)).");
    } else {
      Declaration.Member member = object.declaration.byName.get(key);
      if (member == null) {
        throw new IllegalArgumentException(
            object.shape.raw.getSimpleName()
                + " has no property '"
                + key
                + "', only "
                + new TreeSet<>(object.declaration.byName.keySet())
                + ".");
      }
      return () -> Stored.<T>exposeAs(object.get(member));
    }
  }
}
