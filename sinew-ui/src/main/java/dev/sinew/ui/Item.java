package dev.sinew.ui;

import dev.sinew.Option;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.store.Stores;
import java.util.Objects;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The props of one keyed child: a signal of its item, and its position.
 *
 * <pre>{@code
 * item -> label(() -> (item.index() + 1) + ". " + item.get().title())
 * }</pre>
 *
 * @param <T> the type of the item
 */
@SuppressWarnings("exports")
public final class Item<T extends @Nullable Object> implements Signal<T> {
  /** Null if no other item can take this one's place. */
  private final @Nullable State<T> value;

  private final @Nullable T first;
  private final IntSupplier index;

  Item(T value, boolean isFixed, IntSupplier index) {
    // A live map equals another with the same entries, but its edits are its own.
    this.value =
        isFixed
            ? null
            : Signals.<T>state(
                value,
                Option.<T>equality(
                    (a, b) ->
                        a == b
                            || (!Stores.isLive(a) && !Stores.isLive(b) && Objects.equals(a, b))));
    first = isFixed ? value : null;
    this.index = index;
  }

  void replace(T next) {
    if (value != null) {
      value.set(next);
    }
  }

  /** Returns the item, which changes when another with the same key takes its place. */
  @Override
  @SuppressWarnings("NullAway") // With no state, the first item is a T.
  public T get() {
    return value == null ? first : value.get();
  }

  /** Returns the position, counted from 0, or -1 once the child has left. This is tracked. */
  public int index() {
    return index.getAsInt();
  }
}
