package dev.sinew;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A signal whose value changes only by actions, each of which is applied exactly once.
 *
 * <pre>{@code
 * Reducer<Integer, String> count = reducer(0, (n, action) -> action.equals("up") ? n + 1 : 0);
 * count.dispatch("up");
 * count.dispatch("up"); // count.get() is 2
 * }</pre>
 *
 * @param <T> the type of the value
 * @param <A> the type of the actions
 */
@SuppressWarnings("exports")
public final class Reducer<T extends @Nullable Object, A extends @Nullable Object>
    extends ReadOnlySignal<T> {
  private final State<T> state;
  private final BiFunction<? super T, ? super A, ? extends T> function;

  Reducer(State<T> state, BiFunction<? super T, ? super A, ? extends T> function) {
    super(state);
    this.state = state;
    this.function = function;
  }

  /**
   * Applies an action, atomically, as {@link State#update} would. The function runs on this thread,
   * untracked. If it throws, the value stays as it was.
   */
  public void dispatch(A action) {
    state.update(value -> function.apply(value, action));
  }

  /** Returns a view that follows this reducer and cannot be cast back to it. */
  public Signal<T> readOnly() {
    return state.readOnly();
  }
}
