package dev.sinew.examples.todo;

import static java.util.Objects.requireNonNull;

import dev.sinew.json.StoreFile;
import dev.sinew.json.StoreJson;
import dev.sinew.store.History;
import dev.sinew.store.Store;
import dev.sinew.web.Page;
import dev.sinew.web.Template;
import dev.sinew.web.WebServer;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Serves TodoMVC. All tabs share one list, which is kept in a file. */
public final class TodoWeb implements AutoCloseable {
  private static final int UNDO_STEPS = 100;

  private final StoreFile file;
  final WebServer server;

  TodoWeb(int port, Path data) {
    Store<Todos> store = Todos.newStore();
    file = StoreJson.keep(store, data);
    History history = store.history(UNDO_STEPS);
    Page page =
        Page.of(
            Template.load(TodoPage.class, "todos.html"),
            tab -> new TodoPage(store.state(), history, tab));
    server =
        WebServer.builder()
            .page("/", page)
            .files("/assets", requireNonNull(TodoWeb.class.getResource("assets")))
            .start(port);
  }

  public static void main(String[] args) {
    String port = System.getProperty("port", "8080");
    Path data = Path.of(System.getProperty("data", "todos.json")).toAbsolutePath();
    if (!port.matches("[0-9]{1,5}") || Integer.parseInt(port) > 65_535) {
      fail("'" + port + "' is no port. Give a number up to 65535, as in -Dport=8081.");
    }
    try {
      TodoWeb web = new TodoWeb(Integer.parseInt(port), data);
      Runtime.getRuntime().addShutdownHook(new Thread(web.file::close));
      System.out.println("Open " + web.server.uri());
      System.out.println("The todos are kept in " + data + ". Stop with Ctrl+C.");
    } catch (UncheckedIOException | IllegalArgumentException failure) {
      boolean isPort = failure.getCause() instanceof java.net.BindException;
      fail(
          failure.getMessage()
              + (isPort ? " For example: -Dport=8081" : " To use another file, pass -Ddata=FILE."));
    }
  }

  @SuppressWarnings("SystemExitOutsideMain") // Only main calls it.
  private static void fail(String message) {
    System.err.println(message);
    System.exit(1);
  }

  @Override
  public void close() {
    server.close();
    file.close();
  }
}
