package dev.sinew;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.scheduling.Engines;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;

/** Keeps a clock signal ticking while it is observed. */
final class Ticker {
  private final Scheduler time;
  private final Duration period;
  private final Runnable tick;
  private final Alarm alarm;
  private Instant due;

  private Ticker(Engine engine, Scheduler time, Duration period, Runnable tick) {
    this.time = time;
    this.period = period;
    this.tick = tick;
    alarm = new Alarm(engine, time);
    due = time.now();
  }

  static Signal<Instant> signal(Duration period, Settings settings) {
    Engine engine = Engines.current();
    Scheduler time = settings.time(engine);
    // Capped at 292 years, so that adding it to the time cannot overflow.
    Duration capped = Duration.ofNanos(TimeUnit.NANOSECONDS.convert(period));
    Trigger ticks =
        Trigger.listening(
            settings.traits(), tick -> new Ticker(engine, time, capped, tick).setAlarm());
    return ComputedSignal.of(
        engine,
        settings.traits(),
        () -> {
          ticks.track();
          return time.now();
        });
  }

  /** Aims at multiples of the period, so that lateness does not add up. */
  private Alarm setAlarm() {
    Instant now = time.now();
    due = due.plus(period);
    // After a pause or a change of the system's time, start afresh rather than catch up or wait.
    if (!due.isAfter(now) || due.isAfter(now.plus(period).plus(period))) {
      due = now.plus(period);
    }
    alarm.set(
        Duration.between(now, due),
        () -> {
          setAlarm();
          tick.run();
        });
    return alarm;
  }
}
