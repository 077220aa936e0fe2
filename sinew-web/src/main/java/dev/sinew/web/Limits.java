package dev.sinew.web;

import static dev.sinew.internal.Arguments.positive;

import java.time.Duration;

/**
 * What a page allows its clients. Each method gives a changed copy.
 *
 * <pre>{@code
 * page.limits(Limits.defaults().tabs(50_000).resumeWithin(Duration.ofMinutes(10)));
 * }</pre>
 */
public final class Limits {
  private static final Limits DEFAULTS =
      new Limits(1_000_000, 500, 10_000, 1_000_000, Duration.ofSeconds(30), Duration.ofMinutes(3));

  final int messageSize;
  final int eventRate;
  final int tabs;
  final int queuedOutput;
  final Duration connectWithin;
  final Duration resumeWithin;

  private Limits(
      int messageSize,
      int eventRate,
      int tabs,
      int queuedOutput,
      Duration connectWithin,
      Duration resumeWithin) {
    this.messageSize = messageSize;
    this.eventRate = eventRate;
    this.tabs = tabs;
    this.queuedOutput = queuedOutput;
    this.connectWithin = connectWithin;
    this.resumeWithin = resumeWithin;
  }

  /** Gives the limits that a page starts with. */
  public static Limits defaults() {
    return DEFAULTS;
  }

  /**
   * Sets the most characters in a client's message: 1,000,000 at first. The client marks a longer
   * field invalid, and a tab that sends more is ended.
   */
  public Limits messageSize(int characters) {
    return new Limits(
        atLeast(100, characters, "messageSize"),
        eventRate,
        tabs,
        queuedOutput,
        connectWithin,
        resumeWithin);
  }

  /**
   * Sets the most events that a tab may send in a second, over two seconds: 500 at first. Beyond
   * that it has to reconnect and send the rest again, so it is slowed and loses nothing.
   */
  public Limits eventRate(int perSecond) {
    return new Limits(
        messageSize,
        atLeast(1, perSecond, "eventRate"),
        tabs,
        queuedOutput,
        connectWithin,
        resumeWithin);
  }

  /**
   * Sets the most tabs: 10,000 at first. A further one takes the place of one that is not
   * connected, or else gets status 503.
   */
  public Limits tabs(int count) {
    return new Limits(
        messageSize,
        eventRate,
        atLeast(1, count, "tabs"),
        queuedOutput,
        connectWithin,
        resumeWithin);
  }

  /**
   * Sets how many unconfirmed characters a tab may have been sent before its updates wait and
   * coalesce: 1,000,000 at first.
   */
  public Limits queuedOutput(int characters) {
    return new Limits(
        messageSize,
        eventRate,
        tabs,
        atLeast(1, characters, "queuedOutput"),
        connectWithin,
        resumeWithin);
  }

  /** Sets how long a new tab has to connect before it is freed: 30 seconds at first. */
  public Limits connectWithin(Duration time) {
    return new Limits(
        messageSize,
        eventRate,
        tabs,
        queuedOutput,
        positive(time, "connectWithin", "time"),
        resumeWithin);
  }

  /** Sets how long a tab is kept after its connection dropped: 3 minutes at first. */
  public Limits resumeWithin(Duration time) {
    return new Limits(
        messageSize,
        eventRate,
        tabs,
        queuedOutput,
        connectWithin,
        positive(time, "resumeWithin", "time"));
  }

  private static int atLeast(int least, int given, String method) {
    if (given < least) {
      throw new IllegalArgumentException(
          method + "() needs at least " + least + ", not " + given + ".");
    }
    return given;
  }
}
