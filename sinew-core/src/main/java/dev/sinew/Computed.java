package dev.sinew;

import org.jspecify.annotations.Nullable;

/**
 * A signal that is derived from others, lazily, and cached.
 *
 * <pre>{@code
 * Computed<Integer> area = computed(() -> width.get() * height.get());
 * }</pre>
 *
 * <p>Its function runs when the computed is read and something that the last run read has really
 * changed. It runs on the reading thread, and holds the graph. If it throws an exception, every
 * read throws that one until a source changes.
 *
 * <p>A computed is never closed. While no effect depends on it, its sources do not refer to it, so
 * it is collected like any other object.
 *
 * @param <T> the type of the value
 */
@SuppressWarnings("exports")
public sealed interface Computed<T extends @Nullable Object> extends Signal<T>
    permits ComputedSignal {}
