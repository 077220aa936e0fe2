package dev.sinew;

import static dev.sinew.internal.Arguments.givingNull;
import static dev.sinew.internal.Arguments.positive;
import static dev.sinew.internal.Arguments.required;

import dev.sinew.internal.graph.EffectQueue;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Owner;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.internal.transaction.Transaction;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes signals, effects and scopes: import these statically.
 *
 * <pre>{@code
 * State<String> name = state("Ada");
 * Computed<String> greeting = computed(() -> "Hello, " + name.get());
 * Effect printing = effect(() -> System.out.println(greeting.get()));
 * name.set("Grace");
 * printing.close();
 * }</pre>
 *
 * <p>Each method works in the {@linkplain Graph#current current graph}. The current owner is the
 * effect, computed or scope whose code is running, if there is one.
 */
@SuppressWarnings({"exports", "varargs"}) // The arrays of options are only read.
public final class Signals {
  private Signals() {}

  /** Makes a state. It takes a name, an equality and a guard. */
  @SafeVarargs
  public static <T extends @Nullable Object> State<T> state(
      T initial, Option<? super T>... options) {
    Traits traits = Settings.of("state", Settings.FOR_STATE, options).traits();
    return new StateSignal<>(Engines.current(), traits, Settings.<T>initial("state", initial));
  }

  /** Makes a computed, which does not run until it is read. It takes a name and an equality. */
  @SafeVarargs
  public static <T extends @Nullable Object> Computed<T> computed(
      Supplier<? extends T> function, Option<? super T>... options) {
    required(function, "computed", "function");
    Traits traits = Settings.of("computed", Settings.FOR_COMPUTED, options).traits();
    return ComputedSignal.<T>of(Engines.current(), traits, function);
  }

  /**
   * Makes a computed whose function receives its last good result, or at first the starting value.
   * It is lazy, so it does not see values that come and go unread. A {@link #reducer} sees all.
   */
  @SafeVarargs
  public static <T extends @Nullable Object> Computed<T> computed(
      T start, UnaryOperator<T> function, Option<? super T>... options) {
    required(function, "computed", "function");
    Traits traits = Settings.of("computed", Settings.FOR_COMPUTED, options).traits();
    return ComputedSignal.withPrevious(
        Engines.current(), traits, Settings.<T>initial("computed", start), function);
  }

  /**
   * Makes a computed that can be written. Reads go to the getter, which is tracked and cached.
   * Writes go to the setter, which runs untracked in a batch. It takes a name, an equality, and a
   * guard for the values written.
   */
  @SafeVarargs
  public static <T extends @Nullable Object> State<T> writable(
      Supplier<? extends T> getter, Consumer<? super T> setter, Option<? super T>... options) {
    required(getter, "writable", "getter");
    required(setter, "writable", "setter");
    Traits traits = Settings.of("writable", Settings.FOR_STATE, options).traits();
    return new WritableComputed<T>(traits, getter, setter);
  }

  /** Makes a reducer from a first value and a step. It takes a name, an equality and a guard. */
  @SafeVarargs
  public static <T extends @Nullable Object, A extends @Nullable Object> Reducer<T, A> reducer(
      T initial,
      BiFunction<? super T, ? super A, ? extends T> function,
      Option<? super T>... options) {
    required(function, "reducer", "function");
    Traits traits = Settings.of("reducer", Settings.FOR_STATE, options).traits();
    return new Reducer<T, A>(
        new StateSignal<>(Engines.current(), traits, Settings.<T>initial("reducer", initial)),
        function);
  }

  /**
   * Runs the body now, and again whenever something that its last run read has changed. A rerun
   * happens on the writer's thread when the outermost write or batch ends. The body holds the
   * graph, and its writes are batched. It takes a name.
   *
   * <p>What the body throws goes to the nearest {@linkplain Scope#onError handler}, or else to the
   * writer. If the first run throws, this call stands for the writer, and the effect is closed. So
   * it is whenever this call throws.
   *
   * <p>If its owners or its graph have a scheduler, the effect's runs are posted to that. So is the
   * first one, unless this thread is {@linkplain Scheduler#isCurrent on it}.
   */
  public static Effect effect(Runnable body, Option<?>... options) {
    required(body, "effect", "body");
    Traits traits = Settings.of("effect", Settings.NAME_ONLY, options).traits();
    Engine engine = Engines.current();
    EffectQueue queue = engine.inheritedQueue();
    return RunningEffect.of(engine, traits, body, queue, RunningEffect.mayRunHere(queue));
  }

  /**
   * Makes an effect whose every run, the first too, is posted to the executor. However many writes
   * come before it runs, it is posted once and sees the latest values. The effects that it makes
   * inherit the executor. What it throws goes to the nearest {@linkplain Scope#onError handler}, or
   * else to the uncaught-exception handler of the executor's thread.
   */
  public static Effect effect(Executor executor, Runnable body, Option<?>... options) {
    required(executor, "effect", "executor");
    required(body, "effect", "body");
    Traits traits = Settings.of("effect", Settings.NAME_ONLY, options).traits();
    Engine engine = Engines.current();
    return RunningEffect.of(engine, traits, body, engine.queueFor(executor), false);
  }

  /**
   * Calls back with the new and the old value whenever the tracked source gives a different one.
   * The callback runs as an effect would, but untracked; its cleanups run before the next call and
   * on closing. It takes a name, an equality, a scheduler, {@link Option#immediately} and {@link
   * Option#once}. The old value is null in an immediate call.
   *
   * <p>A live collection, such as a store's list, is compared by its contents. The callback gets
   * the collection itself, and a read-only copy as the old value.
   */
  @SafeVarargs
  public static <T extends @Nullable Object> Effect watch(
      Supplier<? extends T> source,
      BiConsumer<? super T, ? super @Nullable T> callback,
      Option<? super T>... options) {
    required(source, "watch", "source");
    required(callback, "watch", "callback");
    return Watch.<T>start(source, callback, Settings.of("watch", Settings.FOR_WATCH, options));
  }

  /**
   * Makes a task that runs blocking work on each distinct value of a tracked input. The work runs
   * outside the graph, untracked, and is interrupted when it is no longer wanted. It takes a name,
   * an equality, a timeout, a scheduler and {@link Option#workOn}.
   *
   * <p>If the input is a live collection, such as a store's list, the task follows its contents,
   * and the work gets a read-only copy.
   */
  @SafeVarargs
  public static <I extends @Nullable Object, T> Task<T> task(
      Supplier<? extends I> input,
      Task.Work<? super I, ? extends T> work,
      Option<? super T>... options) {
    required(work, "task", "work");
    return Signals.<I, T>taskWithPrevious(
        required(input, "task", "input"), (value, previous) -> work.run(value), options);
  }

  /** As {@link #task}, for work that also receives the task's last good value. */
  @SafeVarargs
  public static <I extends @Nullable Object, T> Task<T> taskWithPrevious(
      Supplier<? extends I> input,
      Task.WorkWithPrevious<? super I, T> work,
      Option<? super T>... options) {
    required(input, "taskWithPrevious", "input");
    required(work, "taskWithPrevious", "work");
    return new Task<>(
        TaskDriver.<I, T>ofWork(
            input, work, Settings.of("task", Settings.FOR_TASK, options), false),
        List.of());
  }

  /**
   * Makes a task from a function that starts something and gives its future. The function is
   * tracked and holds the graph, so it must not block. A future that is no longer wanted is
   * cancelled. It takes a name, an equality, a timeout and a scheduler.
   */
  @SafeVarargs
  public static <T> Task<T> futureTask(
      Supplier<? extends CompletionStage<? extends T>> function, Option<? super T>... options) {
    required(function, "futureTask", "function");
    return Signals.<T>futureTaskWithPrevious(previous -> function.get(), options);
  }

  /** As {@link #futureTask}, for a function that receives the task's last good value. */
  @SafeVarargs
  public static <T> Task<T> futureTaskWithPrevious(
      Function<Optional<T>, ? extends CompletionStage<? extends T>> function,
      Option<? super T>... options) {
    required(function, "futureTaskWithPrevious", "function");
    return new Task<>(
        TaskDriver.<T>ofFuture(
            function, Settings.of("futureTask", Settings.FOR_FUTURE_TASK, options)),
        List.of());
  }

  /**
   * Runs blocking work that has no result, now and for each distinct value of a tracked input, as a
   * {@link #task} would. The work's cleanups run before the next run and on closing. Its failure
   * goes to the nearest {@linkplain Scope#onError handler}, or else to an uncaught-exception
   * handler. It takes a name, a timeout, a scheduler and {@link Option#workOn}.
   */
  public static <I extends @Nullable Object> Effect asyncEffect(
      Supplier<? extends I> input, Effect.Work<? super I> work, Option<?>... options) {
    required(input, "asyncEffect", "input");
    required(work, "asyncEffect", "work");
    Settings settings = Settings.of("asyncEffect", Settings.FOR_ASYNC_EFFECT, options);
    TaskDriver<Boolean> driver =
        TaskDriver.<I, Boolean>ofWork(
            input,
            (value, previous) -> {
              work.run(value);
              return true;
            },
            settings,
            true);
    driver.start();
    return new ScopeEffect(driver.scope);
  }

  /**
   * Makes a signal that the outside feeds. {@code start} runs when the first effect comes to depend
   * on it, and returns what stops it, which is closed when the last one goes. Both run untracked
   * and hold the graph. If {@code start} throws, reads throw that exception until the next start.
   * It takes a name and an equality.
   *
   * <p>{@code start} receives the way to emit a value. That may be called from any thread and never
   * waits; values that come while the graph is busy replace each other, and those that come after
   * the stop are ignored. While it is stopped, the sensor keeps its last value.
   */
  @SafeVarargs
  public static <T extends @Nullable Object> Signal<T> sensor(
      T initial, Starter<Consumer<T>> start, Option<? super T>... options) {
    required(start, "sensor", "start");
    Traits traits = Settings.of("sensor", Settings.FOR_COMPUTED, options).traits();
    return new Sensor<T>(
            Engines.current(),
            traits,
            Reading.value(Settings.<T>initial("sensor", initial)),
            feed -> start.start(value -> feed.send(Reading.value(value))))
        .signal();
  }

  /** Makes a trigger, from which to build a custom signal. It takes a name. */
  public static Trigger trigger(Option<?>... options) {
    return Trigger.plain(Settings.of("trigger", Settings.NAME_ONLY, options).traits());
  }

  /**
   * Makes a trigger that listens to something only while an effect depends on it, as a {@link
   * #sensor} does. {@code start} receives the way to fire it. While it is not listening, computeds
   * that track it run again at each read.
   */
  public static Trigger trigger(Starter<Runnable> start, Option<?>... options) {
    required(start, "trigger", "start");
    return Trigger.listening(Settings.of("trigger", Settings.NAME_ONLY, options).traits(), start);
  }

  /**
   * Returns the time, which changes once in each period while an effect depends on it, and
   * otherwise at each read. It takes a name, an equality and a scheduler.
   */
  @SafeVarargs
  public static Signal<Instant> clock(Duration period, Option<? super Instant>... options) {
    return Ticker.signal(
        positive(period, "clock", "period"), Settings.of("clock", Settings.FOR_TIMED, options));
  }

  /**
   * Follows the tracked source once it has not changed for the delay. While no effect depends on it
   * there is no timer, and it gives the source's current value. It takes a name, an equality and a
   * scheduler.
   */
  @SafeVarargs
  public static <T extends @Nullable Object> Signal<T> debounce(
      Supplier<? extends T> source, Duration delay, Option<? super T>... options) {
    required(source, "debounce", "source");
    return Pacer.<T>signal(
        source,
        positive(delay, "debounce", "delay"),
        false,
        Settings.of("debounce", Settings.FOR_TIMED, options));
  }

  /**
   * Follows the tracked source at most once in each period: a first change at once, and the last
   * when the period ends. Otherwise as {@link #debounce}.
   */
  @SafeVarargs
  public static <T extends @Nullable Object> Signal<T> throttle(
      Supplier<? extends T> source, Duration period, Option<? super T>... options) {
    required(source, "throttle", "source");
    return Pacer.<T>signal(
        source,
        positive(period, "throttle", "period"),
        true,
        Settings.of("throttle", Settings.FOR_TIMED, options));
  }

  /** Makes a slot in the graph of its first backing signal. It takes a name. */
  public static <T extends @Nullable Object> Slot<T> slot(Signal<T> backing, Option<?>... options) {
    return new Slot<>(
        required(backing, "slot", "backing signal"),
        Settings.of("slot", Settings.NAME_ONLY, options).traits());
  }

  /**
   * Returns a future that completes once the tracked condition holds at the end of an update, or
   * fails with what the condition throws. It is completed outside the graph. Closing the current
   * owner cancels it, and cancelling it ends the tracking. It takes a name.
   */
  public static CompletableFuture<@Nullable Void> when(
      BooleanSupplier condition, Option<?>... options) {
    required(condition, "when", "condition");
    return ConditionFuture.start(
        condition, Settings.of("when", Settings.NAME_ONLY, options).traits());
  }

  /**
   * Runs the cleanup, once and untracked, before the current owner reruns or when it closes.
   *
   * @throws IllegalStateException if there is no current owner
   */
  public static void onCleanup(Runnable cleanup) {
    required(cleanup, "onCleanup", "cleanup");
    Owner owner = Engines.current().owner();
    if (owner == null) {
      throw new IllegalStateException(
          "onCleanup() was called with no owner, so the cleanup would never run."
              + " Call it inside an effect, a computed or a scope.");
    }
    owner.own(cleanup::run);
  }

  /** Makes an empty scope in the current owner. It takes a name and a scheduler. */
  public static Scope scope(Option<?>... options) {
    Engine engine = Engines.current();
    return Scope.open(engine, engine.owner(), options);
  }

  /**
   * Makes a scope in the current owner and {@linkplain Scope#run runs} the body in it. If the body
   * throws, the scope is closed.
   */
  public static Scope scope(Runnable body, Option<?>... options) {
    required(body, "scope", "body");
    Scope scope = scope(options);
    scope.node.runOrClose(body);
    return scope;
  }

  /**
   * Makes an empty scope with no owner. It lives until it is closed, and inherits no handler and no
   * provided value.
   */
  public static Scope detachedScope(Option<?>... options) {
    return Graph.current().scope(options);
  }

  /**
   * Returns what the nearest scope {@linkplain Scope#provide provides} for the key, or else the
   * key's fallback. This is not tracked.
   *
   * @throws IllegalStateException if there is neither
   */
  public static <T> T inject(Key<T> key) {
    return required(key, "inject", "key").valueIn(Engines.current().owner());
  }

  /**
   * Makes several writes one update: effects rerun once, at the end, and no other thread sees a
   * part of it. Reads inside see the writes at once. If the code throws, its writes stand. It holds
   * the graph, so keep slow work out of it.
   */
  public static void batch(Runnable code) {
    Graph.batch(Engines.current(), code);
  }

  /** As {@link #batch(Runnable)}, and returns the result. */
  public static <R extends @Nullable Object> R batch(Supplier<R> code) {
    return Graph.batch(Engines.current(), code);
  }

  /**
   * A batch that is undone if it throws: each state that it wrote is restored, what it made is
   * closed, and no effect reruns. Transactions nest. Effects run after it has committed, so what
   * they throw undoes nothing.
   */
  public static void transaction(Runnable code) {
    transaction(givingNull(required(code, "transaction", "code")));
  }

  /** As {@link #transaction(Runnable)}, and returns the result. */
  public static <R extends @Nullable Object> R transaction(Supplier<R> code) {
    return Transaction.run(Engines.current(), required(code, "transaction", "code"));
  }

  /** Runs code so that what it reads does not become a source. The owner stays the same. */
  public static void untracked(Runnable code) {
    untracked(givingNull(required(code, "untracked", "code")));
  }

  /** As {@link #untracked(Runnable)}, and returns the result. */
  public static <R extends @Nullable Object> R untracked(Supplier<R> code) {
    return Engine.untracked(required(code, "untracked", "code"));
  }
}
