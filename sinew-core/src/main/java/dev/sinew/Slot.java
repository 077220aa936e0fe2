package dev.sinew;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.internal.Wrapper;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.graph.Traits;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A signal that stays the same object while the signal behind it is swapped.
 *
 * <pre>{@code
 * Slot<String> shown = slot(draft);
 * effect(() -> label.setText(shown.get()));
 * shown.swap(published);
 * }</pre>
 *
 * <p>Readers rerun when the backing signal changes, and on a swap to a different value. Writes go
 * to the backing signal, and throw an {@link IllegalStateException} if that is not a {@link State}.
 * A slot is never closed.
 *
 * @param <T> the type of the value
 */
@SuppressWarnings("exports")
public final class Slot<T extends @Nullable Object> implements State<T> {
  /** {@code change} is a new object whenever readers must rerun. */
  record Seen<T extends @Nullable Object>(Signal<T> from, T value, Object change)
      implements Wrapper {}

  final Engine engine;
  private final Traits traits;
  private final State<Signal<T>> backing;
  private final ComputedSignal<Seen<T>> latest;
  final ComputedSignal<Seen<T>> shown;

  Slot(Signal<T> first, Traits traits) {
    this.traits = traits;
    engine = ReadOnlySignal.engineOf(first);
    backing = new StateSignal<>(engine, traits.byIdentity(), first);
    latest = ComputedSignal.of(engine, traits.byIdentity(), this::look);
    shown =
        ComputedSignal.of(
            engine, traits.<Seen<T>>comparing((a, b) -> a.change == b.change), latest);
  }

  /** The backing signal's own equality has already spoken, so only a swap compares values. */
  private Seen<T> look() {
    Signal<T> from = backing.get();
    T value = from.get();
    Seen<T> before = latest.previous();
    boolean same =
        before != null
            && before.from != from
            && Engine.untracked(() -> Traits.NONE.equal(before.value, value));
    return new Seen<>(from, value, same ? before.change : new Object());
  }

  /**
   * Puts another signal behind this one.
   *
   * @throws IllegalArgumentException if it is of another graph, or leads back to this slot
   */
  public void swap(Signal<T> signal) {
    required(signal, "swap", "signal");
    engine.write(
        this,
        () -> {
          if (ReadOnlySignal.engineOf(signal) != engine) {
            throw new IllegalArgumentException(
                this
                    + " cannot be backed by "
                    + signal
                    + ", which is in another graph. Use a mirror() of it.");
          }
          for (Signal<?> next = signal; next instanceof Slot<?> slot; next = slot.backing.get()) {
            if (slot == this) {
              throw new IllegalArgumentException(
                  this + " cannot be backed by itself. Pass another signal.");
            }
          }
          backing.set(signal);
        });
  }

  /** Returns the signal that is behind this one now. This is tracked. */
  public Signal<T> backing() {
    return backing.get();
  }

  @Override
  public T get() {
    shown.get(); // After a swap to an equal value, this still has the old signal's object.
    return latest.peek().value;
  }

  @Override
  public void set(T value) {
    engine.write(this, () -> target().set(value));
  }

  @Override
  public void update(UnaryOperator<T> function) {
    engine.write(this, () -> target().update(function));
  }

  @Override
  public void mutate(Consumer<? super T> function) {
    engine.write(this, () -> target().mutate(function));
  }

  private State<T> target() {
    Signal<T> signal = backing.get();
    if (signal instanceof State<T> state) {
      return state;
    }
    throw new IllegalStateException(
        this
            + " cannot be written while it is backed by "
            + signal
            + ", which is read-only. Swap a state in first.");
  }

  @Override
  public String toString() {
    return Node.describe("Slot", traits.name(), this);
  }
}
