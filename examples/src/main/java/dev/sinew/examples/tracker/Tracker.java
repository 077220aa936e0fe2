package dev.sinew.examples.tracker;

import static java.util.Objects.requireNonNull;

import dev.sinew.examples.Demo;
import dev.sinew.jdbc.SharedStoreException;
import dev.sinew.web.Limits;
import dev.sinew.web.Page;
import dev.sinew.web.Template;
import dev.sinew.web.WebServer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Serves the tracker. -Ddata takes a JDBC URL, -Dissues the number of samples, and -Dport the port.
 * Any number of servers can share one database.
 */
public final class Tracker {
  /** The model of {@code missing.html}, which is the same for all and so has no visit. */
  record Missing(@Nullable Visit visit) {}

  private Tracker() {}

  public static void main(String[] args) {
    Demo.serve(
        port -> {
          try {
            System.out.println("Opening the database. The first start fills it with samples.");
            return start(
                port,
                new Backend(
                    System.getProperty("data", "jdbc:sqlite:tracker.db"),
                    Integer.getInteger("issues", 100_000)));
          } catch (IllegalArgumentException
              | IllegalStateException
              | SharedStoreException failure) {
            throw Demo.exit(
                failure.getMessage() + " To keep the issues elsewhere, pass -Ddata=JDBC_URL.");
          }
        });
  }

  /** The pages by their routes. */
  static Map<String, Page> pages(Backend backend) {
    Template<FormPage> form = Template.load(FormPage.class, "form.html");
    Limits uploads = Limits.defaults().uploadSize(2_000_000).files(20);
    return Map.of(
        "/",
        Page.of(Template.load(ListPage.class, "list.html"), tab -> new ListPage(tab, backend)),
        "/issues/{id}",
        Page.of(Template.load(IssuePage.class, "issue.html"), tab -> new IssuePage(tab, backend)),
        "/issues/new",
        Page.of(form, tab -> new FormPage(tab, backend, null)).limits(uploads),
        "/issues/{id}/edit",
        Page.of(
                form,
                tab ->
                    new FormPage(
                        tab,
                        backend,
                        backend.fetch(tab.pathValue("id", int.class)).orElseThrow(tab::notFound)))
            .limits(uploads),
        SignIn.PATH,
        Page.of(
            Template.load(SignInPage.class, "sign-in.html"), tab -> SignInPage.open(tab, backend)));
  }

  static WebServer start(int port, Backend backend) {
    WebServer.Builder server =
        WebServer.builder()
            .filter("/*", new SignIn(backend))
            .notFound(Template.load(Missing.class, "missing.html").render(new Missing(null)))
            .files("/assets", requireNonNull(Tracker.class.getResource("assets")));
    pages(backend).forEach(server::page);
    return server.start(port);
  }
}
