package dev.sinew.web;

import static dev.sinew.Signals.writable;
import static dev.sinew.web.browser.Browser.enter;
import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.expectProperty;
import static dev.sinew.web.browser.Browser.find;
import static dev.sinew.web.browser.Browser.script;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.State;
import dev.sinew.web.browser.Browser;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** What was typed or clicked reaches the server, and stays as typed meanwhile. */
class EntryTest extends NotesFixture {
  private final Semaphore mayGoOn = new Semaphore(0);

  final class Slow {
    final App shared = app;
    final State<String> stripped =
        writable(app::text, (String typed) -> app.setText(typed.strip()));
    final State<Integer> fahrenheit =
        writable(
            () -> Math.round(app.count() * 1.8f + 32),
            (Integer typed) -> app.setCount(Math.round((typed - 32) / 1.8f)));

    void block() {
      mayGoOn.acquireUninterruptibly();
    }
  }

  private void openSlow(String body) throws IOException {
    openBehindRelay(() -> page(Slow.class, body, tab -> new Slow()));
  }

  @Test
  void aTextThatTheModelStripsOrRoundsStaysUntilTheFocusLeaves() throws IOException {
    openSlow(
        "<input id=a z-model=stripped><input id=b z-model=fahrenheit><p z-text=\"stripped + '|' + shared.count\"></p>");
    enter("#a", "Ada ");
    expect("p", "Ada|0");
    enter("#a", "King ");
    enter("#b", Keys.chord(Keys.CONTROL, "a"), "2");
    expect("p", "Ada King|-17");
    enter("#b", "13");
    expect("p", "Ada King|101");
    expectProperty("input", "value", "Ada King", "213");

    find("#a").click();

    expectProperty("input", "value", "Ada King", "214");
  }

  @Test
  void typingOverAnEntryThatIsStillBeingSavedLosesNoLetter() throws IOException {
    openSlow("<input z-model=shared.text z-on:keydown.enter='block(); shared.submit()'>");
    enter("input", "milk\n", Keys.chord(Keys.CONTROL, "a"), "mint\n");
    mayGoOn.release(2);

    eventually(() -> assertThat(titles()).containsExactly("milk", "mint"));
  }

  @Test
  void enterIsNotSwallowedByAButtonThatIsAboutToBeEnabled() throws IOException {
    openSlow(
        "<form z-on:submit.prevent=shared.submit><input z-model=shared.text><button z-bind:disabled=shared.text.blank></button></form>");
    relay.cut();
    enter("input", " \n", Keys.BACK_SPACE, "Ann\nBob\n");
    relay.mend();

    eventually(() -> assertThat(titles()).containsExactly("Ann", "Bob"));
  }

  @Test
  void followingALinkLosesNothingUnderADebounceOrBehindASlowHandler() throws IOException {
    openSlow(
        "<button z-on:click='shared.flag = true; block()'></button><input z-on:input.debounce.99999ms='shared.text = $event.value'><a href=about:blank>Away</a>");
    find("button").click();
    eventually(() -> assertThat(app.flag()).isTrue());
    enter("input", "draft");
    find("a").click();
    expect("a");
    mayGoOn.release();

    eventually(() -> assertThat(app.text()).isEqualTo("draft"));
  }

  @Test
  void whatIsClickedWhileThePageLoadsCountsThoughTheUserLeavesBeforeItConnects() {
    serve(
        Page.of(
            Template.parse(
                App.class,
                "<button z-on:click=count++></button><script>document.querySelector('button').click(); WebSocket = class { close() {} }</script>"),
            tab -> app));
    Browser.driver().get(server.uri().toString());
    find("button").click();
    Browser.driver().get(server.uri() + "elsewhere");

    eventually(() -> assertThat(app.count()).isEqualTo(2));
  }

  @Test
  void aFormThatPreventsItsSubmitDoesSoWithoutTheScriptToo() {
    open("<form z-on:submit.prevent.once=count++><input name=secret></form>");
    enter("input", "hush\n\n");
    eventually(() -> assertThat(app.count()).isEqualTo(1));
    assertThat(script("return document.forms[0].method + location.search")).isEqualTo("get");

    script(
        "document.body.innerHTML = arguments[0]",
        new RawTab(server.uri(), Map.of()).html.body().html());
    enter("input", "hush\n");

    assertThat(script("return document.forms[0].method + location.search")).isEqualTo("dialog");
  }

  @Test
  void oneKeyInALongTextSendsJustTheEdit() {
    app.setText("word ".repeat(20_000));
    open("<textarea z-model=text></textarea><p z-text=text.length></p>");
    script(
        "const send = WebSocket.prototype.send; window.sent = 0; WebSocket.prototype.send = function (text) { window.sent += text.length; send.call(this, text) }");
    enter("textarea", Keys.chord(Keys.CONTROL, Keys.END), "!");
    expect("p", "100001");
    app.setText(">" + app.text());
    expect("p", "100002");
    enter("textarea", "?");

    eventually(() -> assertThat(app.text()).isEqualTo(">" + "word ".repeat(20_000) + "!?"));
    assertThat((Long) script("return window.sent")).isLessThan(500);
  }

  @Test
  void whatTheServerDropsIsLoggedInDevelopment() {
    serve(
        Page.of(
            Template.parse(
                App.class,
                "<button id=pay disabled z-on:click=count++></button>",
                TemplateOptions.defaults().reloading(true)),
            tab -> app));

    connect().fire("button");

    assertThat(warnings)
        .containsExactly("A 'click' of <button id=pay> was dropped: it is disabled or inert.");
  }
}
