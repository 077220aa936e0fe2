package dev.sinew.web;

import static dev.sinew.Signals.onCleanup;
import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.expectProperty;
import static dev.sinew.web.browser.Browser.find;
import static dev.sinew.web.browser.Browser.script;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.web.browser.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class ResumingTest extends WebFixture {
  private static final String BODY =
      "<button z-on:click=count++ z-text=count></button><p z-offline>offline</p><input z-model=text><textarea></textarea>";

  @Test
  void afterADropEachEventTakesEffectOnceAndNoUpdateIsLost() throws IOException {
    try (Relay relay =
        new Relay(serve(page(BODY + "<i z-for='t in todos' z-text=t.title></i>")).getPort())) {
      Browser.driver().get(relay.uri().toString());
      script("window.samePage = true");
      find("button").click();
      expect("button", "1");

      relay.losesReplies = true;
      app.add("lost on the way");
      find("button").click();
      eventually(() -> assertThat(app.count()).isEqualTo(2));
      relay.cut();
      expectProperty("html[data-z-offline] p", "hidden", false);
      app.add("written offline");
      find("button").click();
      find("input").sendKeys("typed offline");
      relay.mend();

      expect("button", "3");
      expect("i", "lost on the way", "written offline");
      expectProperty("p", "hidden", true);
      eventually(() -> assertThat(app.text()).isEqualTo("typed offline"));
      assertThat(app.count()).isEqualTo(3);
      assertThat(script("return window.samePage")).isEqualTo(true);
    }
  }

  @Test
  void afterARestartTheTabStartsAfreshAndKeepsWhatWasTyped() throws IOException {
    try (Relay relay = new Relay(serve(page(BODY)).getPort())) {
      Browser.driver().get(relay.uri().toString());
      find("textarea").sendKeys("unbound");
      find("input").sendKeys("half");
      eventually(() -> assertThat(app.text()).isEqualTo("half"));

      server.close();
      expectProperty("p", "hidden", false);
      find("input").sendKeys(" a thought" + Keys.ARROW_LEFT);
      app.setText("");
      app.setCount(7);
      relay.port = serve(page(BODY)).getPort();

      expect("button", "7");
      expectProperty("input:focus", "value + each.selectionStart", "half a thought13");
      expectProperty("textarea", "value", "unbound");
      eventually(() -> assertThat(app.text()).isEqualTo("half a thought"));
    }
  }

  private Page noticingItsEnd() {
    return page(
        App.class,
        BODY,
        tab -> {
          onCleanup(() -> log.add("freed"));
          return app;
        });
  }

  @Test
  void aTabThatLeavesIsFreedAtOnce() {
    open(noticingItsEnd());
    find("button").click();
    expect("button", "1");

    Browser.driver().get(server.uri() + "elsewhere");
    eventually(() -> assertThat(log).containsExactly("freed"));
    app.setCount(5);
    Browser.driver().navigate().back();

    expect("button", "5");
  }

  @Test
  void tabsThatNeverConnectOrStayAwayAreFreed() {
    serve(
        noticingItsEnd()
            .limits(
                Limits.defaults()
                    .connectWithin(Duration.ofSeconds(2))
                    .resumeWithin(Duration.ofMillis(1))));
    RawTab staying = connect();
    RawTab never = new RawTab(server.uri(), Map.of());
    connect().socket.abort();

    eventually(() -> assertThat(log).hasSize(2));
    assertThat(never.connect().closeCode()).isEqualTo(4001);
    assertThat(staying.fire("button")).contains("\"1\"");
  }

  @Test
  void aTabOverItsEventRateIsSlowedAndLosesNothing() {
    open(page(BODY).limits(Limits.defaults().eventRate(20)));

    script("for (let i = 0; i < 60; i++) document.querySelector('button').click()");

    expect("button", "60");
  }

  @Test
  void aTextOverTheMessageSizeIsMarkedAndTheTabLivesOn() {
    open(page(BODY).limits(Limits.defaults().messageSize(200)));

    script(
        "const input = document.querySelector('input'); input.value = 'x'.repeat(300); input.dispatchEvent(new Event('input'))");
    find("button").click();

    expect("button", "1");
    expectProperty("input:invalid", "value.length", 300L);
    assertThat(app.text()).isEmpty();
  }

  @Test
  void inDevelopmentAnEditedTemplateReloadsAndAMistakeIsShown(@TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("page.html"), "<p z-text=count></p>");
    open(
        Page.of(
            Template.load(App.class, file, TemplateOptions.defaults().reloading(true)),
            tab -> app));
    expect("p", "0");

    Files.writeString(file, "<p z-text=cuont></p>");
    expect(
        "body",
        "page.html:1: z-text=\"cuont\": App has no property 'cuont'. Did you mean 'count'?");
    Files.writeString(file, "<p z-text='count + 1'></p>");

    expect("p", "1");
  }
}
