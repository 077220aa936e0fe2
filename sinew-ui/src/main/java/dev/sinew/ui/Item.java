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
  final State<T> value;
  private final IntSupplier index;

  Item(T value, IntSupplier index) {
    // A live map equals another with the same entries, but its edits are its own.
    this.value =
        Signals.<T>state(
            value,
            Option.<T>equality(
                (a, b) ->
                    a == b || (!Stores.isLive(a) && !Stores.isLive(b) && Objects.equals(a, b))));
    this.index = index;
  }

  /** Gives the item, which changes when another with the same key takes its place. */
  @Override
  public T get() {
    return value.get();
  }

  /** Gives the position, counted from 0, or -1 once the child has left. This is tracked. */
  public int index() {
    return index.getAsInt();
  }
}
