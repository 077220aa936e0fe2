package dev.sinew.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.internal.inspection.CallSites;
import dev.sinew.web.wire.SocketEndpoint;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.server.ServerContainer;
import java.io.IOException;
import java.security.Principal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Serves a page's HTML, script and socket at one path, so that one rule of a filter covers all. */
@SuppressWarnings("serial") // No container stores a servlet.
final class PageServlet extends HttpServlet {
  private static final Pattern SOCKET = Pattern.compile("z-socket=([0-9]{1,18})");

  /** Browsers send no larger one. */
  private static final int LARGEST_BEACON = 1 << 16;

  /** For a sign-in that is kept elsewhere, such as in a cookie that each request renews. */
  private static final int UNKNOWN_SESSION_SECONDS = 600;

  private static final String HTML = "text/html;charset=utf-8";

  private final Page page;
  private final boolean isOnLoopback;
  private final Sessions sessions;
  private final AtomicBoolean hasWarnedOfOrigin = new AtomicBoolean();

  PageServlet(Page page, boolean isOnLoopback) {
    this.page = page;
    this.isOnLoopback = isOnLoopback;
    sessions = new Sessions(page);
  }

  /** Over HTTP/2 a socket is opened by a CONNECT (RFC 8441), which a servlet does not know. */
  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    String query = requireNonNullElse(request.getQueryString(), "");
    if (isConnect(request) && SOCKET.matcher(query).matches()) {
      doGet(request, response);
    } else if (request.getMethod().equals("POST") && query.equals("z-leave")) {
      leave(request, response);
    } else {
      super.service(request, response);
    }
  }

  private static boolean isConnect(HttpServletRequest request) {
    return request.getMethod().equals("CONNECT");
  }

  /** HTTP/2 has no such header. */
  private static String hostOf(HttpServletRequest request) {
    return requireNonNullElse(
        request.getHeader("Host"), request.getServerName() + ":" + request.getServerPort());
  }

  /** The body has the tab's token, and then a message on each line. */
  private void leave(HttpServletRequest request, HttpServletResponse response) throws IOException {
    List<String> lines =
        new String(request.getInputStream().readNBytes(LARGEST_BEACON), UTF_8).lines().toList();
    Session session = lines.isEmpty() ? null : sessionOf(request, lines.get(0));
    if (session != null) {
      session.leave(lines.subList(1, lines.size()));
    }
    response.setStatus(HttpServletResponse.SC_NO_CONTENT);
  }

  private @Nullable Session sessionOf(HttpServletRequest request, String token) {
    Session session = sessions.find(token);
    Principal user = request.getUserPrincipal();
    return session != null && Objects.equals(session.user, user == null ? null : user.getName())
        ? session
        : null;
  }

  /** Asking for the container's session also counts as using it. */
  private static int useSession(HttpServletRequest request) {
    HttpSession session = request.getSession(false);
    return session != null
        ? session.getMaxInactiveInterval()
        : request.getUserPrincipal() != null ? UNKNOWN_SESSION_SECONDS : 0;
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    String query = requireNonNullElse(request.getQueryString(), "");
    Matcher socket = SOCKET.matcher(query);
    response.setHeader("X-Content-Type-Options", "nosniff");
    if (isOnLoopback && !page.origins.allowsOnLoopback(hostOf(request))) {
      refuse(
          response,
          HttpServletResponse.SC_FORBIDDEN,
          "This server answers to localhost. For another name, call Page.allowOrigin().");
    } else if (query.startsWith(ClientScript.PARAMETER)) {
      response.setContentType("text/javascript;charset=utf-8");
      response.setHeader("Cache-Control", "max-age=31536000, immutable");
      boolean takesGzip =
          requireNonNullElse(request.getHeader("Accept-Encoding"), "")
              .matches(".*\\bgzip\\s*(,.*)?");
      response.addHeader("Vary", "Accept-Encoding");
      if (takesGzip) {
        response.setHeader("Content-Encoding", "gzip");
      }
      ClientScript.writeTo(response.getOutputStream(), takesGzip);
    } else if (query.equals("z-alive")) {
      var unused = useSession(request);
      response.setHeader("Cache-Control", "no-store");
      response.setStatus(HttpServletResponse.SC_NO_CONTENT);
    } else if (socket.matches()) {
      upgrade(request, response, Long.parseLong(socket.group(1)));
    } else {
      open(request, response, query);
    }
  }

  private void open(HttpServletRequest request, HttpServletResponse response, String query)
      throws IOException {
    Compiled template;
    try {
      template = page.template.current();
    } catch (TemplateException mistake) { // Only in development mode.
      response.setHeader("Refresh", "1");
      refuse(
          response,
          HttpServletResponse.SC_INTERNAL_SERVER_ERROR,
          String.valueOf(mistake.getMessage()));
      return;
    }
    if (isHead(request)) {
      describe(response);
      return;
    }
    String path = request.getServletPath() + requireNonNullElse(request.getPathInfo(), "");
    String html;
    try {
      Tab.Request opening = new Tab.Request(request.getUserPrincipal(), path, query);
      html =
          CallSites.fromNoLine(
                  () -> Optional.ofNullable(sessions.open(opening, template, useSession(request))))
              .orElse(null);
    } catch (Throwable failure) { // A container's own error page would show it.
      Log.failure("A page could not be opened.", failure);
      refuse(
          response, HttpServletResponse.SC_INTERNAL_SERVER_ERROR, "This page could not be opened.");
      return;
    }
    if (html == null) {
      refuseAsFull(response);
    } else {
      send(response, HTML, html);
    }
  }

  /** Answers a HEAD as a GET would be answered, but opens no tab, and so knows no length. */
  private void describe(HttpServletResponse response) throws IOException {
    if (sessions.hasRoom()) {
      send(response, HTML, "");
      response.flushBuffer(); // Or the container would add "Content-Length: 0".
    } else {
      refuseAsFull(response);
    }
  }

  /** A servlet hands a HEAD to doGet, and the container leaves out the body. */
  private static boolean isHead(HttpServletRequest request) {
    return request.getMethod().equals("HEAD");
  }

  private static void refuseAsFull(HttpServletResponse response) throws IOException {
    response.setHeader("Retry-After", "5");
    refuse(
        response,
        HttpServletResponse.SC_SERVICE_UNAVAILABLE,
        "This page has too many visitors. Try again shortly.");
  }

  private void upgrade(HttpServletRequest request, HttpServletResponse response, long received)
      throws IOException, ServletException {
    String offered =
        String.join(",", Collections.list(request.getHeaders("Sec-WebSocket-Protocol")));
    String[] protocols = offered.split(",", -1);
    if (!page.origins.allows(request.getHeader("Origin"), hostOf(request), request.isSecure())) {
      if (!hasWarnedOfOrigin.getAndSet(true)) {
        Log.warning(
            "A tab was refused, since its origin is not the request's host. Behind a proxy, call Page.allowOrigin().");
      }
      refuse(response, HttpServletResponse.SC_FORBIDDEN, "This origin may not connect.");
    } else if (isHead(request)
        || !(isConnect(request) || "websocket".equalsIgnoreCase(request.getHeader("Upgrade")))
        || protocols.length != 2) {
      refuse(
          response,
          HttpServletResponse.SC_BAD_REQUEST,
          "This needs a WebSocket. A proxy must pass on the Upgrade header.");
    } else if (getServletContext().getAttribute(ServerContainer.class.getName())
        instanceof ServerContainer container) {
      try {
        container.upgradeHttpToWebSocket(
            request,
            response,
            SocketEndpoint.config(
                Session.listener(sessionOf(request, protocols[1].strip()), received),
                page.limits.messageSize),
            Map.of());
      } catch (DeploymentException e) {
        throw new ServletException("The container refused Sinew's endpoint.", e);
      }
    } else {
      throw new ServletException(
          "This container has no Jakarta WebSocket support. Add its WebSocket module.");
    }
  }

  private static void refuse(HttpServletResponse response, int status, String reason)
      throws IOException {
    response.setStatus(status);
    send(response, "text/plain;charset=utf-8", reason);
  }

  /** The HTML holds the tab's token, so nothing may keep it. */
  private static void send(HttpServletResponse response, String type, String body)
      throws IOException {
    response.setContentType(type);
    response.setHeader("Cache-Control", "no-store");
    response.getOutputStream().write(body.getBytes(UTF_8));
  }

  @Override
  public void destroy() {
    sessions.endAll();
  }
}
