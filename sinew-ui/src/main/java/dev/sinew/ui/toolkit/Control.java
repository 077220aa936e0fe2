package dev.sinew.ui.toolkit;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The value of a widget that a user can change. It is used on the UI thread.
 *
 * @param listening adds a listener for when the value may have changed, and returns what removes it
 * @param setting what else moves the value, such as a range. A change that comes with a new setting
 *     is not the user's.
 */
public record Control<V extends @Nullable Object>(
    Object widget,
    Supplier<V> reader,
    Consumer<V> writer,
    Function<Runnable, Runnable> listening,
    Supplier<Object> setting) {
  public Control(
      Object widget,
      Supplier<V> reader,
      Consumer<V> writer,
      Function<Runnable, Runnable> listening) {
    this(widget, reader, writer, listening, List::of);
  }
}
