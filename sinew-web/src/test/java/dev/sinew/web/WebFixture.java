package dev.sinew.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.store.Store;
import dev.sinew.web.browser.Browser;
import java.math.BigDecimal;
import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/**
 * A store, a server for one page of it, and what that logs. Each page has a strict script policy.
 */
abstract class WebFixture {
  enum Size {
    SMALL,
    LARGE
  }

  interface Todo {
    String title();

    void setTitle(String title);

    boolean done();

    void setDone(boolean done);
  }

  interface App {
    List<Todo> todos();

    String text();

    void setText(String text);

    int count();

    void setCount(int count);

    boolean flag();

    void setFlag(boolean flag);

    BigDecimal price();

    void setPrice(BigDecimal price);

    LocalDate day();

    void setDay(LocalDate day);

    Size size();

    void setSize(Size size);

    Todo chosen();

    void setChosen(Todo chosen);

    Set<Size> sizes();

    default void add(String title) {
      todos().add(Store.create(Todo.class, todo -> todo.setTitle(title)));
    }

    default void submit() {
      add(text());
      setText("");
    }

    default int share(int total) {
      return total / count();
    }
  }

  private static final Logger LOGGER = Logger.getLogger("dev.sinew.web");

  final App app = Store.of(App.class, start -> start.setText("")).state();
  final List<Object> log = new CopyOnWriteArrayList<>();
  final BlockingQueue<Throwable> failures = new LinkedBlockingQueue<>();
  final List<String> warnings = new CopyOnWriteArrayList<>();
  WebServer server;

  private final Handler handler =
      new Handler() {
        @Override
        public void publish(LogRecord entry) {
          Optional.ofNullable(entry.getThrown()).ifPresent(failures::add);
          if (entry.getLevel().equals(Level.WARNING)) {
            warnings.add(entry.getMessage());
          }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };

  @BeforeEach
  final void listenToTheLog() {
    LOGGER.setUseParentHandlers(false);
    LOGGER.addHandler(handler);
  }

  @AfterEach
  final void nothingFailedUnnoticed() {
    Browser.reset();
    if (server != null) {
      server.close();
    }
    LOGGER.removeHandler(handler);
    assertThat(failures).isEmpty();
  }

  static String document(String body) {
    return "<!doctype html><meta http-equiv=Content-Security-Policy content=\"script-src 'self'\"><title>Test</title><body>"
        + body;
  }

  Page page(String body) {
    return Page.of(Template.parse(App.class, document(body)), tab -> app);
  }

  static <M> Page page(Class<M> type, String body, Function<Tab, M> model) {
    return Page.of(Template.parse(type, document(body)), model);
  }

  URI serve(Page page) {
    server = WebServer.start(0, page);
    return server.uri();
  }

  void open(String body) {
    open(page(body));
  }

  void open(Page page) {
    Browser.driver().get(serve(page).toString());
  }

  RawTab connect() {
    return new RawTab(server.uri(), Map.of()).connect();
  }

  Throwable nextFailure() {
    Browser.eventually(() -> assertThat(failures).isNotEmpty());
    return failures.remove();
  }

  List<String> titles() {
    return app.todos().stream().map(Todo::title).toList();
  }
}
