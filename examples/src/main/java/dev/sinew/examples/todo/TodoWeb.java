package dev.sinew.examples.todo;

import static java.util.Objects.requireNonNull;

import dev.sinew.Graph;
import dev.sinew.examples.Demo;
import dev.sinew.web.Page;
import dev.sinew.web.Template;
import dev.sinew.web.WebServer;
import dev.sinew.web.inspector.Inspector;
import java.io.UncheckedIOException;
import java.net.URI;

/** Serves TodoMVC. All tabs share one list, which is kept in a file. */
public final class TodoWeb {
  private TodoWeb() {}

  public static void main(String[] args) {
    String port = System.getProperty("port", "8080");
    if (!port.matches("[0-9]{1,5}") || Integer.parseInt(port) > 65_535) {
      throw Demo.exit("'" + port + "' is no port. Give a number up to 65535, as in -Dport=8081.");
    }
    try {
      TodoFile file = TodoFile.forDemo();
      Inspector inspector = Inspector.start(0, Graph.current()).include(file.todos);
      WebServer server = start(Integer.parseInt(port), file, inspector.uri());
      System.out.println("Open " + server.uri() + " and stop with Ctrl+C.");
    } catch (UncheckedIOException failure) {
      throw Demo.exit(failure.getMessage() + " For example: -Dport=8081");
    }
  }

  static WebServer start(int port, TodoFile file, URI inspector) {
    Page page =
        Page.of(
            Template.load(TodoPage.class, "todos.html"),
            tab -> new TodoPage(file.todos, file.history, tab, inspector));
    return WebServer.builder()
        .page("/", page)
        .files("/assets", requireNonNull(TodoWeb.class.getResource("assets")))
        .start(port);
  }
}
