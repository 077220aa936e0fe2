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
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * The server of {@link WebLoad}, in a JVM of its own so that its heap holds no client. It prints
 * its address, and then answers each line of its input with one line.
 */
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

  private static final long NANOS_BETWEEN_WRITES = 100_000_000;

  private LoadServer() {}

  public static void main(String[] args) throws IOException {
    Table table = Store.of(Table.class).state();
    Stream.generate(() -> Store.create(Row.class)).limit(ROWS).forEach(table.rows()::add);
    try (WebServer server =
        WebServer.start(0, Page.of(Template.parse(Table.class, HTML), tab -> table))) {
      System.out.println(server.uri());
      BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String command; (command = commands.readLine()) != null; ) {
        System.out.println(
            command.equals("heap") ? Heap.inUse() : write(table, Integer.parseInt(command)));
      }
    }
  }

  /** Each write carries the time that it was due, so one that starts late counts as slow. */
  private static long write(Table table, int count) {
    long start = System.nanoTime();
    long startMicros = micros();
    for (int i = 0; i < count; i++) {
      long due = i * NANOS_BETWEEN_WRITES;
      while (System.nanoTime() - start < due) {
        LockSupport.parkNanos(due - (System.nanoTime() - start));
      }
      table.rows().get(i % ROWS).setTitle("@" + (startMicros + due / 1000));
    }
    return count;
  }

  static long micros() {
    return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
  }
}
