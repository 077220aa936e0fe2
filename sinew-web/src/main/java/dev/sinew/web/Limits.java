package dev.sinew.web;

import static dev.sinew.internal.Arguments.positive;

import dev.sinew.web.wire.Quotas;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * What a page allows its clients. Each method returns a changed copy.
 *
 * <pre>{@code
 * page.limits(Limits.defaults().tabs(50_000).resumeWithin(Duration.ofMinutes(10)));
 * }</pre>
 */
public final class Limits {
  /** The values while they are being changed. */
  private static final class Draft {
    int messageSize;
    int eventRate;
    int tabs;
    int queuedOutput;
    Duration connectWithin;
    Duration resumeWithin;
    long uploadSize;
    int files;

    Draft(Quotas from) {
      messageSize = from.messageSize();
      eventRate = from.eventRate();
      tabs = from.tabs();
      queuedOutput = from.queuedOutput();
      connectWithin = from.connectWithin();
      resumeWithin = from.resumeWithin();
      uploadSize = from.uploadSize();
      files = from.files();
    }
  }

  private static final Limits DEFAULTS =
      new Limits(
          new Quotas(
              1_000_000,
              500,
              10_000,
              1_000_000,
              Duration.ofSeconds(30),
              Duration.ofMinutes(3),
              10_000_000,
              50));

  final Quotas quotas;

  private Limits(Quotas quotas) {
    this.quotas = quotas;
  }

  private Limits with(Consumer<Draft> change) {
    Draft next = new Draft(quotas);
    change.accept(next);
    return new Limits(
        new Quotas(
            next.messageSize,
            next.eventRate,
            next.tabs,
            next.queuedOutput,
            next.connectWithin,
            next.resumeWithin,
            next.uploadSize,
            next.files));
  }

  /** Returns the limits that a page starts with. */
  public static Limits defaults() {
    return DEFAULTS;
  }

  /**
   * Sets the most characters in a client's message: 1,000,000 at first. The client marks a longer
   * field invalid, and a tab that sends more is ended.
   */
  public Limits messageSize(int characters) {
    return with(changed -> changed.messageSize = atLeast(100, characters, "messageSize"));
  }

  /**
   * Sets the most events that a tab may send in a second, over two seconds: 500 at first. Beyond
   * that it has to reconnect and send the rest again, so it is slowed and loses nothing.
   */
  public Limits eventRate(int perSecond) {
    return with(changed -> changed.eventRate = atLeast(1, perSecond, "eventRate"));
  }

  /**
   * Sets the most tabs: 10,000 at first. A further one takes the place of one that is not
   * connected, or else gets status 503.
   */
  public Limits tabs(int count) {
    return with(changed -> changed.tabs = atLeast(1, count, "tabs"));
  }

  /**
   * Sets how many unconfirmed characters a tab may have been sent before its updates wait and
   * coalesce: 1,000,000 at first.
   */
  public Limits queuedOutput(int characters) {
    return with(changed -> changed.queuedOutput = atLeast(1, characters, "queuedOutput"));
  }

  /** Sets how long a new tab has to connect before it is freed: 30 seconds at first. */
  public Limits connectWithin(Duration time) {
    return with(changed -> changed.connectWithin = positive(time, "connectWithin", "time"));
  }

  /** Sets how long a tab is kept after its connection dropped: 3 minutes at first. */
  public Limits resumeWithin(Duration time) {
    return with(changed -> changed.resumeWithin = positive(time, "resumeWithin", "time"));
  }

  /**
   * Sets the most bytes in one {@link Upload}: 10,000,000 at first. A larger file is refused before
   * any of it is sent.
   */
  public Limits uploadSize(long bytes) {
    if (bytes < 1) {
      throw new IllegalArgumentException("uploadSize() needs at least 1, not " + bytes + ".");
    }
    return with(changed -> changed.uploadSize = bytes);
  }

  /**
   * Sets the most uploads that a tab may hold, and the most downloads that it may have under way:
   * 50 at first.
   */
  public Limits files(int count) {
    return with(changed -> changed.files = atLeast(1, count, "files"));
  }

  private static int atLeast(int least, int given, String method) {
    if (given < least) {
      throw new IllegalArgumentException(
          method + "() needs at least " + least + ", not " + given + ".");
    }
    return given;
  }
}
