package dev.sinew.jdbc;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.json.JsonOptions;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How a store is kept in a database. It is immutable: each method returns a changed copy.
 *
 * <pre>{@code
 * StoreJdbc.keep(store, url, "todos", JdbcOptions.defaults().timeout(Duration.ofSeconds(3)));
 * }</pre>
 */
public final class JdbcOptions {
  private static final JdbcOptions DEFAULTS =
      new JdbcOptions(JsonOptions.defaults(), Duration.ofSeconds(15), null, 128 * 1024);

  final JsonOptions json;
  final Duration timeout;
  final @Nullable Path file;

  /** No log that is shorter is compacted, however small the data. */
  final long shortestLog;

  private JdbcOptions(JsonOptions json, Duration timeout, @Nullable Path file, long shortestLog) {
    this.json = json;
    this.timeout = timeout;
    this.file = file;
    this.shortestLog = shortestLog;
  }

  /** Returns the options with a timeout of 15 seconds, Sinew's own mapper and no migration. */
  public static JdbcOptions defaults() {
    return DEFAULTS;
  }

  /** Takes the mapper that spells values, and the migrations. */
  public JdbcOptions json(JsonOptions json) {
    return new JdbcOptions(required(json, "json", "options"), timeout, file, shortestLog);
  }

  /**
   * Says how long a write waits for the lock, and again for its commit. PostgreSQL takes the lock
   * from a JVM that is silent for two thirds of this, so no action may take longer than that.
   *
   * @throws IllegalArgumentException unless it is from 100 milliseconds to a day
   */
  public JdbcOptions timeout(Duration timeout) {
    if (required(timeout, "timeout", "time").compareTo(Duration.ofMillis(100)) < 0
        || timeout.compareTo(Duration.ofDays(1)) > 0) {
      throw new IllegalArgumentException(
          "timeout() needs a time from 100 milliseconds to a day, not " + timeout + ".");
    }
    return new JdbcOptions(json, timeout, file, shortestLog);
  }

  /**
   * If the database has no store of that name yet, starts it with the data of a file that {@code
   * StoreJson.keep} has kept, which must then exist. The file is only read.
   */
  public JdbcOptions startingFrom(Path file) {
    return new JdbcOptions(json, timeout, required(file, "startingFrom", "file"), shortestLog);
  }

  JdbcOptions compactingAfter(long size) {
    return new JdbcOptions(json, timeout, file, size);
  }

  Duration lockLimit() {
    return timeout.multipliedBy(2).dividedBy(3);
  }
}
