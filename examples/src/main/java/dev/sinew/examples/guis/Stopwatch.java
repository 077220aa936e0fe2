package dev.sinew.examples.guis;

import static dev.sinew.Signals.state;

import dev.sinew.State;
import java.time.Duration;
import java.util.Locale;

/** The timer. Its view calls {@link #tick} every so often. */
final class Stopwatch {
  static final Duration TICK = Duration.ofMillis(50);
  static final int LONGEST = 30;

  final State<Integer> duration = state(15);
  private final State<Double> elapsed = state(0.0);
  private long lastTick = System.nanoTime();

  void tick() {
    long now = System.nanoTime();
    elapsed.update(
        seconds -> Math.max(seconds, Math.min(duration.get(), seconds + (now - lastTick) / 1e9)));
    lastTick = now;
  }

  void reset() {
    elapsed.set(0.0);
  }

  double progress() {
    return elapsed.get() >= duration.get() ? 1 : elapsed.get() / duration.get();
  }

  String text() {
    return String.format(Locale.ROOT, "%.1f s of %d s", elapsed.get(), duration.get());
  }
}
