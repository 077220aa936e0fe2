package dev.sinew;

import static dev.sinew.internal.Arguments.required;
import static java.util.Objects.requireNonNull;

import dev.sinew.internal.collection.Snapshot;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Failures;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.scheduling.Engines;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands a signal's values to one subscriber. An effect only leaves the latest value here; whichever
 * thread then finds the subscriber free calls it, outside the graph.
 */
final class SignalSubscription<T> implements Flow.Subscription {
  private final Engine engine;
  private final AtomicReference<@Nullable T> latest = new AtomicReference<>();
  private final AtomicLong demand = new AtomicLong();

  /** Calls of {@link #drain} that are yet to be served. Only the one that finds 0 calls out. */
  private final AtomicInteger wakeUps = new AtomicInteger();

  private volatile Flow.@Nullable Subscriber<? super T> subscriber;
  private volatile @Nullable Throwable failure;
  private volatile boolean complete;

  /** Used only by the thread that is draining. */
  private boolean greeted;

  /** Used only inside the graph. */
  private @Nullable ScopeNode scope;

  private SignalSubscription(Engine engine, Flow.Subscriber<? super T> subscriber) {
    this.engine = engine;
    this.subscriber = subscriber;
  }

  static <T> Flow.Publisher<T> publisher(Supplier<? extends T> source) {
    Engine engine = ReadOnlySignal.engineOf(source);
    Signal<T> distinct =
        source instanceof Signal<? extends T> signal
            ? () -> Snapshot.<T>of(signal.get(), Traits.NONE).value()
            : new SnapshotSignal<T>(engine, Traits.NONE, source);
    ScopeNode lifetime = Engines.openForCaller(engine, Traits.NONE, "Publisher");
    return subscriber -> {
      SignalSubscription<T> subscription =
          new SignalSubscription<>(engine, required(subscriber, "subscribe", "subscriber"));
      engine.post(() -> subscription.follow(distinct, lifetime));
      subscription.wake();
    };
  }

  private void follow(Signal<T> source, ScopeNode lifetime) {
    if (subscriber == null) {
      return;
    }
    scope = ScopeNode.open(engine, lifetime);
    scope.own(
        () -> {
          complete = true;
          wake();
        });
    scope.follow(
        () -> {
          try {
            T value =
                requireNonNull(
                    source.get(),
                    "The signal's value is null, which a publisher cannot carry. Map it to an Optional.");
            if (failure == null) {
              latest.set(value);
            }
          } catch (Throwable thrown) {
            failure = thrown;
          }
          wake();
        });
  }

  @Override
  public void request(long count) {
    if (count <= 0) {
      failure =
          new IllegalArgumentException(
              "A non-positive subscription request, "
                  + count
                  + ", breaks rule 3.9 of Reactive Streams.");
    } else {
      demand.accumulateAndGet(count, (a, b) -> a + b < 0 ? Long.MAX_VALUE : a + b);
    }
    wake();
  }

  @Override
  public void cancel() {
    subscriber = null;
    engine.post(
        () -> {
          if (scope != null) {
            scope.close();
          }
          latest.set(null);
        });
  }

  private void wake() {
    Engine.outside(this::drain);
  }

  private void drain() {
    for (int served = wakeUps.getAndIncrement() == 0 ? 1 : 0;
        served > 0;
        served = wakeUps.addAndGet(-served)) {
      Flow.Subscriber<? super T> target = subscriber;
      try {
        if (target != null) {
          signal(target);
        }
      } catch (Throwable thrown) {
        cancel(); // A subscriber that throws has broken rule 2.13, and counts as gone.
        Failures.uncaught(thrown);
      }
    }
  }

  private void signal(Flow.Subscriber<? super T> target) {
    if (!greeted) {
      greeted = true;
      target.onSubscribe(this);
    }
    boolean ended = complete; // Before taking the value, or the last one could be missed.
    Throwable error = failure;
    T value = subscriber != null && demand.get() > 0 ? latest.getAndSet(null) : null;
    if (value != null) {
      demand.decrementAndGet();
      target.onNext(value);
    }
    if (subscriber != null && (error != null || (ended && latest.get() == null))) {
      cancel();
      if (error != null) {
        target.onError(error);
      } else {
        target.onComplete();
      }
    }
  }
}
