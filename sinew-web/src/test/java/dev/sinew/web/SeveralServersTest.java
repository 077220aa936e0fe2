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
import dev.sinew.web.browser.RoundRobin;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** A socket that reaches a server without its tab. */
class SeveralServersTest extends WebFixture {
  record Form(
      String server,
      App app,
      State<String> name,
      State<String> secret,
      State<Boolean> more,
      State<String> extra,
      State<String> query) {}

  private static final String BODY =
      """
      <h1 z-text=server></h1><p z-if="server == 'two'">Only here</p><input id=name z-model=name><input id=secret type=password z-model=secret><input id=plain>
      <button id=add z-on:click=app.count++ z-text=app.count></button><b z-text="name + secret + query"></b>
      <button id=more z-on:click="more = true"></button><input id=extra z-if=more z-model=extra><div z-hook:probe=server></div>""";

  private WebServer other;
  private RoundRobin proxy;

  private Page form(String name, String body) {
    return page(
        Form.class,
        body,
        tab -> {
          log.add(name);
          return new Form(name, app, state(""), state(""), state(false), state(""), tab.query("q"));
        });
  }

  private void start(Page first, Page second) throws IOException {
    server = WebServer.start(0, first);
    other = WebServer.start(0, second);
    proxy = new RoundRobin(server.uri().getPort(), other.uri().getPort());
    proxy.socketsTo = other.uri().getPort();
  }

  @AfterEach
  void stop() throws IOException {
    Browser.reset();
    proxy.close();
    other.close();
  }

  @Test
  void whatWasDoneBeforeTheFirstConnectionCountsOnTheOtherServer() throws IOException {
    start(form("one", BODY), form("one", BODY));
    proxy.gate = new CompletableFuture<>();
    driver().get(proxy.url("/?q=!"));
    enter("#name", "Ada");
    find("#add").click();
    proxy.gate.complete(null);

    expect("b", "Ada!");
    expect("#add", "1");
    assertThat(log).hasSize(2);
  }

  @Test
  void aTabMovesWithItsInputItsFocusAndItsHooks() throws IOException {
    start(form("one", BODY), form("two", BODY));
    driver().get(proxy.url("/?q=!"));
    script(
        "window.calls = []; Sinew.hook('probe', {mounted(div) { div.append('mine'); }, updated(div, data) { calls.push(data); }})");
    expect("h1", "two");
    find("#more").click();
    eventually(() -> enter("#extra", "no place"));
    enter("#secret", "42");
    enter("#plain", "plain");
    enter("#name", "Ada", Keys.LEFT);
    expect("b", "Ada42!");

    proxy.gate = new CompletableFuture<>();
    proxy.socketsTo = server.uri().getPort();
    other.close();
    script("document.querySelector('#add').click()");
    driver().switchTo().activeElement().sendKeys("-");
    proxy.gate.complete(null);

    expect("h1", "one");
    driver().switchTo().activeElement().sendKeys("+");
    expect("b", "Ad-+a42!");
    expect("p");
    expectProperty("#plain", "value", "plain");
    expect("[data-z-hook]", "mine");
    assertThat(script("return calls.at(-1)")).isEqualTo("one");
    assertThat(find("[data-z-unsaved]").getText()).contains("no place").doesNotContain("42");
    expect("[data-z-failed] strong", "Something went wrong. Please try again.");
    script("document.querySelector('#add').click()");
    expect("#add", "1");
  }

  @Test
  void aServerWithAnotherTemplateLeavesTheTabToItsOwn() throws IOException {
    start(form("one", BODY), form("two", BODY + "<hr>"));
    driver().get(proxy.url("/"));
    eventually(() -> assertThat(proxy.lastSocketPort).isEqualTo(other.uri().getPort()));
    proxy.socketsTo = server.uri().getPort();
    find("#add").click();

    expect("#add", "1");
    assertThat(log).containsExactly("one");
  }
}
