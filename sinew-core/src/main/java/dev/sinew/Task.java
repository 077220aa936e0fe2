package dev.sinew;

import static dev.sinew.internal.Arguments.required;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is derived asynchronously, and the state of getting it.
 *
 * <pre>{@code
 * Task<Profile> profile = task(() -> userId.get(), id -> load(id));
 * effect(() -> show(profile.match(() -> "", () -> "Loading", Profile::name, Throwable::getMessage)));
 * }</pre>
 *
 * <p>A task starts when it is first read. From then on, each real change of its input cancels the
 * run and starts another; the task is loading from that very write, and the old run's result or
 * error never shows. {@link #value}, {@link #isLoading} and {@link #error} are tracked separately.
 *
 * <p>A task lives until it or its owner is closed, or its owner reruns. Until then its input keeps
 * it alive. What its work makes is closed when the next run starts or the task closes.
 *
 * @param <T> the type of the value
 */
@SuppressWarnings("exports")
public final class Task<T> implements AutoCloseable {
  /**
   * Blocking work.
   *
   * @param <I> the type of the input
   * @param <T> the type of the result
   */
  @FunctionalInterface
  public interface Work<I extends @Nullable Object, T> {
    /** Does the work. It should end soon after its thread is interrupted. */
    @Nullable T run(I input) throws Exception;
  }

  /**
   * Blocking work that builds on the last good value.
   *
   * @param <I> the type of the input
   * @param <T> the type of the result
   */
  @FunctionalInterface
  public interface WorkWithPrevious<I extends @Nullable Object, T> {
    /** Does the work. It should end soon after its thread is interrupted. */
    @Nullable T run(I input, Optional<T> previous) throws Exception;
  }

  /**
   * Where a task stands.
   *
   * @param <T> the type of the value
   */
  public sealed interface Status<T> {
    /** Returns the last good value. It is empty if there has been none, or it was null. */
    Optional<T> value();
  }

  /**
   * Cancelled, closed before a result came, kept idle by its input, or in need of a task that is
   * idle.
   */
  public record Idle<T>(Optional<T> value) implements Status<T> {}

  /** Running, or in need of a task that is loading. */
  public record Loading<T>(Optional<T> value) implements Status<T> {}

  /** The value is the one for the current input. */
  public record Ready<T>(Optional<T> value) implements Status<T> {}

  /** The input or the work threw, the time ran out, or a task that it needs has failed. */
  public record Failed<T>(Throwable error, Optional<T> value) implements Status<T> {}

  final TaskDriver<T> driver;
  private final List<Task<?>> parts;
  private final Signal<Optional<T>> value;
  private final Signal<Boolean> loading;
  private final Signal<Optional<Throwable>> error;

  Task(TaskDriver<T> driver, List<Task<?>> parts) {
    this.driver = driver;
    this.parts = parts;
    // The driver makes a new Optional only for a value that differs by the task's equality.
    value = ComputedSignal.of(driver.engine, driver.traits.byIdentity(), () -> status().value());
    loading =
        ComputedSignal.of(
            driver.engine, driver.traits.nameOnly(), () -> status() instanceof Loading);
    error =
        ComputedSignal.of(
            driver.engine,
            driver.traits.nameOnly(),
            () ->
                status() instanceof Failed<T> failed
                    ? Optional.of(failed.error)
                    : Optional.empty());
  }

  /**
   * Makes a task of several, which all start at once. It has failed if any has; otherwise it is
   * loading or idle if any is. When all are ready its value is the tracked result, which can call
   * their {@link #require}. Refreshing it refreshes them. It takes a name and an equality.
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <T> Task<T> combine(
      List<? extends Task<?>> tasks, Supplier<? extends T> result, Option<? super T>... options) {
    List<Task<?>> parts = List.copyOf(required(tasks, "combine", "tasks"));
    required(result, "combine", "result");
    Settings settings = Settings.of("combine", Settings.FOR_COMPUTED, options);
    return new Task<>(
        TaskDriver.<T>ofFuture(
            previous -> {
              NotReady.requireAll(parts);
              return CompletableFuture.completedFuture(result.get());
            },
            settings),
        parts);
  }

  /**
   * Call this in a task's input to keep that task idle unless the condition holds. The rest of the
   * input is skipped, any run is cancelled, and the last good value stays.
   *
   * <pre>{@code
   * Task<List<Hit>> hits = task(() -> {
   *   Task.idleUnless(query.get().length() >= 3);
   *   return query.get();
   * }, index::search);
   * }</pre>
   *
   * @throws IllegalStateException if the condition is false, which is how the task finds out
   */
  public static void idleUnless(boolean condition) {
    if (!condition) {
      throw new NotReady();
    }
  }

  /** Returns the whole status. */
  public Status<T> status() {
    return driver.status.get();
  }

  /** Returns the last good value, which stays while the task reloads or fails. */
  public Optional<T> value() {
    return value.get();
  }

  /** Whether the status is {@link Loading}. */
  public boolean isLoading() {
    return loading.get();
  }

  /** Returns the error while the status is {@link Failed}. */
  public Optional<Throwable> error() {
    return error.get();
  }

  /**
   * Returns the value for another task that needs it. Call it in that task's input, directly or
   * through computeds: that task is then loading, idle or failed for as long as this one is.
   *
   * @throws IllegalStateException unless the status is {@link Ready}, which is how the other task
   *     finds out
   */
  @SuppressWarnings("NullAway") // It is null only if the work gave null.
  public T require() {
    Status<T> now = status();
    if (now instanceof Ready) {
      return now.value().orElse(null);
    }
    throw new NotReady(this, now);
  }

  /** Reads the status, and returns the result of the one function that is for it. */
  @SuppressWarnings("NullAway") // The value is null only if the work gave null.
  public <R extends @Nullable Object> R match(
      Supplier<? extends R> idle,
      Supplier<? extends R> loading,
      Function<? super T, ? extends R> ready,
      Function<? super Throwable, ? extends R> failed) {
    required(idle, "match", "idle function");
    required(loading, "match", "loading function");
    required(ready, "match", "ready function");
    required(failed, "match", "failed function");
    Status<T> now = status();
    if (now instanceof Failed<T> failure) {
      return failed.apply(failure.error);
    }
    if (now instanceof Ready) {
      return ready.apply(now.value().orElse(null));
    }
    return now instanceof Loading ? loading.get() : idle.get();
  }

  /** Cancels any run and starts another, on the same input. It does nothing once closed. */
  public void refresh() {
    driver.engine.write(
        this,
        () -> {
          if (!isClosed()) {
            parts.forEach(Task::refresh);
            driver.refresh();
          }
        });
  }

  /**
   * If the task is loading, cancels that. It is then idle until its input changes or it is
   * refreshed.
   */
  public void cancel() {
    driver.engine.write(this, driver::cancel);
  }

  /**
   * Cancels any run and makes the task ready with this value, until its input changes or it is
   * refreshed.
   *
   * @throws IllegalStateException if the task is closed
   */
  public void set(@Nullable T value) {
    driver.engine.write(this, () -> driver.set(value));
  }

  /** Cancels any run, and stops following the input. The last good value stays. */
  @Override
  public void close() {
    driver.scope.close();
  }

  /** Whether the task has been closed. This is not tracked. */
  public boolean isClosed() {
    return driver.scope.isClosed();
  }

  @Override
  public String toString() {
    return driver.scope.toString();
  }
}
