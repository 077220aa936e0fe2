package dev.sinew.web;

import static dev.sinew.Signals.onCleanup;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpResponse;
import java.net.http.WebSocketHandshakeException;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SafetyTest extends WebFixture {
  private static final String COUNTER = "<button z-on:click=count++ z-text=count></button>";

  @ParameterizedTest
  @org.junit.jupiter.params.provider.NullSource
  @ValueSource(strings = {"http://elsewhere.example", "http://127.0.0.1:1", "null"})
  void anotherOriginCannotConnect(String origin) {
    RawTab tab = new RawTab(serve(page(COUNTER)), Map.of());
    tab.origin = origin;

    assertThatThrownBy(tab::connect)
        .cause()
        .isInstanceOfSatisfying(
            WebSocketHandshakeException.class,
            refusal -> assertThat(refusal.getResponse().statusCode()).isEqualTo(403));
  }

  @Test
  void anAllowedOriginCan() {
    RawTab tab =
        new RawTab(serve(page(COUNTER).allowOrigin("https://Shop.example:443/")), Map.of());
    tab.origin = "https://shop.example";

    assertThat(tab.connect().fire("button")).contains("\"1\"");
  }

  @Test
  void aServerOnLoopbackRefusesAForeignHostName() throws IOException {
    try (var socket =
        new java.net.Socket(InetAddress.getLoopbackAddress(), serve(page(COUNTER)).getPort())) {
      socket
          .getOutputStream()
          .write(
              "GET / HTTP/1.1\r\nHost: rebound.example\r\nConnection: close\r\n\r\n"
                  .getBytes(UTF_8));

      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 403")
          .doesNotContain("data-token");
    }
  }

  @Test
  void aWrongTokenReachesNoTab() {
    RawTab tab = new RawTab(serve(page(COUNTER)), Map.of());
    assertThat(tab.token).hasSize(32).isNotEqualTo(connect().token);
    tab.token = "A".repeat(32);

    assertThat(tab.connect().closeCode()).isEqualTo(4001);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<div z-if=!flag>%s</div>", "<div z-show=!flag>%s</div>",
            "<fieldset z-bind:disabled=flag>%s</fieldset>",
        "<div z-bind:hidden=flag>%s</div>", "<div z-bind:inert=flag><div>%s</div></div>",
            "<fieldset z-bind:disabled.prop=flag>%s</fieldset>",
        "<fieldset disabled>%s</fieldset>"
      })
  void whatIsNotShownAndEnabledNowCannotBeUsed(String around) {
    serve(page(around.formatted(COUNTER + "<input z-model=text>")));
    RawTab tab = connect();

    app.setFlag(true);
    tab.fire("button");
    tab.ask("type", tab.number("input"), "x", 0, 1, "", false);

    assertThat(app.count()).isZero();
    assertThat(app.text()).isEmpty();
  }

  @Test
  void aHandlerThatDisablesItsButtonRunsOnceHoweverFastTheClicks() {
    serve(page("<button z-on:click=count++ z-bind:disabled=count></button>"));
    RawTab tab = connect();

    IntStream.range(0, 50).forEach(i -> tab.send("fire", tab.number("button"), 0, Map.of()));
    tab.fire("button");

    assertThat(app.count()).isEqualTo(1);
  }

  @Test
  void aReadOnlyFieldADisabledOptionAndAFormThatCannotBeSubmittedRefuse() {
    serve(
        page(
            "<form z-on:submit=count++><input readonly z-model=text><select z-model=size><option>SMALL<option disabled>LARGE</select><button z-bind:disabled=!flag></button></form>"));
    RawTab tab = connect();

    assertThat(tab.ask("type", tab.number("input"), "x", 0, 1, "", false))
        .contains("\"value\"," + tab.number("input") + ",\"\"");
    tab.ask("select", tab.number("select"), tab.number("[disabled]"));
    tab.ask("set", tab.number("select"), false, "LARGE");
    tab.fire("form");
    tab.ask("fire", tab.number("form"), 9, Map.of());
    tab.ask("fire", 999, 0, Map.of());

    assertThat(Arrays.asList(app.text(), app.size(), app.count())).containsExactly("", null, 0);
    app.setFlag(true);
    tab.ask("select", tab.number("select"), tab.number("option"));
    tab.fire("form");
    assertThat(app.count()).isEqualTo(1);
  }

  @Test
  void aHandlersExceptionIsLoggedLeaksNothingAndLeavesTheTabAlive() {
    serve(page("<a z-on:click=share(1)></a>" + COUNTER));
    RawTab tab = connect();

    assertThat(tab.fire("a")).isEqualTo("[1,[\"failed\"]]");
    assertThat(nextFailure())
        .hasMessageContaining("template:1: z-on:click")
        .hasCauseInstanceOf(ArithmeticException.class);
    assertThat(tab.fire("button")).contains("\"1\"");
  }

  @Test
  void aModelThatCannotBeMadeLeaksNothingAndLeavesNothingOpen() {
    URI uri =
        serve(
            page(
                App.class,
                COUNTER,
                tab -> {
                  onCleanup(() -> log.add("freed"));
                  throw new IllegalStateException("secret");
                }));

    HttpResponse<String> response = RawTab.get(uri, Map.of());

    assertThat(response.statusCode()).isEqualTo(500);
    assertThat(response.body()).doesNotContain("secret");
    assertThat(nextFailure()).hasMessage("secret");
    assertThat(log).containsExactly("freed");
  }

  @Test
  void aMessageThatIsTooLargeOrMalformedEndsOnlyItsTab() {
    serve(page(COUNTER).limits(Limits.defaults().messageSize(1000)));
    RawTab large = connect();
    RawTab malformed = connect();

    large.send("fragment", "x".repeat(1000));
    malformed.sendRaw("[0,1,\"fire\"]");

    assertThat(large.closeCode()).isEqualTo(1009);
    assertThat(malformed.closeCode()).isEqualTo(1008);
    assertThat(connect().fire("button")).contains("\"1\"");
  }

  @Test
  void aFloodOfEventsIsCutOff() {
    serve(page(COUNTER).limits(Limits.defaults().eventRate(1)));
    RawTab tab = connect();

    IntStream.range(0, 200).forEach(i -> tab.send("fire", tab.number("button"), 0, Map.of()));

    assertThat(tab.closeCode()).isEqualTo(4002);
    assertThat(app.count()).isLessThan(100);
  }

  @Test
  void aNewTabPushesOutOnlyOneThatIsNotConnected() {
    serve(page(COUNTER).limits(Limits.defaults().tabs(2)));
    connect().fire("button");
    RawTab idle = new RawTab(server.uri(), Map.of());
    connect().fire("button");

    assertThat(RawTab.get(server.uri(), Map.of()).statusCode()).isEqualTo(503);
    assertThat(idle.connect().closeCode()).isEqualTo(4001);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<form z-on:submit=count++><fieldset disabled><button></button></fieldset></form> | form | 0",
        "<form id=f z-on:submit=count++></form><button form=f disabled></button> | form | 0",
        "<form id=f z-on:submit=count++><button disabled></button></form><button form=f></button> | form | 2",
        "<fieldset disabled><legend><input z-on:click=count++></legend></fieldset> | input | 2",
        "<fieldset disabled><p z-intersect=count++></p></fieldset> | p | 2",
        "<p z-on:click.once=count++></p> | p | 1"
      })
  void theRulesOfHtmlDecideWhatCanFire(String body, String selector, int ofTwo) {
    serve(page(body));
    RawTab tab = connect();

    tab.fire(selector);
    tab.fire(selector);

    assertThat(app.count()).isEqualTo(ofTwo);
  }

  @Test
  void aFormWithAnInvalidFieldIsNotSubmittedAndATextCannotGrowPastTheLimit() {
    serve(
        page("<form z-on:submit='flag = true'><input z-model=count></form><textarea z-model=text></textarea>")
            .limits(Limits.defaults().messageSize(1000)));
    RawTab tab = connect();

    tab.ask("type", tab.number("input"), "0x", 1, 1, "", false);
    tab.fire("form");
    IntStream.range(0, 5)
        .forEach(i -> tab.ask("type", tab.number("textarea"), "x".repeat(400), 0, 400, "", false));

    assertThat(app.flag()).isFalse();
    assertThat(app.text()).hasSize(800);
  }
}
