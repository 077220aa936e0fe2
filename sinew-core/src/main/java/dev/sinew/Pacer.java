package dev.sinew;

import dev.sinew.internal.graph.EffectNode;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.inspection.WriteOrigin;
import dev.sinew.internal.scheduling.Engines;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds back a source's changes, for a debounce or a throttle, while that is observed. */
final class Pacer<T extends @Nullable Object> {
  private final Engine engine = Engines.current();
  private final Mailbox<Reading<T>> feed;
  private final Alarm alarm;
  private final Duration time;
  private final boolean throttles;
  private boolean started;
  private @Nullable Reading<T> heldBack;
  private @Nullable WriteOrigin origin;

  private Pacer(Mailbox<Reading<T>> feed, Alarm alarm, Duration time, boolean throttles) {
    this.feed = feed;
    this.alarm = alarm;
    this.time = time;
    this.throttles = throttles;
  }

  static <T extends @Nullable Object> Signal<T> signal(
      Supplier<? extends T> source, Duration time, boolean throttles, Settings settings) {
    Engine engine = ReadOnlySignal.engineOf(source);
    Traits traits = settings.traits();
    Scheduler clock = settings.time(engine);
    Signal<T> input = new SnapshotSignal<T>(engine, traits, source);
    Sensor<T> sensor =
        new Sensor<T>(
            engine,
            traits,
            new Reading<T>(null, null),
            feed -> {
              Pacer<T> pacer = new Pacer<>(feed, new Alarm(engine, clock), time, throttles);
              EffectNode.start(
                  engine, traits.nameOnly(), () -> pacer.offer(Reading.<T>of(input)), null, true);
              return pacer.alarm;
            });
    return ComputedSignal.<T>of(engine, traits, () -> sensor.readOr(input));
  }

  private void offer(Reading<T> reading) {
    if (!started) {
      started = true;
      feed.send(reading);
      return;
    }
    heldBack = reading;
    origin = WriteOrigin.here(engine);
    if (!throttles) {
      alarm.set(time, this::release);
    } else if (!alarm.isSet()) {
      release();
    }
  }

  private void release() {
    Reading<T> reading = heldBack;
    if (reading != null) {
      heldBack = null;
      if (throttles) {
        alarm.set(time, this::release);
      }
      WriteOrigin.run(engine, origin, () -> feed.send(reading));
    }
  }
}
