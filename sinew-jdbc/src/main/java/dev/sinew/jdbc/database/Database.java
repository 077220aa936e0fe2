package dev.sinew.jdbc.database;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import dev.sinew.internal.Identity;
import dev.sinew.internal.scheduling.Background;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientConnectionException;
import java.sql.Statement;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** One database, with the pool and the {@link Watcher} that all its stores in this JVM share. */
public final class Database {
  private static final int POOL_SIZE = 10;

  private static final String SQLITE_DURABILITY =
      "PRAGMA synchronous = " + Session.SQLITE_FULL_SYNC;

  /** By URL, or by the identity of a data source. */
  private static final Map<Object, Database> OPEN = new HashMap<>();

  /** How long an idle connection has to show that it is alive. */
  private static final int VALIDATION_MILLIS = 1_000;

  public final Watcher watcher = new Watcher(this);

  final StatementCache statements = new StatementCache();

  private final Object key;
  private final String name;
  private final @Nullable Url url;
  private @Nullable DataSource source;
  private int users;

  /** Guards the first connection. */
  private final ReentrantLock starting = new ReentrantLock();

  private @Nullable SQLException lastFailure;
  private volatile boolean isStarted;
  volatile boolean isSqlite;

  /**
   * SQLite has one writer for the whole file, and no queue for it. This is the queue of this JVM.
   */
  final Semaphore sqliteWriter = new Semaphore(1, true);

  /** When a caller last had to wait for a connection of the user's. */
  volatile Deadline scarceUntil = new Deadline(System.nanoTime());

  private Database(Object key, @Nullable Url url, @Nullable DataSource source) {
    this.key = key;
    this.url = url;
    this.source = source;
    name = url == null ? "the data source" : url.toString();
  }

  /**
   * Takes a URL or a data source. Each call needs a {@link #release}. It connects to nothing yet.
   */
  public static Database acquire(Object where) {
    Url url = where instanceof String text ? Url.of(text) : null;
    synchronized (OPEN) {
      Database database =
          OPEN.computeIfAbsent(
              url != null ? where : new Identity(where),
              key -> new Database(key, url, url != null ? null : (DataSource) where));
      database.users++;
      return database;
    }
  }

  public void release() {
    synchronized (OPEN) {
      if (--users > 0) {
        return;
      }
      OPEN.remove(key);
    }
    watcher.stop();
    if (url != null && source instanceof HikariDataSource pool) {
      pool.close();
    }
  }

  /** Makes the pool and the tables, unless that has been done. */
  public void start(Duration timeout) throws SQLException {
    Deadline turnBy = Deadline.after(timeout);
    starting.lock();
    try {
      if (!isStarted) {
        if (lastFailure != null && turnBy.hasPassed()) {
          throw lastFailure; // Or many stores that open at once would wait a timeout each, in turn.
        }
        if (source == null) {
          source = poolFor(requireNonNull(url), timeout);
        }
        Deadline deadline = Deadline.after(timeout);
        try (BorrowedConnection connection = connect(deadline)) {
          String product = connection.jdbc.getMetaData().getDatabaseProductName();
          if (!product.equals("SQLite") && !product.equals("PostgreSQL")) {
            throw new SQLException(
                "it is " + product + ", and a shared store needs SQLite or PostgreSQL");
          }
          isSqlite = product.equals("SQLite");
        }
        Schema.ensure(this, deadline);
        isStarted = true;
      }
    } catch (SQLException failure) {
      lastFailure = failure;
      throw failure;
    } finally {
      starting.unlock();
    }
  }

  private static HikariDataSource poolFor(Url url, Duration timeout) throws SQLException {
    Properties properties = new Properties();
    properties.putAll(url.secrets());
    String seconds = String.valueOf(Math.max(1, timeout.toSeconds()));
    if (!url.isSqlite()) {
      properties.putAll(
          Map.of(
              "connectTimeout",
              seconds,
              "loginTimeout",
              seconds,
              "socketTimeout",
              seconds,
              "tcpKeepAlive",
              "true",
              "ApplicationName",
              "Sinew"));
    }
    // The pool would report a wrong password or path as a timeout, and only at the end of it.
    try (Connection first = DriverManager.getConnection(url.text(), properties);
        Statement statement = first.createStatement()) {
      if (url.isSqlite()) {
        Session.retrying(Deadline.after(timeout), () -> statement.execute(SQLITE_DURABILITY));
      }
    }

    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url.text());
    config.setDataSourceProperties(properties);
    config.setPoolName("sinew");
    config.setMaximumPoolSize(url.isInMemory() ? 1 : POOL_SIZE);
    config.setMinimumIdle(1);
    config.setValidationTimeout(VALIDATION_MILLIS);
    config.setInitializationFailTimeout(-1);
    if (url.isSqlite()) {
      config.setMaxLifetime(0);
      config.addDataSourceProperty("jdbc.get_generated_keys", "false");
      config.addDataSourceProperty("busy_timeout", String.valueOf(Session.SQLITE_WAIT_MILLIS));
      config.setConnectionInitSql(SQLITE_DURABILITY);
    }
    return new HikariDataSource(config);
  }

  boolean isUsers() {
    return url == null;
  }

  BorrowedConnection connect(Deadline deadline) throws SQLException {
    return new BorrowedConnection(take(deadline));
  }

  private Connection take(Deadline deadline) throws SQLException {
    DataSource pool = requireNonNull(source);
    if (url == null) {
      return connectWithin(deadline, pool);
    }
    try {
      // Each caller has a deadline of its own, so the pool's one timeout will not do.
      return ((HikariPool) ((HikariDataSource) pool).getHikariPoolMXBean())
          .getConnection(deadline.millisLeft());
    } catch (SQLTransientConnectionException none) {
      throw none.getCause() instanceof SQLException cause
          ? cause
          : new SQLTimeoutException("no connection came free in time", none);
    }
  }

  /**
   * On another thread, since a user's source may wait for ever. That also keeps it from handing out
   * the connection of a transaction that the caller has open.
   */
  private Connection connectWithin(Deadline deadline, DataSource pool) throws SQLException {
    CompletableFuture<Connection> result = new CompletableFuture<>();
    Background.EXECUTOR.execute(
        () -> {
          try {
            Connection connection = pool.getConnection();
            if (!result.complete(connection)) {
              connection.close();
            }
          } catch (SQLException | RuntimeException failure) {
            result.completeExceptionally(failure);
          }
        });
    Runnable cancel =
        Background.after(
            Duration.ofMillis(100), () -> scarceUntil = Deadline.after(Duration.ofMinutes(1)));
    try {
      return result.orTimeout(deadline.millisLeft(), TimeUnit.MILLISECONDS).join();
    } catch (CompletionException failure) {
      throw failure.getCause() instanceof SQLException cause
          ? cause
          : new SQLException(
              failure.getCause() instanceof TimeoutException
                  ? "the data source gave no connection in time"
                  : String.valueOf(failure.getCause()),
              failure.getCause());
    } finally {
      cancel.run();
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
