package dev.sinew.store.tree;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.Shape;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One property of a store's interface, and of all that extend it. */
public record PropertyName(Class<?> type, String name) {
  /** For a getter that holds data. */
  public static <O> PropertyName of(Class<O> type, Function<? super O, ?> getter) {
    if (Shape.kindOf(type) != Shape.Kind.OBJECT) {
      throw new IllegalArgumentException(
          type.getName() + " is not a store's interface. Pass the one that has the getter.");
    }
    String name = PropertyName.<O>read(type, getter);
    if (requireNonNull(Declaration.of(type).byName.get(name)).role() != Declaration.Role.GETTER) {
      throw new IllegalArgumentException(
          type.getSimpleName()
              + "."
              + name
              + "() is computed, and holds no data. Pass a getter with no body.");
    }
    return new PropertyName(type, name);
  }

  public boolean isAt(Branch branch, @Nullable Object key) {
    return name.equals(key)
        && branch instanceof ObjectBranch
        && type.isAssignableFrom(branch.shape.raw);
  }

  /** Finds out which property a function reads, by giving it an object that only takes notes. */
  @SuppressWarnings("unchecked") // The stand-in has the interface of the object.
  static <O> String read(Class<?> type, Function<? super O, ?> getter) {
    List<Method> called = new ArrayList<>();
    Declaration declaration = Declaration.of(type);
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
    Declaration.Member member = called.size() == 1 ? declaration.members.get(called.get(0)) : null;
    for (Map.Entry<String, Declaration.Member> entry : declaration.byName.entrySet()) {
      if (entry.getValue().equals(member)) {
        return entry.getKey();
      }
    }
    throw new IllegalArgumentException(
        "The function must call one getter or computed of "
            + type.getSimpleName()
            + ". Pass a method reference to it.");
  }
}
