package dev.sinew.inspecting;

import static dev.sinew.Option.named;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.state;
import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.find;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Effect;
import dev.sinew.Graph;
import dev.sinew.Picture;
import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.State;
import dev.sinew.web.browser.Browser;
import dev.sinew.web.inspector.Inspector;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;

class InspectorTest {
  private final Graph graph = Graph.create("shop");
  private final Scope shop = graph.scope(named("shop"));
  private final State<Integer> price = shop.call(() -> state(2, named("price")));
  private final Signal<Integer> total =
      shop.call(() -> computed(() -> price.get() * 3, named("total")));
  private final Effect receipt = shop.call(() -> effect(total::get, named("receipt")));
  private final Inspector inspector = Inspector.start(0, graph);

  @AfterEach
  void close() {
    Browser.reset();
    inspector.close();
  }

  private void open() {
    Browser.driver().get(inspector.uri().toString());
  }

  private static void click(String selector) {
    eventually(() -> find(selector).click());
  }

  private static void expectIn(String selector, String... parts) {
    eventually(() -> assertThat(find(selector).getText()).contains(parts));
  }

  @Test
  void nodesAppearLightUpAndSayWhyTheyRan() {
    open();
    expectIn("#notice", "Nothing has run yet");
    price.set(3);
    expect("svg text.name", "price", "total", "receipt");
    assertThat(Browser.driver().findElements(By.cssSelector("rect.lit"))).isEmpty();

    price.set(4);
    eventually(
        () -> assertThat(Browser.driver().findElements(By.cssSelector("rect.lit"))).hasSize(3));
    expect("#busiest a span:first-child", "total", "receipt");
    click("svg a.effect");
    expectIn("#why", "Effect 'receipt' ran", "State 'price' was written at", "InspectorTest.java");

    receipt.close();
    expectIn("#notice", "closed or collected");
  }

  @Test
  void amongTenThousandNodesItFindsOneAndDrawsItsNeighbours() {
    shop.run(
        () -> {
          for (int i = 0; i < 5_000; i++) {
            Signal<Integer> line = computed(() -> total.get() + 1, named("line " + i));
            effect(line::get, named("<row> " + i));
          }
        });
    open();
    find("#search").sendKeys("<ROW> 499");
    expect("#matches h2", "11 matches");
    click("#matches a");

    expect("svg .chosen text.name", "<row> 499");
    expect("svg text.name", "price", "total", "line 499", "<row> 499");
    expectIn("svg a[aria-label=total]", "+5000 more");

    click("svg a[aria-label=total]");
    expectIn("svg .chosen", "total", "+4982 more");
    assertThat(Browser.driver().findElements(By.cssSelector("svg a"))).hasSize(21);
  }

  @Test
  void whatIsIncludedShowsBeforeItRunsAndLookingRunsNothing() {
    Signal<Integer> unread = shop.call(() -> computed(price, named("unread")));
    inspector.include(unread);
    open();

    expectIn("#why", "unread", "never ran");
    find("#search").sendKeys("e");
    expect("#matches a span:first-child", "price", "unread", "receipt");
    assertThat(Picture.of(unread).nodes().get(0).runs()).isZero();
  }

  @Test
  void itListensOnLoopbackAndOnlyToItsOwnName() throws IOException {
    InetAddress address = InetAddress.getByName(inspector.uri().getHost());
    assertThat(address.isLoopbackAddress()).isTrue();
    try (Socket socket = new Socket(address, inspector.uri().getPort())) {
      socket
          .getOutputStream()
          .write("GET / HTTP/1.0\r\nHost: other.test\r\n\r\n".getBytes(StandardCharsets.UTF_8));
      assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
          .matches("(?s)HTTP/1.. 4.*");
    }
  }

  @Test
  void closingOrFailingToStartLeavesNoTrace() {
    assertThatThrownBy(() -> Inspector.start(inspector.uri().getPort(), graph))
        .isInstanceOf(UncheckedIOException.class);
    assertThatThrownBy(() -> inspector.include(state(0))).hasMessageContaining("Start another");
    inspector.close();
    price.set(3);

    assertThat(Picture.of(receipt).nodes().get(0).events()).isEmpty();
  }
}
