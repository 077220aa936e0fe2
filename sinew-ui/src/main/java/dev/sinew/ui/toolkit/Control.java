package dev.sinew.ui.toolkit;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The value of a widget that a user can change. It is used on the UI thread.
 *
 * @param listening adds a listener for when the value may have changed, and gives what removes it
 */
public record Control<V extends @Nullable Object>(
    Object widget,
    Supplier<V> reader,
    Consumer<V> writer,
    Function<Runnable, Runnable> listening) {}
