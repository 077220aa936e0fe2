package dev.sinew;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.graph.Engine;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a sensor from a publisher. The publisher's code may block, so it runs outside the graph.
 */
final class FeedSubscriber<T extends @Nullable Object> implements Flow.Subscriber<T> {
  private final Mailbox<Reading<T>> feed;
  private final AtomicBoolean cancelled = new AtomicBoolean();
  private final AtomicBoolean subscribed = new AtomicBoolean();
  private volatile Flow.@Nullable Subscription subscription;

  /** The thread that is in {@code request}, which rule 2.7 forbids another's cancel to overlap. */
  private volatile @Nullable Thread requesting;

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

  /** While another thread is requesting, this leaves the cancelling to that one. */
  private void cancel() {
    Flow.Subscription active = subscription;
    Thread busy = requesting;
    if (active != null
        && (busy == null || busy == Thread.currentThread())
        && !cancelled.getAndSet(true)) {
      active.cancel();
    }
  }

  @Override
  public void onSubscribe(Flow.Subscription offered) {
    requireNonNull(offered);
    if (subscribed.getAndSet(true)) {
      offered.cancel();
      return;
    }
    requesting = Thread.currentThread(); // First, or a cancel could slip in before the request.
    subscription = offered;
    try {
      if (!stopped) {
        offered.request(Long.MAX_VALUE);
      }
    } finally {
      requesting = null;
      if (stopped) {
        cancel();
      }
    }
  }

  @Override
  public void onNext(T item) {
    if (stopped) {
      Engine.outside(this::cancel); // An endless stream may never return from the request.
    }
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
