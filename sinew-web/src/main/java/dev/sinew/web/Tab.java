package dev.sinew.web;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.State;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.web.expression.Suggestions;
import dev.sinew.web.view.Tag;
import dev.sinew.web.view.View;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
  /** What the first request said. The request itself is not kept. */
  record Request(@Nullable Principal principal, String path, String query) {}

  private final Request request;
  private final Address address;
  private final View view;
  private final Map<String, Tag> ids;
  private final ScopeNode owner = Plan.owner();

  Tab(Request request, Address address, View view, Map<String, Tag> ids) {
    this.request = request;
    this.address = address;
    this.view = view;
    this.ids = ids;
  }

  /** Gives the user that the container authenticated. No other can connect to this tab. */
  public Optional<Principal> principal() {
    return Optional.ofNullable(request.principal);
  }

  /** Gives the decoded path of the request, within the application. */
  public String path() {
    return request.path;
  }

  /** Gives the parameters of the request that opened the tab. They never change. */
  public Map<String, List<String>> parameters() {
    return Address.parse(request.query);
  }

  /**
   * Gives the first value of a parameter of the URL's query, as it is now. It is empty if there is
   * none. A write replaces the entry in the browser's history, and an empty one removes the
   * parameter.
   */
  public State<String> query(String name) {
    return address.query(required(name, "query", "name"));
  }

  /**
   * Gives the URL's fragment, without the "#". A request does not carry it, so it is empty until
   * the tab has connected. A write adds an entry to the browser's history.
   */
  public State<String> fragment() {
    return address.fragment;
  }

  /**
   * Gives the element with this id attribute.
   *
   * @throws IllegalArgumentException if the template has none outside a {@code z-for}
   */
  public Element element(String id) {
    Tag tag = ids.get(required(id, "element", "id"));
    if (tag == null) {
      throw new IllegalArgumentException(
          "The template has no element with the id '"
              + id
              + "' outside a z-for."
              + Suggestions.among(id, ids.keySet()));
    }
    return new Element(tag, owner.call(() -> view.withId(id)), owner);
  }
}
