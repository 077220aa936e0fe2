package dev.sinew.web;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.web.expression.Conversions;
import dev.sinew.web.expression.Suggestions;
import dev.sinew.web.tab.Destinations;
import dev.sinew.web.tab.LiveTab;
import dev.sinew.web.tab.NotFoundException;
import dev.sinew.web.tab.TabRequest;
import dev.sinew.web.template.Plan;
import dev.sinew.web.view.Location;
import dev.sinew.web.view.Tag;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.io.OutputStream;
import java.security.Principal;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One browser tab of a {@link Page}, as its model sees it.
 *
 * <pre>{@code
 * Page.of(template, tab -> new Search(tab.principal(), tab.query("q")));
 * }</pre>
 *
 * <p>Its effects and handlers run one at a time. It ends, with all that its model made, when the
 * user leaves or stays away too long.
 */
public final class Tab {
  /** The bytes of a {@linkplain #download download}. */
  @FunctionalInterface
  public interface Content {
    /**
     * Writes them, on a thread of its own and outside the graph. A write waits while the browser is
     * behind, and throws once the tab has ended.
     */
    void writeTo(OutputStream out) throws IOException;
  }

  private final LiveTab tab;
  private final TabRequest request;
  private final ScopeNode owner = Plan.owner();

  Tab(LiveTab tab) {
    this.tab = tab;
    request = tab.request;
  }

  /** Returns the user that the container authenticated. No other can connect to this tab. */
  public Optional<Principal> principal() {
    return Optional.ofNullable(request.principal());
  }

  /** Returns the decoded path of the request, within the application. */
  public String path() {
    return request.path();
  }

  /**
   * Returns the decoded segment of the path that the route has as {@code {name}}.
   *
   * @throws IllegalArgumentException if the route has no such value
   */
  public String pathValue(String name) {
    String value = request.pathValues().get(required(name, "pathValue", "name"));
    if (value == null) {
      throw new IllegalArgumentException(
          "The page's route has no {"
              + name
              + "}."
              + Suggestions.among(name, request.pathValues().keySet())
              + " Serve it at one such as /orders/{"
              + name
              + "}.");
    }
    return value;
  }

  /**
   * Returns that value as a number, an enum, a date, a time or a UUID. One that does not convert is
   * {@linkplain #notFound not found}.
   */
  @SuppressWarnings("unchecked") // The class of a primitive stands for its box.
  public <T> T pathValue(String name, Class<T> type) {
    String text = pathValue(name);
    if (!Conversions.parses(required(type, "pathValue", "type"))) {
      throw new IllegalArgumentException(
          "pathValue() cannot give the type "
              + type.getSimpleName()
              + ". Take it as a String, and convert that.");
    }
    if (Conversions.isWhole(type) && !text.matches("-?[0-9]+")) {
      throw notFound(); // A field takes 7.0 and 1e1, but they are no addresses of 7 and 10.
    }
    try {
      return (T) Optional.ofNullable(Conversions.coerce(text, type)).orElseThrow(this::notFound);
    } catch (IllegalArgumentException another) {
      throw notFound();
    }
  }

  /**
   * Returns an exception to throw. From the page's function it gives status 404, and later it has
   * the browser load the page again.
   */
  public RuntimeException notFound() {
    return new NotFoundException(request.path());
  }

  /** Returns a cookie of the request that opened the tab. */
  public Optional<String> cookie(String name) {
    return Optional.ofNullable(request.cookies().get(required(name, "cookie", "name")));
  }

  /**
   * Returns the container's session, if that request had one. Its end is the end of the tab, and a
   * tab in use keeps it alive.
   */
  public Optional<HttpSession> session() {
    return Optional.ofNullable(request.session());
  }

  /** Returns the locale of {@code $format} and of Sinew's messages. It starts as the browser's. */
  public State<Locale> locale() {
    return tab.view().locale;
  }

  /**
   * Returns the time zone of {@code $format}. Unless it is set, it is the server's until the tab
   * has connected, and then the browser's.
   */
  public State<ZoneId> zone() {
    return owner.call(() -> Signals.writable(tab.view().zone, tab::setZone));
  }

  /**
   * Sends the browser to another page of this site. A leading slash stands for the application's
   * root. From the page's function this is an HTTP redirect, and the function may then return null.
   *
   * @throws IllegalArgumentException for an address that could lead to another site
   */
  public void navigate(String address) {
    tab.navigate(Destinations.local(request.root(), required(address, "navigate", "address")));
  }

  /** As {@link #navigate}, to any HTTP or HTTPS URL. Do not pass one that a user has given. */
  public void navigateExternal(String url) {
    tab.navigate(Destinations.external(required(url, "navigateExternal", "URL")));
  }

  /**
   * Has the browser save a file. It travels over the tab's socket, so no address leads to it. If
   * the content fails, nothing is saved, and the user is told as for a handler.
   *
   * @throws IllegalStateException if the tab has as many under way as {@link Limits#files} allows
   */
  public void download(String name, Content content) {
    tab.downloads()
        .start(
            required(name, "download", "name"), required(content, "download", "content")::writeTo);
  }

  /**
   * Sets what is given the exception of a handler outside any {@code z-try}, in place of the notice
   * that something failed. It runs as a handler does.
   */
  public void onError(Consumer<? super Throwable> handler) {
    tab.onError(required(handler, "onError", "handler"));
  }

  /**
   * Ends the tab with no further event, as for a user who has lost access. The browser loads the
   * page again.
   */
  public void end() {
    tab.end();
  }

  /** Returns the parameters of the request that opened the tab. They never change. */
  public Map<String, List<String>> parameters() {
    return Location.parse(request.query());
  }

  /**
   * Returns the first value of a parameter of the URL's query, as it is now. It is empty if there
   * is none. A write replaces the entry in the browser's history, and an empty one removes the
   * parameter.
   */
  public State<String> query(String name) {
    return tab.location().query(required(name, "query", "name"), false);
  }

  /**
   * As {@link #query}, but a write adds an entry to the history, so that Back restores the value
   * before it.
   */
  public State<String> pushQuery(String name) {
    return tab.location().query(required(name, "pushQuery", "name"), true);
  }

  /**
   * Returns the URL's fragment, without the "#". A request does not carry it, so it is empty until
   * the tab has connected. A write adds an entry to the browser's history.
   */
  public State<String> fragment() {
    return tab.location().fragment;
  }

  /**
   * Returns the element with this id attribute.
   *
   * @throws IllegalArgumentException if the template has none outside a {@code z-for}
   */
  public Element element(String id) {
    Map<String, Tag> ids = tab.template.ids();
    Tag tag = ids.get(required(id, "element", "id"));
    if (tag == null) {
      throw new IllegalArgumentException(
          "The template has no element with the id '"
              + id
              + "' outside a z-for."
              + Suggestions.among(id, ids.keySet()));
    }
    return new Element(tag, owner.call(() -> tab.view().withId(id)), owner);
  }
}
