package dev.sinew.web;

import static dev.sinew.internal.Arguments.required;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.web.servlet.Route;
import dev.sinew.web.tab.TabRequest;
import dev.sinew.web.testing.LocalClient;
import dev.sinew.web.testing.SimulatedUser;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.security.Principal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A browser tab for tests, with no browser and no server. It finds elements by CSS selectors, and
 * acts under the same guards as a real tab.
 *
 * <pre>{@code
 * try (TestTab tab = TestTab.open(page, "/issues/7")) {
 *   tab.type("#comment", "Mended.").click("button");
 *   assertEquals(List.of("Mended."), tab.texts(".comment"));
 * }
 * }</pre>
 *
 * <p>Each action returns once its handlers and their effects have run. It throws an {@link
 * AssertionError} if a user could not have done it, or if a handler fails and the page does not
 * catch that. It knows no CSS and runs no script. It is for one thread at a time.
 */
@SuppressWarnings("exports")
public final class TestTab implements AutoCloseable {
  private final LocalClient client;
  private final SimulatedUser user;

  private TestTab(LocalClient client) {
    this.client = client;
    user = new SimulatedUser(client);
  }

  /**
   * Opens the page at an address such as "/issues/7?tab=files". What the page's function throws,
   * this throws.
   */
  public static TestTab open(Page page, String address) {
    return visitor().open(page, address);
  }

  /**
   * Starts to describe who opens a page. At first that is nobody, with the locale en-US and the
   * time zone UTC.
   */
  public static Visitor visitor() {
    return new Visitor();
  }

  /**
   * Who opens pages: {@code TestTab.visitor().user(() -> "ada").open(page, "/")}. It is for one
   * thread at a time.
   */
  public static final class Visitor {
    private final Map<String, String> cookies = new HashMap<>();
    private @Nullable Principal principal;
    private @Nullable HttpSession session;
    private Locale locale = Locale.US;
    private ZoneId zone = ZoneOffset.UTC;

    private Visitor() {}

    /** Signs in this principal. */
    public Visitor user(Principal principal) {
      this.principal = required(principal, "user", "principal");
      return this;
    }

    /** Adds a cookie. */
    public Visitor cookie(String name, String value) {
      cookies.put(required(name, "cookie", "name"), required(value, "cookie", "value"));
      return this;
    }

    /** Sets the session, such as a mock. */
    public Visitor session(HttpSession session) {
      this.session = required(session, "session", "session");
      return this;
    }

    /** Sets the browser's locale and time zone. */
    public Visitor in(Locale locale, ZoneId zone) {
      this.locale = required(locale, "in", "locale");
      this.zone = required(zone, "in", "zone");
      return this;
    }

    /**
     * As {@link TestTab#open}, for this visitor.
     *
     * @throws IllegalArgumentException if the page has a route, and the address is not one of it
     */
    public TestTab open(Page page, String address) {
      URI uri = URI.create(LocalClient.encode(required(address, "open", "address")));
      Route route = required(page, "open", "page").route;
      Map<String, String> values = route == null ? Map.of() : route.match(uri.getPath());
      if (values == null) {
        throw new IllegalArgumentException(
            "The page is at " + route + ", so it cannot be opened at " + address + ".");
      }
      TabRequest request =
          new TabRequest(
              "",
              uri.getPath(),
              requireNonNullElse(uri.getRawQuery(), ""),
              values,
              principal,
              Map.copyOf(cookies),
              session,
              locale,
              null);
      return new TestTab(new LocalClient(page.definition, request, zone, uri.getRawFragment()));
    }
  }

  /** Replaces a control's text, and leaves the control. */
  public TestTab type(String selector, String text) {
    user.type(selector, required(text, "type", "text"));
    return this;
  }

  /** Clicks, which may tick a box, submit a form or set the {@link #address} to a link's. */
  public TestTab click(String selector) {
    user.click(selector);
    return this;
  }

  /** Presses a key such as "Enter", "Escape", "ArrowDown" or "Ctrl+k". */
  public TestTab press(String selector, String key) {
    user.press(selector, required(key, "press", "key"));
    return this;
  }

  /** Chooses the options that have these texts, or else these values. */
  public TestTab select(String selector, String... options) {
    user.select(selector, List.of(options));
    return this;
  }

  /** Chooses files in a file input, and sends them unless they are refused. */
  public TestTab upload(String selector, Path... files) throws IOException {
    user.upload(selector, List.of(files));
    return this;
  }

  /**
   * Fires any event, such as "dblclick" or a hook's, with a detail of maps, lists, texts, numbers
   * and booleans.
   */
  public TestTab fire(String selector, String event, @Nullable Object detail) {
    user.fire(selector, required(event, "fire", "event"), detail);
    return this;
  }

  /** Scrolls the {@code z-for.virtual} inside the element, so that its rows start at this index. */
  public TestTab scroll(String selector, int row) {
    user.scroll(selector, row);
    return this;
  }

  /** Sets the answer to each later {@code z-confirm}. At first it is yes. */
  public TestTab confirming(boolean answer) {
    user.setAgreeing(answer);
    return this;
  }

  /**
   * Waits for a task or another thread, until an element is shown that matches, as {@code
   * li:contains(Ada)} may.
   */
  public TestTab await(String selector) {
    client.await(
        () -> !user.shown(selector).isEmpty(),
        () -> "The page shows no '" + selector + "', but: " + SimulatedUser.textOf(user.page()));
    return this;
  }

  /**
   * Returns the text of the first element that matches, without what is hidden inside it, and with
   * its spaces tidied.
   */
  public String text(String selector) {
    return SimulatedUser.textOf(user.find(selector));
  }

  /** Returns the text of each that matches and is not hidden. */
  public List<String> texts(String selector) {
    return user.shown(selector).stream().map(SimulatedUser::textOf).toList();
  }

  /** Returns what a control holds. */
  public String value(String selector) {
    return SimulatedUser.valueOf(user.find(selector));
  }

  /** Returns an attribute, such as "checked" or "href", of the first element that matches. */
  public Optional<String> attribute(String selector, String name) {
    return Optional.of(user.find(selector))
        .filter(each -> each.hasAttr(name))
        .map(each -> each.attr(name));
  }

  /** Waits for the download of that name, and returns its bytes. */
  public byte[] download(String name) {
    return client.takeDownload(required(name, "download", "name"));
  }

  /** Returns the status of the first response: 200, 303 or 404. */
  public int status() {
    return client.status();
  }

  /**
   * Returns the address with its query as it is now, or where the browser has been sent. The tab
   * does not follow.
   */
  public String address() {
    return client.address();
  }

  /** Says whether the tab has ended. */
  public boolean hasEnded() {
    return client.hasEnded();
  }

  /** Returns the page's HTML as it is now. */
  @Override
  public String toString() {
    return hasEnded() ? "A tab that has ended." : user.page().outerHtml();
  }

  /** Ends the tab, and waits until all that its model made is closed. */
  @Override
  public void close() {
    client.close();
    var unused = client.hasEnded();
  }
}
