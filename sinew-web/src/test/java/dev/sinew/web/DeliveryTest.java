package dev.sinew.web;

import static dev.sinew.Signals.batch;
import static dev.sinew.web.browser.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.Graph;
import dev.sinew.store.Store;
import dev.sinew.store.StoreOptions;
import dev.sinew.web.tab.ClientScript;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DeliveryTest extends WebFixture {
  final class Handlers {
    final App shared = app;

    void three() {
      app.setCount(1);
      app.setText("two");
      app.add("three");
    }

    void block() throws InterruptedException {
      log.add("blocked");
      release.await();
    }
  }

  private final CountDownLatch release = new CountDownLatch(1);

  private void serveHandlers() {
    serve(
        page(
            Handlers.class,
            "<a z-on:click=three></a><b z-on:click=block></b><p z-text=shared.count></p><p z-text=shared.text></p><i z-for='t in shared.todos' z-text=t.title></i>",
            tab -> new Handlers()));
  }

  @Test
  void threeWritesInOneHandlerAreOneMessage() {
    serveHandlers();
    RawTab tab = connect();

    tab.send("fire", tab.number("a"), 0, Map.of());

    assertThat(tab.next()).contains("\"1\"", "two", "three");
    assertThat(tab.ask("fragment", "")).isEqualTo("[2]");
  }

  @Test
  void handlersThatBlockDelayNoOtherTab() {
    serveHandlers();
    List<RawTab> blocked = Stream.generate(this::connect).limit(12).toList();
    blocked.forEach(tab -> tab.send("fire", tab.number("b"), 0, Map.of()));
    eventually(() -> assertThat(log).hasSize(12));

    assertThat(connect().fire("a")).contains("three");
    release.countDown();
    blocked.forEach(tab -> assertThat(tab.next()).contains("three"));
  }

  @Test
  void aStalledTabDelaysNoOtherAndItsUpdatesCoalesce() {
    serveHandlers();
    RawTab stalled = connect();
    RawTab lively = connect();
    stalled.ask("fragment", "");
    stalled.isStalled = true;

    for (int i = 0; i < 300; i++) {
      String text = i + "x".repeat(100_000);
      batch(
          () -> {
            app.setText(text);
            app.todos().clear();
            app.add("row " + text.substring(0, 3));
          });
      assertThat(lively.next()).contains(text);
    }
    stalled.isStalled = false;
    stalled.socket.request(1);

    int messages = 1;
    while (!stalled.next().contains("row 299")) {
      messages++;
    }
    assertThat(messages).isLessThan(15);
  }

  @Test
  void anEditOfOneRowInTenThousandSendsUnderTwoHundredBytes() {
    batch(() -> IntStream.range(0, 10_000).forEach(i -> app.add("row " + i)));
    serve(
        page(
            "<li z-for='t in todos' z-bind:class='{completed: t.done}'><label z-text=t.title></label></li>"));
    RawTab tab = connect();
    List<Runnable> edits =
        List.of(
            () -> app.todos().get(5000).setTitle("edited"),
            () -> app.todos().get(5000).setDone(true),
            () -> app.todos().add(app.todos().remove(0)),
            () -> app.todos().remove(17),
            () -> app.add("new"));

    for (Runnable edit : edits) {
      batch(edit);
      assertThat(tab.next()).hasSizeBetween(10, 199);
    }
  }

  @Test
  void incrementsFromManyTabsAreNotLost() {
    serve(page("<button z-on:click=count++></button>"));

    Stream.generate(this::connect).limit(8).toList().parallelStream()
        .forEach(tab -> IntStream.range(0, 100).forEach(i -> tab.fire("button")));

    assertThat(app.count()).isEqualTo(800);
  }

  @Test
  void aPageCanBeInAGraphOfItsOwn() {
    Graph graph = Graph.create("tenant");
    App own = Store.of(App.class, start -> {}, StoreOptions.defaults().in(graph)).state();
    serve(
        page(
                App.class,
                "<button z-state='{n: 1}' z-on:click='count += n' z-text=count></button><input z-model=$query.q>",
                tab -> own)
            .in(graph));
    RawTab tab = connect();

    assertThat(tab.fire("button")).contains("\"1\"");
    assertThat(tab.ask("type", tab.number("input"), "x", 0, 1, "", false)).contains("q=x");
  }

  @Test
  void theClientIsUnderSeventeenKilobytesGzipped() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    ClientScript.writeTo(zipped, true);

    assertThat(zipped.size()).isBetween(1_000, 16_999);
  }
}
