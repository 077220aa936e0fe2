package dev.sinew.web.tab;

import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpSessionBindingEvent;
import jakarta.servlet.http.HttpSessionBindingListener;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An attribute of a container's session that ends the session's tabs when it is taken out, as at a
 * sign-out. It holds only a name, so that a container can store the session. Safe from any thread.
 */
public final class SessionMark implements HttpSessionBindingListener, Serializable {
  private static final long serialVersionUID = 1;
  private static final String ATTRIBUTE = "dev.sinew.web.tabs";

  /** The tabs of this JVM by their tokens, under each mark's name. */
  private static final Map<String, Map<String, TabConnection>> TABS = new ConcurrentHashMap<>();

  private final String name = UUID.randomUUID().toString();

  private SessionMark() {}

  /**
   * Marks the session if need be. Returns null for Spring Session's, which tells no attribute of
   * its end, and may store them as JSON.
   */
  public static @Nullable SessionMark of(@Nullable HttpSession session) {
    if (session == null
        || session.getClass().getName().startsWith("org.springframework.session.")) {
      return null;
    }
    // Two requests must not both set one, or the second would end the first one's tab.
    synchronized (SessionMark.class) {
      if (session.getAttribute(ATTRIBUTE) instanceof SessionMark mark) {
        return mark;
      }
      SessionMark mark = new SessionMark();
      session.setAttribute(ATTRIBUTE, mark);
      return mark;
    }
  }

  void watch(TabConnection tab) {
    TABS.compute(
        name,
        (unused, before) -> {
          Map<String, TabConnection> tabs = before != null ? before : new HashMap<>(2);
          tabs.put(tab.token, tab);
          return tabs;
        });
  }

  void forget(String token) {
    TABS.computeIfPresent(
        name,
        (unused, tabs) -> {
          tabs.remove(token);
          return tabs.isEmpty() ? null : tabs;
        });
  }

  @Override
  public void valueUnbound(HttpSessionBindingEvent event) {
    Map<String, TabConnection> tabs = TABS.remove(name);
    if (tabs != null) {
      tabs.values().forEach(TabConnection::revoke);
    }
  }
}
