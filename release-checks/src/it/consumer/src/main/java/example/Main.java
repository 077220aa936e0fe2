package example;

import static dev.sinew.Signals.effect;

import dev.sinew.Graph;
import dev.sinew.Trace;
import dev.sinew.javafx.FxSignals;
import dev.sinew.json.StoreJson;
import dev.sinew.store.Store;
import dev.sinew.swing.SwingSignals;
import dev.sinew.web.Page;
import dev.sinew.web.Template;
import dev.sinew.web.WebServer;
import dev.sinew.web.inspector.Inspector;
import java.awt.EventQueue;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JLabel;

/** Uses each module once, and fails unless it works. */
final class Main {
  interface Counter {
    int count();

    void setCount(int count);

    default int twice() {
      return 2 * count();
    }
  }

  private Main() {}

  public static void main(String[] args) throws Exception {
    System.setProperty("java.awt.headless", "true");
    expect(Store.class.getModule().isNamed() ? "module path" : "class path", args[0]);

    Store<Counter> store = Store.of(Counter.class);
    Counter counter = store.state();
    List<Integer> seen = new ArrayList<>();
    List<Trace.Event> events = new ArrayList<>();
    effect(() -> seen.add(counter.twice()));
    Trace trace = Graph.current().trace(events::add);
    counter.setCount(21);
    trace.close();
    expect(seen, "[0, 42]");
    expect(events.get(events.size() - 1), "'store.count' was written at Main.java");
    expect(StoreJson.write(store), "21");

    Page page = Page.of(Template.load(Counter.class, "counter.html"), tab -> counter);
    try (WebServer server = WebServer.start(0, page);
        Inspector inspector = Inspector.start(0, Graph.current())) {
      expect(fetch(server.uri()), ">42</p>");
      expect(fetch(inspector.uri()), "Sinew inspector");
    }

    EventQueue.invokeAndWait(
        () -> {
          JLabel label = new JLabel();
          SwingSignals.bind(label, JLabel::setText, () -> counter.twice() + " items");
          expect(label.getText(), "42 items");
        });

    for (String unwanted :
        List.of(
            "jakarta/enterprise/inject/Any",
            "org/objectweb/asm/Type",
            "org/eclipse/jetty/jndi/NamingContext")) {
      expect(
          ClassLoader.getSystemResource(unwanted + ".class") == null ? "absent" : unwanted,
          "absent");
    }

    // Anything more of JavaFX would need a display.
    expect(FxSignals.class.getMethod("scheduler").getReturnType(), "dev.sinew.Scheduler");
  }

  private static String fetch(URI uri) throws Exception {
    return HttpClient.newHttpClient()
        .send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString())
        .body();
  }

  private static void expect(Object actual, String part) {
    if (!actual.toString().contains(part)) {
      throw new AssertionError("There is no '" + part + "' in: " + actual);
    }
  }
}
