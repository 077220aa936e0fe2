package dev.sinew.web.servlet;

import static jakarta.servlet.http.HttpServletResponse.SC_BAD_REQUEST;
import static jakarta.servlet.http.HttpServletResponse.SC_FORBIDDEN;
import static jakarta.servlet.http.HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
import static jakarta.servlet.http.HttpServletResponse.SC_NOT_FOUND;
import static jakarta.servlet.http.HttpServletResponse.SC_NO_CONTENT;
import static jakarta.servlet.http.HttpServletResponse.SC_SEE_OTHER;
import static jakarta.servlet.http.HttpServletResponse.SC_SERVICE_UNAVAILABLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.internal.inspection.CallSites;
import dev.sinew.web.TemplateException;
import dev.sinew.web.tab.ClientScript;
import dev.sinew.web.tab.OpenResult;
import dev.sinew.web.tab.PageDefinition;
import dev.sinew.web.tab.SessionMark;
import dev.sinew.web.tab.TabConnection;
import dev.sinew.web.tab.TabRegistry;
import dev.sinew.web.tab.TabRequest;
import dev.sinew.web.template.CompiledTemplate;
import dev.sinew.web.view.Html;
import dev.sinew.web.wire.Json;
import dev.sinew.web.wire.Log;
import dev.sinew.web.wire.Socket;
import dev.sinew.web.wire.SocketEndpoint;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.server.ServerContainer;
import java.io.IOException;
import java.net.URLEncoder;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Serves a page's HTML, script and socket at one path, so that one rule of a filter covers all. */
public final class PageEndpoint {
  /** Browsers send no larger one. */
  private static final int LARGEST_BEACON = 1 << 16;

  private static final String HTML = "text/html;charset=utf-8";

  private final PageDefinition page;
  private final Origins origins;
  private final boolean isOnLoopback;
  private final TabRegistry tabs;
  private final long server = new SecureRandom().nextLong();
  private final long startedAt = System.currentTimeMillis();
  private final AtomicBoolean hasWarnedOfOrigin = new AtomicBoolean();

  public PageEndpoint(PageDefinition page, Origins origins, boolean isOnLoopback) {
    this.page = page;
    this.origins = origins;
    this.isOnLoopback = isOnLoopback;
    tabs = new TabRegistry(page);
  }

  /**
   * Whether a page answers this kind of request. Over HTTP/2 a socket is opened by a CONNECT (RFC
   * 8441).
   */
  static boolean takes(HttpServletRequest request) {
    return switch (request.getMethod()) {
      case "GET", "HEAD" -> true;
      case "CONNECT" -> SocketRequest.parse(Requests.queryOf(request)) != null;
      case "POST" -> Requests.queryOf(request).equals("z-leave");
      default -> false;
    };
  }

  void serve(
      HttpServletRequest request, HttpServletResponse response, Map<String, String> pathValues)
      throws IOException, ServletException {
    String query = Requests.queryOf(request);
    SocketRequest socket = SocketRequest.parse(query);
    response.setHeader("X-Content-Type-Options", "nosniff");
    if (request.getMethod().equals("POST")) {
      leave(request, response);
    } else if (isOnLoopback && !origins.allowsOnLoopback(Requests.hostOf(request))) {
      refuse(
          response,
          SC_FORBIDDEN,
          "This server answers to localhost. For another name, call Page.allowOrigin().");
    } else if (query.startsWith(ClientScript.PARAMETER)) {
      sendScript(request, response);
    } else if (query.equals("z-alive")) {
      var unused = Requests.useSession(request);
      response.setHeader("Cache-Control", "no-store");
      response.setHeader(
          "Sinew-User",
          "=" + URLEncoder.encode(requireNonNullElse(Requests.userOf(request), ""), UTF_8));
      response.setStatus(SC_NO_CONTENT);
    } else if (socket != null) {
      upgrade(request, response, socket, pathValues);
    } else {
      open(request, response, pathValues);
    }
  }

