package dev.sinew.web;

import static dev.sinew.Signals.state;
import static dev.sinew.web.browser.Browser.driver;
import static dev.sinew.web.browser.Browser.enter;
import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.expectProperty;
import static dev.sinew.web.browser.Browser.find;
import static dev.sinew.web.browser.Browser.script;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.State;
import dev.sinew.web.browser.Browser;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** What the client does for feedback, dialogs, lazy fields, long lists and hooks. */
class InteractionTest extends WebFixture {
  record Slow(App app, Semaphore go) {
    void save() {
      go.acquireUninterruptibly();
      app.setCount(app.count() + 1);
    }
  }

  @Test
  void busyShowsUntilTheAnswerAndSingleDropsRepeats() {
    Semaphore go = new Semaphore(0);
    open(
        page(
            Slow.class,
            "<button z-on:click.single=save z-text=app.count></button><p z-busy>Wait</p>",
            tab -> new Slow(app, go)));
    expectProperty("p", "hidden", true);

    assertThat(
            script(
                "const button = document.querySelector('button'); button.click(); button.click(); return document.querySelector('p').hidden"))
        .isEqualTo(false);
    find("button").click();
    go.release(9);
    expectProperty("p", "hidden", true);
    expect("button", "1");
    find("button").click();
    expect("button", "2");
  }

  @Test
  void aFailureShowsWithoutItsTextAlsoOverADialog() {
    app.setFlag(true);
    open("<dialog z-modal=flag><button z-on:click=share(1)>Share</button></dialog>");
    find("button").click();

    expect("[data-z-failed] strong", "Something went wrong. Please try again.");
    assertThat(driver().getPageSource()).doesNotContain("zero");
    find("[data-z-failed] button").click();
    expect("[data-z-failed]");
    assertThat(nextFailure()).hasMessageContaining("zero");
  }

  @Test
  void aDialogOpensAndClosesBothWays() {
    app.add("a");
    open(
        "<button z-on:click='chosen = todos[0]'></button><dialog z-modal=chosen z-on:close=count++><input z-model=text z-focus=chosen></dialog>");
    find("button").click();
    expectProperty("dialog", "matches(':modal')", true);
    new Actions(driver()).sendKeys("x", Keys.ESCAPE).perform();
    eventually(
        () ->
            assertThat(Arrays.asList(app.chosen(), app.text(), app.count()))
                .containsExactly(null, "x", 1));

    find("button").click();
    expectProperty("dialog", "open", true);
    app.setChosen(null);
    expectProperty("dialog", "open", false);
    eventually(() -> assertThat(app.count()).isEqualTo(2));
  }

  @Test
  void aQuestionComesBeforeTheHandlerAndTheSubmit() {
    open(
        "<form z-on:submit.prevent='count += 10'><button z-confirm=\"'Add to ' + count + '?'\" z-on:click=count++ z-text=count></button></form>");
    find("button").click();
    assertThat(driver().switchTo().alert().getText()).isEqualTo("Add to 0?");
    driver().switchTo().alert().dismiss();
    find("button").click();
    driver().switchTo().alert().accept();
    expect("button", "11");
  }

  @Test
  void aLazyFieldWritesOnChangeAndBeforeAKeysHandler() {
    open(
        "<input z-model.lazy=text z-on:keydown.enter=submit><p z-text=count></p><textarea></textarea>");
    enter("input", "tea");
    app.setCount(1);
    expect("p", "1");
    assertThat(app.text()).isEmpty();

    enter("input", "\n");
    expectProperty("input", "value", "");
    assertThat(titles()).containsExactly("tea");
    enter("input", "milk", Keys.TAB);
    eventually(() -> assertThat(app.text()).isEqualTo("milk"));
  }

  @Test
  void whatTheBrowserRefusesIsExplainedToo() {
    open(
        "<form z-on:submit.prevent=count++><input z-model=text z-bind:required=!flag><small z-error=text></small><button></button></form>");
    find("button").click();
    expect("small", "Fill in this field.");
    expectProperty("input", "ariaInvalid", "true");

    app.setFlag(true);
    expect("small", "");
    find("button").click();
    eventually(() -> assertThat(app.count()).isOne());
  }

  record Rows(State<List<Integer>> rows) {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<div id=box style='height:300px;overflow:auto'><table style='border-spacing:0'><tbody><tr class=row z-for.virtual='row in rows' style='height:30px'><td z-text=row></tbody></table></div>",
        "<h1>Rows</h1><div class=row z-for.virtual='row in rows' style='height:30px' z-text=row></div><p>End"
      })
  void aLongListHasTheRowsThatAreScrolledTo(String body) {
    State<List<Integer>> rows = state(IntStream.range(0, 100_000).boxed().toList());
    open(page(Rows.class, body, tab -> new Rows(rows)));
    String box = "(document.querySelector('#box') ?? document.scrollingElement)";
    String inView = "return +document.elementFromPoint(12, 200).textContent || -1";

    for (int row : List.of(70_000, 70_025, 3, 99_000)) {
      script(box + ".scrollTop = arguments[0]", row * 30);
      eventually(
          () -> assertThat(((Number) script(inView)).intValue()).isBetween(row + 3, row + 7));
      assertThat(driver().findElements(By.className("row"))).hasSizeLessThan(100);
    }
    rows.set(List.of(1, 2));
    expect(".row", "1", "2");
    eventually(
        () -> assertThat(((Number) script("return " + box + ".scrollTop")).intValue()).isZero());
  }

  @Test
  void aHookHearsOfItsElementsLifeAndSendsEvents() {
    app.add("</div>");
    app.setFlag(true);
    open(
        "<div z-if=flag z-hook:probe='{count: count, todos: todos}' z-on:told='text = $event.detail' z-ignore></div>");
    script(
        """
        window.calls = [];
        Sinew.hook('probe', {
          mounted(element, data, tell) { this.first = data.todos[0].title; calls.push('mounted'); tell('told', this.first); },
          updated(element, data) { calls.push(data.count + ' ' + data.todos[0].done); },
          removed(element) { calls.push('removed ' + this.first); },
        });""");
    eventually(() -> assertThat(app.text()).isEqualTo("</div>"));
    app.todos().get(0).setDone(true);
    eventually(() -> assertThat(script("return calls.length")).isEqualTo(2L));
    app.setFlag(false);

    eventually(
        () ->
            assertThat(script("return calls"))
                .isEqualTo(List.of("mounted", "0 true", "removed </div>")));
  }

  @Test
  void datesAreInTheBrowsersTimeZone() {
    record Moment(Instant at) {}
    Browser.chromium()
        .executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", "Asia/Tokyo"));
    try {
      open(
          page(
              Moment.class,
              "<p z-text=\"$format.date(at, 'HH:mm')\"></p>",
              tab -> new Moment(Instant.parse("2030-01-01T01:00:00Z"))));
      expect("p", "10:00");
    } finally {
      Browser.chromium()
          .executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", ""));
    }
  }
}
