package dev.sinew.store.tree;

import static dev.sinew.internal.Arguments.givingNull;
import static dev.sinew.internal.Arguments.required;

import dev.sinew.Signal;
import dev.sinew.State;
import dev.sinew.internal.graph.Ambient;
import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Traits;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A computed that belongs to a place in a store, and is named by the path to it. */
public class PathSignal<T extends @Nullable Object> extends ComputedNode<T> implements Signal<T> {
  private final Tree tree;
  final Branch holder;
  private final @Nullable Object key;

  /** Whether it runs the user's code, which must not write. */
  final boolean isComputedProperty;

  public PathSignal(
      Branch holder,
      @Nullable Object key,
      Supplier<? extends T> function,
      boolean isComputedProperty) {
    // A property's own signal runs only on a real change, which the store's equality has judged.
    super(
        holder.tree.engine,
        new Traits(null, isComputedProperty ? holder.tree::sameResult : (a, b) -> false, null),
        null,
        function);
    tree = holder.tree;
    this.holder = holder;
    this.key = key;
    this.isComputedProperty = isComputedProperty;
  }

  /** It serves every reader, so it has no owner, whoever reads it first. */
  static <T extends @Nullable Object> PathSignal<T> computed(
      Branch holder, @Nullable Object key, Supplier<? extends T> function) {
    return Ambient.call(
        holder.tree.engine, null, () -> new PathSignal<T>(holder, key, function, true));
  }

  boolean serves(Tree current) {
    return tree == current;
  }

  @Override
  public String name() {
    return BranchPaths.name(holder, key);
  }

  /** One that can be written. */
  static final class Writable<T extends @Nullable Object> extends PathSignal<T>
      implements State<T> {
    private final Consumer<T> setter;

    Writable(
        Branch holder, @Nullable Object key, Supplier<? extends T> getter, Consumer<T> setter) {
      super(holder, key, getter, false);
      this.setter = setter;
    }

    @Override
    public void set(T value) {
      setter.accept(value);
    }

    @Override
    public void update(UnaryOperator<T> function) {
      required(function, "update", "function");
      holder.write(givingNull(() -> set(function.apply(get()))));
    }

    @Override
    public void mutate(Consumer<? super T> function) {
      required(function, "mutate", "function");
      holder.write(
          () -> {
            T value = get();
            Branch branch = Branch.of(value);
            if (branch == null) {
              throw new IllegalStateException(
                  this
                      + " holds a value whose insides its store cannot see. Give update() a changed copy.");
            }
            return branch.transact(
                () -> {
                  function.accept(value);
                  return true;
                });
          });
    }

    @Override
    protected String kind() {
      return "State";
    }
  }
}
