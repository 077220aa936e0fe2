package dev.sinew.store.tree;

import static dev.sinew.internal.Arguments.givingNull;
import static java.util.Objects.requireNonNull;

import dev.sinew.Option;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.declaration.Types;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes signals of single properties. */
public final class PropertySignals {
  private PropertySignals() {}

  public static <O> String nameOf(Branch branch, Function<? super O, ?> getter) {
    if (!(branch instanceof ObjectBranch)) {
      throw new IllegalArgumentException(
          "Only an object has getters. Name a map's entry by its key.");
    }
    return PropertyName.<O>read(branch.shape.raw, getter);
  }

  public static <T extends @Nullable Object> Signal<T> signal(Branch branch, String key) {
    return new PathSignal<T>(branch, key, PropertySignals.<T>reader(branch, key), false);
  }

  public static <T extends @Nullable Object> State<T> state(Branch branch, String key) {
    Supplier<T> reader = PropertySignals.<T>reader(branch, key);
    if (branch instanceof MapBranch map) {
      return new PathSignal.Writable<T>(
          branch, key, reader, value -> map.write(givingNull(() -> map.assign(key, value))));
    }
    ObjectBranch object = (ObjectBranch) branch;
    Declaration.Member member = requireNonNull(object.declaration.byName.get(key));
    if (member.role() != Declaration.Role.GETTER || !object.declaration.hasSetter(member.index())) {
      throw new IllegalArgumentException(
          "'"
              + BranchPaths.name(branch, key)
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
                    + BranchPaths.name(branch, key)
                    + "' takes a "
                    + type.getSimpleName()
                    + ", not "
                    + (value == null ? "null" : "a " + value.getClass().getSimpleName())
                    + ".");
          }
          object.set(member.index(), value);
        });
  }

  @SuppressWarnings("NullAway") // With no object it is null, as Stores.following says.
  public static <O, T extends @Nullable Object> State<T> following(
      Supplier<? extends @Nullable O> source, Function<? super O, ? extends T> getter) {
    Signal<Optional<O>> chosen = Signals.computed(() -> Optional.ofNullable(source.get()));
    return Signals.writable(
        () -> {
          O object = chosen.get().orElse(null);
          return object == null ? null : getter.apply(object);
        },
        value -> {
          Branch branch = Branch.of(chosen.get().orElse(null));
          if (branch == null) {
            throw new IllegalStateException(
                "Stores.following() has no object of a store to write to now. Disable the field while there is none.");
          }
          PropertySignals.<T>state(branch, PropertySignals.<O>nameOf(branch, getter)).set(value);
        },
        Option.neverEqual()); // The store's equality has judged the change already.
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
