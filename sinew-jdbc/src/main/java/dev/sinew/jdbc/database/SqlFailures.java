package dev.sinew.jdbc.database;

import java.sql.SQLDataException;
import java.sql.SQLException;

/** Tells the kinds of failure apart, by PostgreSQL's SQL states and SQLite's result codes. */
public final class SqlFailures {
  private static final int SQLITE_BUSY = 5;
  private static final int SQLITE_CORRUPT = 11;
  private static final int SQLITE_FULL = 13;

  private static final String CONNECTION_EXCEPTION = "08";
  private static final String SERVER_SHUTDOWN = "57P";
  private static final String INSUFFICIENT_PRIVILEGE = "42501";
  private static final String DISK_FULL = "53100";

  private SqlFailures() {}

  public static boolean isLostConnection(SQLException failure) {
    return hasState(failure, CONNECTION_EXCEPTION) || hasState(failure, SERVER_SHUTDOWN);
  }

  /** Whether it will go on until someone acts. */
  public static boolean isLasting(SQLException failure) {
    return failure instanceof SQLDataException
        || hasState(failure, INSUFFICIENT_PRIVILEGE)
        || hasState(failure, DISK_FULL)
        || hasSqliteCode(failure, SQLITE_CORRUPT)
        || hasSqliteCode(failure, SQLITE_FULL);
  }

  static boolean isSqliteBusy(SQLException failure) {
    return hasSqliteCode(failure, SQLITE_BUSY);
  }

  private static boolean hasState(SQLException failure, String prefix) {
    return String.valueOf(failure.getSQLState()).startsWith(prefix);
  }

  /** The low byte is the primary code. */
  private static boolean hasSqliteCode(SQLException failure, int code) {
    return failure.getSQLState() == null && (failure.getErrorCode() & 0xFF) == code;
  }
}
