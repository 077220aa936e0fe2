package dev.sinew;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.Engine;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a sensor from a publisher. The publisher's code may block, so it runs outside the graph.
 */
final class FeedSubscriber<T extends @Nullable Object> implements Flow.Subscriber<T> {
  private final Mailbox<Reading<T>> feed;
  private final AtomicReference<Flow.@Nullable Subscription> subscription = new AtomicReference<>();
  private final AtomicBoolean cancelled = new AtomicBoolean();
  private volatile boolean stopped;
  private volatile @Nullable T last;

  private FeedSubscriber(Mailbox<Reading<T>> feed) {
    this.feed = feed;
  }

  static <T extends @Nullable Object> AutoCloseable start(
      Flow.Publisher<? extends T> publisher, Mailbox<Reading<T>> feed) {
    FeedSubscriber<T> subscriber = new FeedSubscriber<>(feed);
    Engine.outside(() -> subscriber.subscribeTo(publisher));
    return () -> {
      subscriber.stopped = true;
      Engine.outside(subscriber::cancel);
    };
  }

  private void subscribeTo(Flow.Publisher<? extends T> publisher) {
    try {
      if (!stopped) {
        publisher.subscribe(this);
      }
    } catch (RuntimeException failure) {
      onError(failure);
    }
  }

  private void cancel() {
    Flow.Subscription active = subscription.get();
    if (active != null && !cancelled.getAndSet(true)) {
      active.cancel();
    }
  }

  @Override
  public void onSubscribe(Flow.Subscription offered) {
    if (!subscription.compareAndSet(null, requireNonNull(offered))) {
      offered.cancel();
    } else if (stopped) {
      cancel();
    } else {
      offered.request(Long.MAX_VALUE);
    }
  }

  @Override
  public void onNext(T item) {
    last = requireNonNull(item);
    feed.send(Reading.<T>value(item));
  }

  @Override
  public void onError(Throwable failure) {
    feed.send(
        new Reading<T>(last, requireNonNull(failure))); // It may replace that item in the mailbox.
  }

  @Override
  public void onComplete() {}
}
