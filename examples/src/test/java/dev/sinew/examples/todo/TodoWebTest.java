package dev.sinew.examples.todo;

import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.expectProperty;
import static dev.sinew.web.browser.Browser.find;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.Graph;
import dev.sinew.web.WebServer;
import dev.sinew.web.browser.Browser;
import dev.sinew.web.inspector.Inspector;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;

class TodoWebTest {
  private static final String TITLES = ".todo-list li label";

  @TempDir Path folder;
  private TodoData data;
  private WebServer server;
  private Inspector inspector;

  @BeforeEach
  void open() {
    data = new TodoData(folder.resolve("todos.json").toString());
    inspector = Inspector.start(0, Graph.current()).include(data.todos);
    server = TodoWeb.start(0, data, inspector.uri());
    Browser.driver().get(server.uri().toString());
  }

  @AfterEach
  void close() {
    Browser.reset();
    server.close();
    inspector.close();
    data.close();
  }

  private static void addThree() {
    find(".new-todo").sendKeys("  one \ntwo\nthree\n");
    expect(TITLES, "one", "two", "three");
  }

  private static void edit(CharSequence... keys) {
    new Actions(Browser.driver()).doubleClick(find(TITLES)).perform();
    eventually(() -> find(".editing .edit:focus"));
    find(".edit").sendKeys(keys);
  }

  @Test
  void itStartsEmptyAndCountsWhatIsActiveAndCompleted() {
    assertThat(find(".footer").isDisplayed()).isFalse();
    addThree();

    find(".toggle").click();
    expect(".completed label", "one");
    expect(".todo-count, .completed-count", "2 items left", "1 completed");
    find(".toggle-all").click();
    expect(".todo-count", "0 items left");
    find(".toggle").click();
    expect(".todo-count", "1 item left");
    expectProperty(".toggle-all", "checked", false);
    find(".clear-completed").click();
    expect(TITLES, "one");
  }

  @Test
  void itLinksToAnInspectorThatKnowsWhyTheCountChanged() {
    addThree();
    find(".toggle").click();
    expect(".completed label", "one");

    String link = find("a.inspector").getDomAttribute("href");
    Browser.driver().switchTo().newWindow(WindowType.TAB).get(link);
    find("#search").sendKeys("todos.completed + ");
    eventually(() -> find("#matches a").click());
    eventually(
        () ->
            assertThat(find("#why").getText())
                .contains("items.0.done' was written at todos.html:29"));
  }

  @Test
  void anEditIsSavedCancelledOrRemovesTheTodo() {
    addThree();

    edit(" more ", Keys.ENTER);
    expect(TITLES, "one more", "two", "three");
    edit("!", Keys.ESCAPE);
    expect(".editing");
    edit("?", Keys.TAB);
    expect(TITLES, "one more?", "two", "three");
    edit(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, Keys.ENTER);
    expect(TITLES, "two", "three");
  }

  @Test
  void tabsShareTheListAndItsUndoButNotTheFilter() {
    addThree();
    find(".toggle").click();
    String first = Browser.driver().getWindowHandle();
    Browser.driver()
        .switchTo()
        .newWindow(org.openqa.selenium.WindowType.TAB)
        .get(server.uri() + "#/active");
    expect(TITLES, "two", "three");
    expect(".filters .selected", "Active");

    find(".destroy").click();
    Browser.driver().switchTo().window(first);
    expect(TITLES, "one", "three");
    find(".undo").click();
    expect(TITLES, "one", "two", "three");
  }

  @Test
  void theListIsKeptInTheFile() {
    addThree();

    close();
    open();

    expect(TITLES, "one", "two", "three");
    expectProperty(".undo", "disabled", true);
  }
}
