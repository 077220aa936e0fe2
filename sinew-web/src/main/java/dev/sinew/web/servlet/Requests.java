package dev.sinew.web.servlet;

import static java.util.Objects.requireNonNullElse;

import dev.sinew.web.tab.TabRequest;
import dev.sinew.web.view.CsrfToken;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.lang.reflect.Method;
import java.security.Principal;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads what Sinew needs from a request. */
final class Requests {
  /** For a sign-in that is kept elsewhere, such as in a cookie that each request renews. */
  private static final int UNKNOWN_SESSION_SECONDS = 600;

  private Requests() {}

  static TabRequest read(HttpServletRequest request, String query, Map<String, String> pathValues) {
    Map<String, String> cookies = new HashMap<>();
    for (Cookie cookie : requireNonNullElse(request.getCookies(), new Cookie[0])) {
      cookies.putIfAbsent(cookie.getName(), requireNonNullElse(cookie.getValue(), ""));
    }
    CsrfToken csrf = csrfOf(request); // First, since it may start the session.
    return new TabRequest(
        request.getContextPath(),
        pathOf(request),
        query,
        pathValues,
        request.getUserPrincipal(),
        Map.copyOf(cookies),
        request.getSession(false),
        request.getLocale(),
        csrf);
  }

  static String pathOf(HttpServletRequest request) {
    return request.getServletPath() + requireNonNullElse(request.getPathInfo(), "");
  }

  static String queryOf(HttpServletRequest request) {
    return requireNonNullElse(request.getQueryString(), "");
  }

  static @Nullable String userOf(HttpServletRequest request) {
    Principal user = request.getUserPrincipal();
    return user == null ? null : user.getName();
  }

  /** HTTP/2 has no such header. */
  static String hostOf(HttpServletRequest request) {
    return requireNonNullElse(
        request.getHeader("Host"), request.getServerName() + ":" + request.getServerPort());
  }

  /**
   * Returns how long the session lasts unused, or 0 if there is none. Asking for it also counts as
   * using it.
   */
  static int useSession(HttpServletRequest request) {
    HttpSession session = request.getSession(false);
    return session != null
        ? session.getMaxInactiveInterval()
        : request.getUserPrincipal() != null ? UNKNOWN_SESSION_SECONDS : 0;
  }

  /**
   * Spring Security leaves its token in this attribute for views. It is read by reflection, so that
   * Spring need not be there.
   */
  private static @Nullable CsrfToken csrfOf(HttpServletRequest request) {
    Object token = request.getAttribute("_csrf");
    try {
      return token == null
          ? null
          : new CsrfToken(
              property(token, "getParameterName"),
              property(token, "getHeaderName"),
              property(token, "getToken"));
    } catch (NoSuchMethodException anotherLibrarys) {
      return null;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The request's CSRF token could not be read.", e);
    }
  }

  private static String property(Object token, String getter) throws ReflectiveOperationException {
    Method method = token.getClass().getMethod(getter);
    method.setAccessible(true);
    return String.valueOf(method.invoke(token));
  }
}
