package dev.sinew;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Traits;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The engine's computed under its public type. A subclass, not a wrapper, so a read is one hop. */
final class ComputedSignal<T extends @Nullable Object> extends ComputedNode<T>
    implements Computed<T> {

  ComputedSignal(Engine engine, Traits traits, @Nullable T start, Supplier<? extends T> function) {
    super(engine, traits, start, function);
  }

  static <T extends @Nullable Object> ComputedSignal<T> of(
      Engine engine, Traits traits, Supplier<? extends T> function) {
    return new ComputedSignal<T>(engine, traits, null, function);
  }

  static <S extends @Nullable Object, T extends @Nullable Object> Computed<T> mapping(
      Signal<S> source, Function<? super S, ? extends T> function, Option<?>... options) {
    required(function, "map", "function");
    Traits traits = Settings.of("map", Settings.FOR_COMPUTED, options).traits();
    return ComputedSignal.<T>of(
        ReadOnlySignal.engineOf(source), traits, () -> function.apply(source.get()));
  }

  static <T extends @Nullable Object> ComputedSignal<T> withPrevious(
      Engine engine, Traits traits, T start, UnaryOperator<T> function) {
    return new WithPrevious<>(engine, traits, start, function).computed;
  }

  private static final class WithPrevious<T extends @Nullable Object> implements Supplier<T> {
    private final UnaryOperator<T> function;
    private final ComputedSignal<T> computed;

    WithPrevious(Engine engine, Traits traits, T start, UnaryOperator<T> function) {
      this.function = function;
      computed = new ComputedSignal<T>(engine, traits, start, this);
    }

    @Override
    public T get() {
      return function.apply(computed.previous());
    }
  }
}
