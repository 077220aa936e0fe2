package dev.sinew;

import static dev.sinew.internal.Arguments.positive;
import static dev.sinew.internal.Arguments.required;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.scheduling.Engines;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A set of nodes that may read each other, and that one thread at a time works on.
 *
 * <pre>{@code
 * Graph tenant = Graph.create("tenant");
 * State<Integer> visits = tenant.batch(() -> state(0));
 * tenant.post(() -> visits.update(n -> n + 1));
 * }</pre>
 *
 * <p>A node belongs to the graph whose code made it, and otherwise to {@link #shared}. Most
 * programs need no other. Separate graphs share nothing and run in parallel; code that is inside
 * one cannot use the nodes of another. A graph needs no closing.
 */
@SuppressWarnings("exports")
public final class Graph {
  final Engine engine;

  private Graph(Engine engine) {
    this.engine = engine;
  }

  /** Makes an empty graph. The name shows in errors. */
  public static Graph create(String name) {
    return new Graph(Engines.create(required(name, "Graph.create", "name")));
  }

  /** Returns the graph of all nodes that are not made in another. */
  public static Graph shared() {
    return new Graph(Engines.SHARED);
  }

  /** Returns the graph that a node made here and now would belong to. */
  public static Graph current() {
    return new Graph(Engines.current());
  }

  /**
   * Runs code inside this graph, as {@link Signals#batch(Runnable)} does in the current one.
   *
   * @throws IllegalStateException if this thread is inside another graph
   */
  public void batch(Runnable code) {
    batch(engine, code);
  }

  /** As {@link #batch(Runnable)}, and returns the result. */
  public <R extends @Nullable Object> R batch(Supplier<R> code) {
    return batch(engine, code);
  }

  /** The step captures nothing, so a batch allocates nothing. */
  static void batch(Engine engine, Runnable code) {
    engine.<Engine, Runnable, Engine>enter(
        engine,
        (same, work) -> {
          work.run();
          return same;
        },
        required(code, "batch", "code"));
  }

  static <R extends @Nullable Object> R batch(Engine engine, Supplier<R> code) {
    return engine.<Engine, Supplier<R>, R>enter(
        engine, (unused, work) -> work.get(), required(code, "batch", "code"));
  }

  /**
   * Runs code in this graph, as a batch with no owner, without ever waiting for the graph. It may
   * be called from inside any graph. Posts run in the order they were made, and before any later
   * call that enters the graph.
   *
   * <p>If this graph is free, the code runs on this thread: now, or if the thread is inside a
   * graph, when it leaves. Otherwise the thread that has this graph runs it on leaving. What it
   * throws goes to the uncaught-exception handler of the thread that ran it.
   */
  public void post(Runnable code) {
    engine.post(required(code, "post", "code"));
  }

  /**
   * Makes an empty scope in this graph, with no owner. Its {@link Scope#run} makes nodes in this
   * graph without holding it.
   */
  public Scope scope(Option<?>... options) {
    return Scope.open(engine, null, options);
  }

  /**
   * Returns a signal of this graph that follows one of another graph, asynchronously. It may skip
   * values, but ends on the last. It follows until the current owner closes, or with none, for as
   * long as the source lives. It takes a name and an equality.
   *
   * @throws IllegalStateException if this thread is inside a graph other than the source's, and so
   *     cannot read its first value
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public final <T extends @Nullable Object> Signal<T> mirror(
      Signal<T> source, Option<? super T>... options) {
    required(source, "mirror", "source");
    return Mirror.of(
        engine,
        source,
        Mirror.firstReading(source),
        Settings.of("mirror", Settings.FOR_COMPUTED, options));
  }

  /**
   * As the other {@code mirror}, from inside any graph. It has the initial value until the source's
   * arrives.
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public final <T extends @Nullable Object> Signal<T> mirror(
      T initial, Signal<T> source, Option<? super T>... options) {
    required(source, "mirror", "source");
    return Mirror.of(
        engine,
        source,
        Reading.value(Settings.<T>initial("mirror", initial)),
        Settings.of("mirror", Settings.FOR_COMPUTED, options));
  }

  /**
   * Sets the scheduler for the effects that are made in this graph from now on and get none from
   * their owners. With null, as at first, they run on the writer's thread.
   */
  public void setScheduler(@Nullable Executor executor) {
    engine.setScheduler(executor);
  }

  /** Returns how long a call waits for a thread that stays inside. It is 10 seconds at first. */
  public Duration waitLimit() {
    return engine.waitLimit();
  }

  /**
   * Sets how long one thread may stay inside before the calls that wait for it fail, with an {@link
   * IllegalStateException} that says what it is doing. Time spent behind other threads that come
   * and go does not count.
   *
   * @throws IllegalArgumentException if the limit is not positive
   */
  public void setWaitLimit(Duration limit) {
    engine.setWaitLimit(positive(limit, "setWaitLimit", "limit"));
  }

  /**
   * Starts a trace to the {@link System.Logger} named {@code dev.sinew.trace}. Effects' runs and
   * skips are INFO, warnings WARNING, reads of stores TRACE, and the rest DEBUG.
   */
  public Trace trace() {
    return Trace.toLogger(engine);
  }

  /**
   * Starts a trace to a listener. That gets the events in order and one at a time, from a thread
   * that has just left the graph. Threads that write or post wait for it, so keep it short. A run
   * is told at its end, and so after what it wrote. What the listener itself sets off is not told,
   * and what it throws goes to the uncaught-exception handler.
   */
  public Trace trace(Consumer<? super Trace.Event> listener) {
    return Trace.toListener(engine, required(listener, "trace", "listener"));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Graph graph && graph.engine == engine;
  }

  @Override
  public int hashCode() {
    return engine.hashCode();
  }

  @Override
  public String toString() {
    return engine.toString();
  }
}
