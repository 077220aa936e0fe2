package dev.sinew.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sinew.Signals;
import dev.sinew.web.Page;
import dev.sinew.web.Tab;
import dev.sinew.web.Template;
import dev.sinew.web.WebServer;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;
import org.thymeleaf.templateresolver.StringTemplateResolver;

/**
 * A table of 10,000 rows beside Thymeleaf: as a string, and as a first response from the same
 * Jetty.
 */
public final class Rendering {
  /** One row. Thymeleaf has a fast path for getters, and is several times slower without them. */
  public record Line(int number, String title, String owner, boolean done) {
    public int getNumber() {
      return number;
    }

    public String getTitle() {
      return title;
    }

    public String getOwner() {
      return owner;
    }

    public boolean isDone() {
      return done;
    }
  }

  /** The model. */
  public record Table(List<Line> lines) {}

  private static final String SINEW =
      """
      <!doctype html><table><tbody><tr z-for="line in lines" z-bind:class="line.done ? 'done' : 'open'">\
      <td z-text="line.number"></td><td z-text="line.title"></td><td z-text="line.owner"></td></tr></tbody></table>""";
  private static final String THYMELEAF =
      """
      <!doctype html><table><tbody><tr th:each="line : ${lines}" th:class="${line.done} ? 'done' : 'open'">\
      <td th:text="${line.number}"></td><td th:text="${line.title}"></td><td th:text="${line.owner}"></td></tr></tbody></table>""";

  private Rendering() {}

  public static void main(String[] args) throws Exception {
    List<Double> millis = run(10_000, 60, 61);
    System.out.printf(
        "JDK %s%n%n| | Sinew, ms | Thymeleaf, ms | Ratio |%n|---|--:|--:|--:|%n",
        Runtime.version());
    for (int i = 0; i < 4; i += 2) {
      System.out.printf(
          "| %s | %.1f | %.1f | %.2f |%n",
          i == 0 ? "A string" : "A first response",
          millis.get(i),
          millis.get(i + 1),
          millis.get(i) / millis.get(i + 1));
    }
  }

  /**
   * Returns the median times of the four, which take turns. It fails unless all give the same rows.
   */
  static List<Double> run(int rows, int warmUps, int rounds) throws Exception {
    Table table =
        new Table(
            IntStream.range(0, rows)
                .mapToObj(i -> new Line(i, "Title <" + i + ">", "owner " + i % 50, i % 3 == 0))
                .toList());
    Template<Table> template = Template.parse(Table.class, SINEW);
    StringTemplateResolver resolver = new StringTemplateResolver();
    resolver.setCacheable(true);
    TemplateEngine engine = new TemplateEngine();
    engine.setTemplateResolver(resolver);
    Callable<String> thymeleaf =
        () -> engine.process(THYMELEAF, new Context(Locale.ROOT, Map.of("lines", table.lines)));
    BlockingQueue<Tab> tabs = new LinkedBlockingQueue<>();
    Semaphore closed = new Semaphore(0);
    Page page =
        Page.of(
            template,
            tab -> {
              tabs.add(tab);
              Signals.onCleanup(closed::release);
              return table;
            });
    try (WebServer server =
        WebServer.builder()
            .page("/live", page)
            .servlet("/plain", new Serving(thymeleaf))
            .start(0)) {
      HttpClient http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
      Function<String, Callable<String>> get =
          path ->
              () ->
                  http.send(
                          HttpRequest.newBuilder(server.uri().resolve(path)).build(),
                          HttpResponse.BodyHandlers.ofString())
                      .body();
      List<Callable<String>> contenders =
          List.of(() -> template.render(table), thymeleaf, get.apply("/live"), get.apply("/plain"));
      double[][] millis = new double[contenders.size()][rounds];
      for (int round = -warmUps; round < rounds; round++) {
        for (int i = 0; i < contenders.size(); i++) {
          long start = System.nanoTime();
          String html = contenders.get(i).call();
          millis[i][Math.max(0, round)] = (System.nanoTime() - start) / 1e6;
          if (round == -warmUps && !rowsOf(html).equals(rowsOf(thymeleaf.call()))) {
            throw new IllegalStateException("Contender " + i + " gave other rows.");
          } else if (!tabs.isEmpty()) {
            tabs.remove().end(); // Or its closing would fall into another's time.
            closed.acquire();
          }
        }
      }
      return Stream.of(millis)
          .map(each -> Arrays.stream(each).sorted().toArray()[rounds / 2])
          .toList();
    }
  }

  private static String rowsOf(String html) {
    return html.substring(html.indexOf("<tr"), html.lastIndexOf("</tr>"))
        .replaceAll(" data-z=\"[0-9]+\"", "");
  }

  @SuppressWarnings("serial")
  private static final class Serving extends HttpServlet {
    private final Callable<String> html;

    Serving(Callable<String> html) {
      this.html = html;
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws ServletException {
      response.setContentType("text/html;charset=utf-8");
      try {
        response.getOutputStream().write(html.call().getBytes(UTF_8));
      } catch (Exception e) {
        throw new ServletException(e);
      }
    }
  }
}
