package dev.sinew.jdbc;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import javax.sql.DataSource;

/** A pool that takes each connection back just as it is, as Tomcat's does by default. */
final class ForgetfulPool implements AutoCloseable {
  private static final int SIZE = 4;

  final List<Connection> all = new CopyOnWriteArrayList<>();
  final BlockingQueue<Connection> idle = new LinkedBlockingQueue<>();
  final DataSource source = proxy(DataSource.class, (self, method, arguments) -> lend(idle.take()));

  /** Whether the connections that it lends from now on throw at every call but {@code close}. */
  volatile boolean isBroken;

  /** The statement runs on each connection once auto-commit is set. */
  ForgetfulPool(String url, boolean autoCommit, String first) throws SQLException {
    for (int i = 0; i < SIZE; i++) {
      Connection connection = DriverManager.getConnection(url);
      all.add(connection);
      connection.setAutoCommit(autoCommit);
      try (Statement statement = connection.createStatement()) {
        statement.execute(first);
      }
      idle.add(connection);
    }
  }

  private Connection lend(Connection connection) {
    boolean throwsAlways = isBroken;
    return proxy(
        Connection.class,
        (self, method, arguments) -> {
          if (method.getName().equals("close")) {
            return idle.add(connection);
          } else if (throwsAlways) {
            throw new IllegalStateException("the pool is broken");
          }
          try {
            return method.invoke(connection, arguments);
          } catch (InvocationTargetException failure) {
            throw failure.getCause();
          }
        });
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        java.lang.reflect.Proxy.newProxyInstance(
            ForgetfulPool.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @Override
  public void close() throws SQLException {
    for (Connection connection : all) {
      connection.close();
    }
  }
}
