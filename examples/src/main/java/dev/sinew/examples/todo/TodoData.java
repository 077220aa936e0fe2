package dev.sinew.examples.todo;

import dev.sinew.examples.Demo;
import dev.sinew.jdbc.JdbcOptions;
import dev.sinew.jdbc.SharedStoreException;
import dev.sinew.jdbc.StoreJdbc;
import dev.sinew.json.StoreJson;
import dev.sinew.store.History;
import dev.sinew.store.Store;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** The todos, kept in a JSON file or a database, with their history. */
final class TodoData implements AutoCloseable {
  private static final int UNDO_STEPS = 100;

  final Todos todos;
  final History history;
  private final Runnable stopKeeping;

  /** Takes the path of a file, or a JDBC URL. */
  TodoData(String where) {
    Store<Todos> store = Todos.newStore();
    todos = store.state();
    stopKeeping =
        isDatabase(where)
            ? StoreJdbc.keep(store, where, "todos", options())::close
            : StoreJson.keep(store, Path.of(where))::close;
    history = store.history(UNDO_STEPS);
  }

  private static boolean isDatabase(String where) {
    return where.startsWith("jdbc:");
  }

  private static JdbcOptions options() {
    String file = System.getProperty("from");
    return file == null
        ? JdbcOptions.defaults()
        : JdbcOptions.defaults().startingFrom(Path.of(file));
  }

  /** Opens what -Ddata names, until the JVM exits. */
  static TodoData forDemo() {
    String where = System.getProperty("data", "todos.json");
    try {
      TodoData kept = new TodoData(where);
      Runtime.getRuntime().addShutdownHook(new Thread(kept::close));
      // A URL's parameters may hold a password.
      System.out.println(
          "The todos are kept in "
              + (isDatabase(where)
                  ? where.replaceFirst("\\?.*", "")
                  : Path.of(where).toAbsolutePath())
              + ".");
      return kept;
    } catch (UncheckedIOException
        | IllegalArgumentException
        | IllegalStateException
        | SharedStoreException failure) {
      throw Demo.exit(
          failure.getMessage()
              + " To keep the todos elsewhere, pass -Ddata=FILE or -Ddata=JDBC_URL.");
    }
  }

  @Override
  public void close() {
    stopKeeping.run();
  }
}
