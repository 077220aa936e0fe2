package dev.sinew.examples.todo;

import static java.util.Objects.requireNonNull;

import dev.sinew.Graph;
import dev.sinew.examples.Demo;
import dev.sinew.web.Page;
import dev.sinew.web.Template;
import dev.sinew.web.WebServer;
import dev.sinew.web.inspector.Inspector;
import java.net.URI;

/** Serves TodoMVC. All tabs share one list, which is kept in a file or a database. */
public final class TodoWeb {
  private TodoWeb() {}

  public static void main(String[] args) {
    Demo.serve(
        port -> {
          TodoData data = TodoData.forDemo();
          Inspector inspector = Inspector.start(0, Graph.current()).include(data.todos);
          return start(port, data, inspector.uri());
        });
  }

  static WebServer start(int port, TodoData data, URI inspector) {
    Page page =
        Page.of(
            Template.load(TodoPage.class, "todos.html"),
            tab -> new TodoPage(data.todos, data.history, tab, inspector));
    return WebServer.builder()
        .page("/", page)
        .files("/assets", requireNonNull(TodoWeb.class.getResource("assets")))
        .start(port);
  }
}
