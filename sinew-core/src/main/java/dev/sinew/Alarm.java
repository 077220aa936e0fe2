package dev.sinew;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.scheduling.Background;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A timer that acts inside a graph, and is used only from there. Unlike a bare timer, it never goes
 * off once it has been cancelled or set again.
 */
final class Alarm implements AutoCloseable {
  static final Scheduler SYSTEM_TIME = Scheduler.of(Background.EXECUTOR, () -> false);

  private final Engine engine;
  private final Scheduler time;
  private @Nullable Runnable cancel;
  private long setting;

  Alarm(Engine engine, Scheduler time) {
    this.engine = engine;
    this.time = time;
  }

  boolean isSet() {
    return cancel != null;
  }

  void set(Duration delay, Runnable action) {
    close();
    long thisSetting = setting;
    cancel =
        time.after(
            delay,
            () ->
                engine.post(
                    () -> {
                      if (setting == thisSetting) {
                        cancel = null;
                        action.run();
                      }
                    }));
  }

  @Override
  public void close() {
    setting++;
    if (cancel != null) {
      cancel.run();
      cancel = null;
    }
  }
}