  private static void sendScript(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.setContentType("text/javascript;charset=utf-8");
    response.setHeader("Cache-Control", "max-age=31536000, immutable");
    boolean takesGzip =
        requireNonNullElse(request.getHeader("Accept-Encoding"), "").matches(".*\\bgzip\\s*(,.*)?");
    response.addHeader("Vary", "Accept-Encoding");
    if (takesGzip) {
      response.setHeader("Content-Encoding", "gzip");
    }
    ClientScript.writeTo(response.getOutputStream(), takesGzip);
  }

  /** The body has the tab's token, and then a message on each line. */
  private void leave(HttpServletRequest request, HttpServletResponse response) throws IOException {
    List<String> lines =
        new String(request.getInputStream().readNBytes(LARGEST_BEACON), UTF_8).lines().toList();
    TabConnection tab = lines.isEmpty() ? null : tabs.find(lines.get(0));
    if (tab != null && isOwner(request, tab)) {
      tab.leave(lines.subList(1, lines.size()));
    }
    response.setStatus(SC_NO_CONTENT);
  }

  private static boolean isOwner(HttpServletRequest request, TabConnection tab) {
    return Objects.equals(tab.tab.request.user(), Requests.userOf(request));
  }

  private void open(
      HttpServletRequest request, HttpServletResponse response, Map<String, String> pathValues)
      throws IOException {
    CompiledTemplate template;
    try {
      template = page.template().current();
    } catch (TemplateException mistake) { // Only in development mode.
      response.setHeader("Refresh", "1");
      refuse(response, SC_INTERNAL_SERVER_ERROR, String.valueOf(mistake.getMessage()));
      return;
    }
    if (isHead(request)) {
      describe(response);
      return;
    }
    TabRegistry.Opened opened = openTab(request, Requests.queryOf(request), pathValues, template);
    if (opened == null) {
      refuse(response, SC_INTERNAL_SERVER_ERROR, "This page could not be opened.");
    } else if (opened.opening() instanceof OpenResult.Shown shown) {
      send(response, HTML, withScript(request, shown.html(), requireNonNull(opened.connection())));
    } else if (opened.opening() instanceof OpenResult.Redirected redirected) {
      response.setHeader("Location", redirected.address());
      refuse(response, SC_SEE_OTHER, "");
    } else if (opened.opening() instanceof OpenResult.Missing) {
      response.sendError(SC_NOT_FOUND);
    } else {
      refuseAsFull(response);
    }
  }

  /**
   * Returns null if the page's function fails. A container's own error page would show the
   * exception.
   */
  private TabRegistry.@Nullable Opened openTab(
      HttpServletRequest request,
      String query,
      Map<String, String> pathValues,
      CompiledTemplate template) {
    try {
      TabRequest opening = Requests.read(request, query, pathValues);
      return CallSites.fromNoLine(
          () -> tabs.open(opening, template, SessionMark.of(opening.session())));
    } catch (Throwable failure) {
      Log.failure("A page could not be opened.", failure);
      return null;
    }
  }

  private String withScript(HttpServletRequest request, Html html, TabConnection tab) {
    return html.withScript(
        ClientScript.tag(
            tab,
            stampOf(html, tab).toString(),
            page.quotas().messageSize(),
            Requests.useSession(request)));
  }

  private TabStamp stampOf(Html html, TabConnection tab) {
    return new TabStamp(
        server,
        System.currentTimeMillis(),
        TabStamp.versionOf(tab.tab.template, tab.tab.request.user()),
        html.fingerprint());
  }

  /** Answers a HEAD as a GET would be answered, but opens no tab, and so knows no length. */
  private void describe(HttpServletResponse response) throws IOException {
    if (tabs.hasRoom()) {
      send(response, HTML, "");
      response.flushBuffer(); // Or the container would add "Content-Length: 0".
    } else {
      refuseAsFull(response);
    }
  }

  private static boolean isHead(HttpServletRequest request) {
    return request.getMethod().equals("HEAD");
  }

