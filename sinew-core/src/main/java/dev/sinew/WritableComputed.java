package dev.sinew;

import static dev.sinew.internal.Arguments.givingNull;
import static dev.sinew.internal.Arguments.required;

import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.internal.transaction.LockFirst;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A computed that hands writes to a setter. */
final class WritableComputed<T extends @Nullable Object> extends ComputedNode<T>
    implements State<T> {
  private final Consumer<? super T> setter;

  WritableComputed(Traits traits, Supplier<? extends T> getter, Consumer<? super T> setter) {
    super(Engines.current(), traits, null, getter);
    this.setter = setter;
  }

  @Override
  public void set(T value) {
    write(
        () -> {
          admit(value);
          setter.accept(value);
        });
  }

  @Override
  public void update(UnaryOperator<T> function) {
    required(function, "update", "function");
    write(() -> set(function.apply(get())));
  }

  private void write(Runnable code) {
    LockFirst.batch(engine, this, () -> engine.withoutTracking(givingNull(code)));
  }

  @Override
  public void mutate(Consumer<? super T> function) {
    required(function, "mutate", "function");
    throw new IllegalStateException(
        this
            + " is derived, so a change in place would not reach the readers of its sources. Call mutate() on the state behind it, or give update() a changed copy.");
  }
}
