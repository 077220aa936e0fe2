package dev.sinew;

import static dev.sinew.internal.Arguments.positive;
import static dev.sinew.internal.Arguments.required;

import dev.sinew.internal.graph.Traits;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A setting for a new node, given after its other arguments.
 *
 * <pre>{@code
 * State<Integer> age = state(0, named("age"), guard(n -> n >= 0, "it must not be negative"));
 * State<int[]> pixels = state(new int[64], deepEquality());
 * }</pre>
 *
 * <p>An option that does not apply to the node, or that is given twice, is refused with an {@link
 * IllegalArgumentException}. Options are immutable, and can be shared.
 *
 * @param <T> the type of value that the option can deal with
 */
@SuppressWarnings({"exports", "UnusedTypeParameter"}) // T is checked where an option is passed.
public final class Option<T extends @Nullable Object> {
  static {
    Traits.setOptionReader(
        given ->
            given instanceof Option<?> option && option.kind == Settings.Kind.EQUALITY
                ? option.value
                : null);
  }

  final Settings.Kind kind;
  final Object value;

  private Option(Settings.Kind kind, Object value) {
    this.kind = kind;
    this.value = value;
  }

  /** Names any node, for {@code toString} and for errors. */
  public static <T extends @Nullable Object> Option<T> named(String name) {
    return new Option<>(Settings.Kind.NAME, required(name, "named", "name"));
  }

  /**
   * Says when a signal's new value is the same as its old one, so that nothing reruns. The default
   * is {@code Objects.equals}, except that a live collection, such as a store's list, is the same
   * only as itself. The test gets the old value and then the new, null included, and is not
   * tracked. If it throws, a write fails, and a computed keeps the exception as its own.
   */
  public static <T extends @Nullable Object> Option<T> equality(
      BiPredicate<? super T, ? super T> test) {
    return new Option<>(Settings.Kind.EQUALITY, required(test, "equality", "test"));
  }

  /**
   * Compares by content: as {@code equals}, but looking into arrays wherever they are nested in
   * arrays, lists, sets, maps, optionals and records.
   */
  public static <T extends @Nullable Object> Option<T> deepEquality() {
    return Option.<T>equality(DeepEquality::test);
  }

  /**
   * Compares with {@code ==}. A watch, a debounce or a throttle with this follows which live
   * collection its source gives, and not that collection's contents.
   */
  public static <T extends @Nullable Object> Option<T> identityEquality() {
    return Option.<T>equality(Traits.IDENTITY);
  }

  /** Makes every write, or every run of a computed, count as a change. */
  public static <T extends @Nullable Object> Option<T> neverEqual() {
    return Option.<T>equality((before, now) -> false);
  }

  /**
   * Makes a state refuse each value that fails the test, its first one included, with an {@link
   * IllegalArgumentException}. The state stays as it was. The test is not tracked.
   *
   * @param requirement what the error says about it, such as "it must not be negative"
   */
  public static <T extends @Nullable Object> Option<T> guard(
      Predicate<? super T> test, String requirement) {
    @SuppressWarnings("unchecked") // It is given only values of the state, which are of type T.
    Predicate<@Nullable Object> erased =
        (Predicate<@Nullable Object>) required(test, "guard", "test");
    return new Option<>(
        Settings.Kind.GUARD,
        new Traits.Guard(erased, required(requirement, "guard", "requirement")));
  }

  /**
   * For a scope or a watch, where its effects run. For what measures time (a clock, a debounce, a
   * throttle, a task's timeout), the {@link Scheduler} whose clock it goes by. Without this option,
   * the scheduler is inherited.
   */
  public static <T extends @Nullable Object> Option<T> scheduler(Executor executor) {
    return new Option<>(Settings.Kind.SCHEDULER, required(executor, "scheduler", "executor"));
  }

  /** Makes a watch call back for the present value too, with null as the old one. */
  public static <T extends @Nullable Object> Option<T> immediately() {
    return new Option<>(Settings.Kind.IMMEDIATELY, true);
  }

  /** Makes a watch close after its first call. */
  public static <T extends @Nullable Object> Option<T> once() {
    return new Option<>(Settings.Kind.ONCE, true);
  }

  /**
   * Cancels a run of a task or an async effect that takes longer, and fails it with a {@link
   * java.util.concurrent.TimeoutException}.
   */
  public static <T extends @Nullable Object> Option<T> timeout(Duration limit) {
    return new Option<>(Settings.Kind.TIMEOUT, positive(limit, "timeout", "limit"));
  }

  /**
   * Says where blocking work runs. The default is a virtual thread where the JDK has them, and
   * otherwise a daemon thread.
   */
  public static <T extends @Nullable Object> Option<T> workOn(Executor executor) {
    return new Option<>(Settings.Kind.WORK_ON, required(executor, "workOn", "executor"));
  }

  @Override
  public String toString() {
    return "Option '" + kind + "'";
  }
}
