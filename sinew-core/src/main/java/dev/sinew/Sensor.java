package dev.sinew;

import dev.sinew.internal.graph.Context;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Failures;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.graph.TriggerNode;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that the outside feeds while an effect depends on it. */
final class Sensor<T extends @Nullable Object> extends TriggerNode {
  /**
   * Starts the feeding, in a scope that closes at the stop, and may give one more thing to close.
   */
  interface Start<T extends @Nullable Object> {
    @Nullable AutoCloseable start(Mailbox<Reading<T>> feed) throws Exception;
  }

  private final Traits traits;
  private final Start<T> start;
  private final @Nullable Context context;

  private Reading<T> lastGood;
  private Reading<T> latest;

  /** From the first observer to the last, even if the start failed. */
  private boolean awake;

  private @Nullable Session session;

  /** Whether a reader that finds it stopped looks at the outside by itself. */
  private boolean polled;

  Sensor(Engine engine, Traits traits, Reading<T> initial, Start<T> start) {
    super(engine, traits.nameOnly());
    this.traits = traits;
    this.start = start;
    context = engine.context();
    lastGood = initial;
    latest = initial;
  }

  /** The sensor as users see it. The computed brings equality, kept errors and lock-free reads. */
  Signal<T> signal() {
    return ComputedSignal.<T>of(engine(), traits, this::read);
  }

  private T read() {
    track();
    return latest.get();
  }

  /**
   * Tracks this sensor for a reader that looks at the outside by itself. While nobody listens for
   * changes, what that reader sees holds only for the read that is under way.
   */
  void poll() {
    if (!track()) {
      return;
    }
    polled = true;
    if (awake) {
      latest.get();
    } else {
      callHookAgain();
      fireBeforeNextRead();
    }
  }

  /** Returns what was fed, or while stopped, the other value. */
  T readOr(Supplier<? extends T> whileStopped) {
    track();
    if (awake) {
      return latest.get();
    }
    return whileStopped.get();
  }

  private void receive(Reading<T> reading) {
    fire();
    latest = reading;
    if (reading.failure() == null) {
      lastGood = reading;
    } else if (reading.result() != null) {
      lastGood = new Reading<>(reading.result(), null);
    }
  }

  @Override
  protected void onObserved() {
    if (awake) {
      return;
    }
    Session started = new Session();
    awake = true;
    session = started;
    receive(lastGood); // Clears an error, and ends what readers saw while it was stopped.
    try {
      started.scope.runOrClose(
          () -> {
            started.scope.own(started::closed);
            AutoCloseable stop = start(started);
            if (stop != null) {
              started.scope.own(stop);
            }
          });
    } catch (Exception failure) {
      awake = true;
      receive(Reading.failed(failure));
    }
  }

  private @Nullable AutoCloseable start(Session started) {
    try {
      return start.start(started.feed);
    } catch (Exception failure) {
      throw Failures.rethrow(failure);
    }
  }

  @Override
  protected void onUnobserved() {
    Session stopping = session;
    if (stopping != null) {
      stopping.feed.deliver(); // It was emitted in time.
    }
    if (awake || polled) {
      fire();
    }
    awake = false;
    session = null;
    if (stopping != null) {
      stopping.scope.close();
    }
  }

  @Override
  protected String kind() {
    return "Sensor";
  }

  /** One stretch from a start to a stop. */
  private final class Session {
    final ScopeNode scope = ScopeNode.openApart(engine(), traits.nameOnly(), kind(), context);
    final Mailbox<Reading<T>> feed =
        new Mailbox<>(
            engine(),
            reading -> {
              if (session == this) {
                receive(reading);
              }
            });

    /** A failed start or a rollback closes the scope while there may still be observers. */
    void closed() {
      if (session == this) {
        session = null;
        awake = false;
        callHookAgain();
      }
    }
  }
}
