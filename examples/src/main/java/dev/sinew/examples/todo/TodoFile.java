package dev.sinew.examples.todo;

import dev.sinew.examples.Demo;
import dev.sinew.json.StoreFile;
import dev.sinew.json.StoreJson;
import dev.sinew.store.History;
import dev.sinew.store.Store;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** The todo store with its undo history, kept in a file. */
final class TodoFile implements AutoCloseable {
  private static final int UNDO_STEPS = 100;

  final Todos todos;
  final History history;
  private final StoreFile file;

  TodoFile(Path path) {
    Store<Todos> store = Todos.newStore();
    todos = store.state();
    file = StoreJson.keep(store, path);
    history = store.history(UNDO_STEPS);
  }

  /** Opens the file that -Ddata names, until the JVM exits. */
  static TodoFile forDemo() {
    Path path = Path.of(System.getProperty("data", "todos.json")).toAbsolutePath();
    try {
      TodoFile kept = new TodoFile(path);
      Runtime.getRuntime().addShutdownHook(new Thread(kept::close));
      System.out.println("The todos are kept in " + path + ".");
      return kept;
    } catch (UncheckedIOException | IllegalArgumentException failure) {
      throw Demo.exit(failure.getMessage() + " To use another file, pass -Ddata=FILE.");
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
