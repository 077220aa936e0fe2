package dev.sinew;

/**
 * Starts to listen to something outside, for a {@linkplain Signals#sensor sensor} or its like.
 *
 * <pre>{@code
 * sensor(0, emit -> Meter.open(emit)); // open may throw, and gives an AutoCloseable
 * }</pre>
 *
 * @param <E> the type of what passes the news on
 */
@FunctionalInterface
public interface Starter<E> {
  /** Starts, and returns what stops it. What it throws, reads throw until the next start. */
  AutoCloseable start(E emit) throws Exception;
}
