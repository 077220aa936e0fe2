package dev.sinew.store;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Signals;
import dev.sinew.Starter;
import dev.sinew.internal.graph.Context;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.scheduling.Engines;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One stretch of a fed list, from a start to a stop: the batches that wait for the graph. */
final class FeedQueue<K, T> implements KeyedList.Feed<K, T> {
  private final Engine engine;
  private final KeyedList<K, T> writable;
  private final @Nullable Context handlers;
  private final Queue<Consumer<? super KeyedList<K, T>>> batches = new ConcurrentLinkedQueue<>();
  private volatile boolean stopped;

  private FeedQueue(Engine engine, KeyedList<K, T> writable) {
    this.engine = engine;
    this.writable = writable;
    handlers = engine.context();
  }

  /** Runs as the start of a sensor, whose scope then stops it. */
  static <K, T> AutoCloseable start(KeyedList<K, T> writable, Starter<KeyedList.Feed<K, T>> start)
      throws Exception {
    FeedQueue<K, T> feeding = new FeedQueue<>(Engines.current(), writable);
    Signals.onCleanup(() -> feeding.stopped = true); // Also if the start fails.
    AutoCloseable stop = start.start(feeding);
    feeding.applyWaiting(); // The first reader sees what was sent at once.
    return () -> {
      feeding.applyWaiting(); // These were sent in time.
      feeding.stopped = true;
      if (stop != null) {
        stop.close();
      }
    };
  }

  @Override
  public void send(Consumer<? super KeyedList<K, T>> batch) {
    required(batch, "send", "batch");
    if (!stopped) {
      batches.add(batch);
      engine.post(this::applyNext);
    }
  }

  private void applyWaiting() {
    for (int left = batches.size(); left > 0; left--) {
      applyNext();
    }
  }

  private void applyNext() {
    Consumer<? super KeyedList<K, T>> batch = batches.poll();
    if (batch != null && !stopped) {
      try {
        Signals.transaction(() -> batch.accept(writable));
      } catch (Exception failure) {
        engine.report(handlers, failure);
      }
    }
  }
}
