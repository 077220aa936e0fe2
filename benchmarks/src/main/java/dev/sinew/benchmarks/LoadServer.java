package dev.sinew.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sinew.benchmarks.suite.Heap;
import dev.sinew.store.Store;
import dev.sinew.web.Page;
import dev.sinew.web.Template;
import dev.sinew.web.WebServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Sinew's server in {@link WebLoad}: all tabs show one list, and each write sets a title. */
public final class LoadServer {
  static final int ROWS = 20;

  interface Row {
    String title();

    void setTitle(String title);

    boolean done();

    void setDone(boolean done);
  }

  interface Table {
    List<Row> rows();
  }

  private static final String HTML =
      """
      <ul><li z-for="row in rows" z-bind:class="{completed: row.done}">
        <input type="checkbox" z-model="row.done"><label z-text="row.title"></label>
        <button z-on:click="rows.remove(row)"></button>
      </li></ul>""";

  private LoadServer() {}

  public static void main(String[] args) throws IOException {
    Table table = Store.of(Table.class).state();
    Stream.generate(() -> Store.create(Row.class)).limit(ROWS).forEach(table.rows()::add);
    try (WebServer server =
        WebServer.start(0, Page.of(Template.parse(Table.class, HTML), tab -> table))) {
      AtomicInteger writes = new AtomicInteger();
      obey(server.uri(), text -> table.rows().get(writes.getAndIncrement() % ROWS).setTitle(text));
    }
  }

  /**
   * Prints the address. Each line of the input then is "heap", which gets an answer, or else a text
   * to write.
   */
  static void obey(URI address, Consumer<String> write) throws IOException {
    System.out.println(address);
    BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String command; (command = commands.readLine()) != null; ) {
      if (command.equals(LoadJvm.HEAP)) {
        // What another thread allocates just after a collection would count too.
        System.out.println(Math.min(Heap.inUse(), Math.min(Heap.inUse(), Heap.inUse())));
      } else {
        write.accept(command);
      }
    }
  }
}
