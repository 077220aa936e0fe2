package dev.sinew.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.web.wire.SocketEndpoint;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.server.ServerContainer;
import java.io.IOException;
import java.security.Principal;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves a page's HTML, script and socket at one path, so that one rule of a filter covers all. */
@SuppressWarnings("serial") // No container stores a servlet.
final class PageServlet extends HttpServlet {
  private static final Pattern SOCKET = Pattern.compile("z-socket=([0-9]{1,18})");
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

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    String query = requireNonNullElse(request.getQueryString(), "");
    Matcher socket = SOCKET.matcher(query);
    response.setHeader("X-Content-Type-Options", "nosniff");
    if (isOnLoopback && !page.origins.allowsOnLoopback(request.getHeader("Host"))) {
      refuse(
          response,
          HttpServletResponse.SC_FORBIDDEN,
          "This server answers to localhost. For another name, call Page.allowOrigin().");
    } else if (query.startsWith(ClientScript.PARAMETER)) {
      response.setContentType("text/javascript;charset=utf-8");
      response.setHeader("Cache-Control", "max-age=31536000, immutable");
      ClientScript.writeTo(response.getOutputStream());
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
      html = sessions.open(new Tab.Request(request.getUserPrincipal(), path, query), template);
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
    if (!page.origins.allows(
        request.getHeader("Origin"), request.getHeader("Host"), request.isSecure())) {
      if (!hasWarnedOfOrigin.getAndSet(true)) {
        Log.warning(
            "A tab was refused, since its origin is not the request's host. Behind a proxy, call Page.allowOrigin().");
      }
      refuse(response, HttpServletResponse.SC_FORBIDDEN, "This origin may not connect.");
    } else if (isHead(request)
        || !"websocket".equalsIgnoreCase(request.getHeader("Upgrade"))
        || protocols.length != 2) {
      refuse(
          response,
          HttpServletResponse.SC_BAD_REQUEST,
          "This needs a WebSocket. A proxy must pass on the Upgrade header.");
    } else if (getServletContext().getAttribute(ServerContainer.class.getName())
        instanceof ServerContainer container) {
      Session session = sessions.find(protocols[1].strip());
      Principal user = request.getUserPrincipal();
      boolean isTheirs =
          session != null && Objects.equals(session.user, user == null ? null : user.getName());
      try {
        container.upgradeHttpToWebSocket(
            request,
            response,
            SocketEndpoint.config(
                Session.listener(isTheirs ? session : null, received), page.limits.messageSize),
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
