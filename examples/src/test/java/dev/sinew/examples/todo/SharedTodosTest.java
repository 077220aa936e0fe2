package dev.sinew.examples.todo;

import static dev.sinew.Signals.scope;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.find;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.jdbc.SharedStore;
import dev.sinew.jdbc.StoreJdbc;
import dev.sinew.jdbc.postgres.Postgres;
import dev.sinew.store.Store;
import dev.sinew.store.Stores;
import dev.sinew.swing.SwingFields;
import dev.sinew.web.Page;
import dev.sinew.web.Template;
import dev.sinew.web.WebServer;
import dev.sinew.web.browser.Browser;
import java.awt.EventQueue;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import javax.swing.JTextField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.WindowType;

/** Pages and fields over stores that are kept in a database. */
class SharedTodosTest {
  private static final String TITLES = ".todo-list li label";

  interface Form {
    String name();

    void setName(String name);

    int count();

    void setCount(int count);
  }

  @TempDir Path folder;

  /** Another parameter gives it a pool of its own, as another JVM has. */
  private String url(int server) {
    return "jdbc:sqlite:" + folder.resolve("todos.db") + "?cache_size=" + (1000 + server);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void twoServersShowOneLiveList(boolean isPostgres) {
    String postgres = isPostgres ? Postgres.get().newDatabase() + "&ApplicationName=server" : null;
    try (TodoData one = new TodoData(isPostgres ? postgres + 1 : url(1));
        TodoData two = new TodoData(isPostgres ? postgres + 2 : url(2));
        WebServer first = TodoWeb.start(0, one, URI.create("/"));
        WebServer second = TodoWeb.start(0, two, URI.create("/"))) {
      Browser.driver().get(first.uri().toString());
      String firstTab = Browser.driver().getWindowHandle();
      find(".new-todo").sendKeys("one\n");
      Browser.driver().switchTo().newWindow(WindowType.TAB).get(second.uri().toString());
      expect(TITLES, "one");
      find(".new-todo").sendKeys("two\n");
      expect(TITLES, "one", "two");
      find(".toggle").click();

      Browser.driver().switchTo().window(firstTab);
      expect(TITLES, "one", "two");
      expect(".completed label", "one");
      find(".toggle-all").click();
      expect(".todo-count", "0 items left");
      Browser.eventually(() -> assertThat(two.todos.active()).isZero());
    } finally {
      Browser.reset();
    }
  }

  private Object stored() {
    Store<Form> other = Store.of(Form.class);
    StoreJdbc.keep(other, url(2), "form").close();
    return other.data();
  }

  record ViaStates(State<String> name, State<Integer> count) {}

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aModelAndAnAssignmentTakeTheLock(boolean viaStates) {
    Store<Form> store = Store.of(Form.class);
    Form form = store.state();
    String html =
        "<input z-model=\"name\"><button z-on:click=\"count += 2\" z-text=\"count\"></button>";
    Page page =
        viaStates
            ? Page.of(
                Template.parse(ViaStates.class, html),
                tab ->
                    new ViaStates(
                        Signals.writable(form::name, form::setName),
                        Stores.state(form, Form::count)))
            : Page.of(Template.parse(Form.class, html), tab -> form);
    try (SharedStore shared = StoreJdbc.keep(store, url(1), "form");
        WebServer server = WebServer.start(0, page)) {
      Browser.driver().get(server.uri().toString());
      find("input").sendKeys("Ada");
      find("button").click();
      expect("button", "2");
      shared.refresh();
      Browser.eventually(() -> assertThat(stored()).isEqualTo(Map.of("name", "Ada", "count", 2)));
    } finally {
      Browser.reset();
    }
  }

  @Test
  void aDesktopFieldTakesTheLock() throws Exception {
    Store<Form> store = Store.of(Form.class);
    try (SharedStore shared = StoreJdbc.keep(store, url(1), "form")) {
      EventQueue.invokeAndWait(
          () ->
              scope(
                      () -> {
                        JTextField field = new JTextField();
                        SwingFields.bindText(field, Stores.following(store::state, Form::name));
                        field.setText("Grace");
                      })
                  .close());
      assertThat(shared.problem().get()).isEmpty();
    }
    assertThat(stored()).isEqualTo(Map.of("name", "Grace", "count", 0));
  }
}