  private static void refuseAsFull(HttpServletResponse response) throws IOException {
    response.setHeader("Retry-After", "5");
    refuse(response, SC_SERVICE_UNAVAILABLE, "This page has too many visitors. Try again shortly.");
  }

  private void upgrade(
      HttpServletRequest request,
      HttpServletResponse response,
      SocketRequest socket,
      Map<String, String> pathValues)
      throws IOException, ServletException {
    String[] protocols =
        String.join(",", Collections.list(request.getHeaders("Sec-WebSocket-Protocol")))
            .split(",", -1);
    if (!origins.allows(
        request.getHeader("Origin"), Requests.hostOf(request), request.isSecure())) {
      if (!hasWarnedOfOrigin.getAndSet(true)) {
        Log.warning(
            "A tab was refused, since its origin is not the request's host. Behind a proxy, call Page.allowOrigin().");
      }
      refuse(response, SC_FORBIDDEN, "This origin may not connect.");
    } else if (isHead(request)
        || !(request.getMethod().equals("CONNECT")
            || "websocket".equalsIgnoreCase(request.getHeader("Upgrade")))
        || protocols.length != 2) {
      refuse(
          response,
          SC_BAD_REQUEST,
          "This needs a WebSocket. A proxy must pass on the Upgrade header.");
    } else if (request.getServletContext().getAttribute(ServerContainer.class.getName())
        instanceof ServerContainer container) {
      TabConnection tab = tabs.find(protocols[1].strip());
      SocketEndpoint.Listener listener =
          tab == null
              ? renew(request, socket, pathValues)
              : isOwner(request, tab)
                  ? tab.listener(socket.received(), socket.zone())
                  : closing(Socket.GONE);
      try {
        container.upgradeHttpToWebSocket(
            request,
            response,
            SocketEndpoint.config(listener, page.quotas().messageSize()),
            Map.of());
      } catch (DeploymentException e) {
        throw new ServletException("The container refused Sinew's endpoint.", e);
      }
    } else {
      throw new ServletException(
          "This container has no Jakarta WebSocket support. Add its WebSocket module.");
    }
  }

  /** Opens a new tab for a client whose own is on another server. */
  private SocketEndpoint.Listener renew(
      HttpServletRequest request, SocketRequest socket, Map<String, String> pathValues) {
    TabStamp old = socket.stamp();
    if (old == null || old.server() == server || page.template().isInDevelopment()) {
      return closing(Socket.GONE); // This server has ended the tab.
    } else if (old.openedAt() < startedAt) {
      // After a restart the page's scripts and styles may be new too. A page that has only just
      // been loaded tries again first, or a server whose clock is ahead would keep it reloading.
      return closing(socket.wasOnline() ? Socket.GONE : Socket.NOT_HERE);
    }
    CompiledTemplate template = page.template().current();
    TabRegistry.Opened opened =
        old.version() != TabStamp.versionOf(template, Requests.userOf(request))
            ? null
            : openTab(request, socket.query(), pathValues, template);
    if (opened == null || !(opened.opening() instanceof OpenResult.Shown shown)) {
      return closing(Socket.NOT_HERE);
    }
    TabConnection tab = requireNonNull(opened.connection());
    TabStamp stamp = stampOf(shown.html(), tab);
    boolean isTheSame =
        !socket.wasOnline() && socket.received() == 0 && stamp.fingerprint() == old.fingerprint();
    tab.tab
        .outbox()
        .add(
            Json.write(
                List.of(
                    0,
                    Arrays.asList(
                        "renew",
                        tab.token,
                        stamp.toString(),
                        isTheSame ? null : shown.html().toString()))));
    return tab.listener(0, socket.zone());
  }

  /** A script cannot see why a handshake was refused, so the socket opens first. */
  private static SocketEndpoint.Listener closing(int code) {
    return socket -> socket.close(code);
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

  void close() {
    tabs.endAll();
  }
}
