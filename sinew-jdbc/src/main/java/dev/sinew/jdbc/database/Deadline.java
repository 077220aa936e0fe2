package dev.sinew.jdbc.database;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** A moment by which something must be over. */
public record Deadline(long nanoTime) {
  public static Deadline after(Duration time) {
    return new Deadline(System.nanoTime() + time.toNanos());
  }

  public long nanosLeft() {
    return nanoTime - System.nanoTime();
  }

  public boolean hasPassed() {
    return nanosLeft() <= 0;
  }

  /** At least 1, since to JDBC zero means no limit. */
  int millisLeft() {
    return (int) Math.max(1, TimeUnit.NANOSECONDS.toMillis(nanosLeft()));
  }
}
