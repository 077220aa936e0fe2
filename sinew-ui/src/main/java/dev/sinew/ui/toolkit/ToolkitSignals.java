package dev.sinew.ui.toolkit;

import static dev.sinew.internal.Arguments.positive;
import static dev.sinew.internal.Arguments.required;

import dev.sinew.Option;
import dev.sinew.Scheduler;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.Trigger;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Signals of what a toolkit knows. Safe from any thread. */
public final class ToolkitSignals {
  private record Move(double from, double to, Instant start, Duration length) {
    double progress(Instant now) {
      long elapsed = Duration.between(start, now).toNanos();
      return (from == to || elapsed < 0) ? 1 : Math.min(1, (double) elapsed / length.toNanos());
    }

    double at(double progress) {
      return progress == 1 ? to : from + (to - from) * progress * progress * (3 - 2 * progress);
    }
  }

  private static final Duration FRAME = Duration.ofMillis(16);

  private ToolkitSignals() {}

  /**
   * Makes a signal of a widget's value, which listens while an effect depends on it. The UI thread
   * reads the widget itself, and other threads get what that thread last saw.
   */
  @SuppressWarnings("NullAway") // On JDK 17 it misses the nullable bound of T in a class file.
  public static <T extends @Nullable Object> Signal<T> of(
      Toolkit<?> toolkit, Supplier<T> reader, Function<Runnable, Runnable> listening) {
    AtomicReference<T> seen = new AtomicReference<>(reader.get());
    Trigger changes =
        Signals.trigger(
            fire -> {
              AtomicReference<Runnable> remove = new AtomicReference<>(() -> {});
              Runnable look =
                  () -> {
                    T now = reader.get();
                    if (!Objects.equals(seen.getAndSet(now), now)) {
                      fire.run();
                    }
                  };
              toolkit.onThread(
                  () -> {
                    remove.set(listening.apply(look));
                    look.run();
                  });
              // Always posted, so that it comes after a start that was.
              return () -> toolkit.scheduler().execute(() -> remove.get().run());
            });
    return Signals.computed(
        () -> {
          changes.track();
          if (toolkit.scheduler().isCurrent()) {
            seen.set(reader.get());
          }
          return seen.get();
        });
  }

  /**
   * Makes a signal that eases towards the target. The clock runs only during a move, and only while
   * an effect depends on the value.
   */
  public static Signal<Double> animated(
      Scheduler scheduler, Supplier<? extends Number> target, Duration length) {
    required(target, "animated", "target");
    positive(length, "animated", "duration");
    Signal<Instant> frames = Signals.clock(FRAME, Option.scheduler(scheduler));
    Signal<Optional<Move>> move =
        Signals.<Optional<Move>>computed(
            Optional.empty(),
            last -> {
              double to = target.get().doubleValue();
              Instant now = scheduler.now();
              return last.filter(old -> old.to == to)
                  .or(
                      () ->
                          Optional.of(
                              new Move(
                                  last.map(old -> old.at(old.progress(now))).orElse(to),
                                  to,
                                  now,
                                  length)));
            });
    return Signals.computed(
        () -> {
          Move current = move.get().orElseThrow();
          double progress = current.progress(scheduler.now());
          if (progress < 1) {
            frames.get();
          }
          return current.at(progress);
        });
  }
}
