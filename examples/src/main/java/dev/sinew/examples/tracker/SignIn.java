package dev.sinew.examples.tracker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sinew.examples.tracker.Project.Account;
import dev.sinew.examples.tracker.Project.Session;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.Principal;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/**
 * A small sign-in, as a filter. Its sessions are in the shared store, so every server knows them. A
 * new name makes an account. It does not slow down guessing: for a real site, use Spring Security
 * or the like.
 */
final class SignIn implements Filter {
  static final String PATH = "/sign-in";
  static final String COOKIE = "tracker";
  private static final Duration LASTS = Duration.ofDays(14);
  private static final int ROUNDS = 600_000;
  private static final SecureRandom RANDOM = new SecureRandom();

  private final Backend backend;

  SignIn(Backend backend) {
    this.backend = backend;
  }

  @Override
  public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest request = (HttpServletRequest) in;
    HttpServletResponse response = (HttpServletResponse) out;
    response.setHeader("Content-Security-Policy", "default-src 'self'; frame-ancestors 'none'");
    String path = request.getServletPath() + Objects.toString(request.getPathInfo(), "");
    String query = request.getQueryString();
    if (path.equals(PATH) && request.getMethod().equals("POST") && !"z-leave".equals(query)) {
      submit(request, response);
      return;
    }
    Optional<String> user = path.startsWith("/assets/") ? Optional.empty() : userOf(request);
    if (user.isPresent()) {
      chain.doFilter(
          new HttpServletRequestWrapper(request) {
            @Override
            public Principal getUserPrincipal() {
              return user::orElseThrow;
            }
          },
          response);
    } else if (path.equals(PATH) || path.startsWith("/assets/")) {
      chain.doFilter(request, response);
    } else {
      redirect(response, request.getRequestURI() + (query == null ? "" : "?" + query), "");
    }
  }

  private Optional<String> userOf(HttpServletRequest request) {
    return Stream.ofNullable(request.getCookies())
        .flatMap(Stream::of)
        .filter(cookie -> cookie.getName().equals(COOKIE))
        .findFirst()
        .map(
            cookie -> {
              // The user may have signed in, or out, on another server just now.
              backend.shared.refresh();
              return backend.project.sessions().get(keyOf(cookie.getValue()));
            })
        .filter(session -> session.until().isAfter(Instant.now()))
        .map(Session::user);
  }

  private void submit(HttpServletRequest request, HttpServletResponse response) throws IOException {
    request.setCharacterEncoding("UTF-8");
    String name = Objects.toString(request.getParameter("name"), "").strip();
    String password = Objects.toString(request.getParameter("password"), "");
    String next = Objects.toString(request.getParameter("next"), "/");
    if (!Set.of("same-origin", "")
        .contains(Objects.toString(request.getHeader("Sec-Fetch-Site"), ""))) {
      // Another site must not sign a visitor in as someone else.
      response.sendError(HttpServletResponse.SC_FORBIDDEN);
    } else if (name.isEmpty()
        || name.length() > 40
        || password.length() < 8
        || !admits(name, password)) {
      redirect(response, next, "&refused=yes");
    } else {
      Cookie cookie = new Cookie(COOKIE, startSession(name));
      cookie.setHttpOnly(true);
      cookie.setSecure(request.isSecure());
      cookie.setAttribute("SameSite", "Lax");
      cookie.setMaxAge((int) LASTS.toSeconds());
      response.addCookie(cookie);
      redirect(response, next, "");
    }
  }

  /** The page there checks where "next" leads. */
  private static void redirect(HttpServletResponse response, String next, String more) {
    response.setStatus(HttpServletResponse.SC_SEE_OTHER);
    response.setHeader("Location", PATH + "?next=" + URLEncoder.encode(next, UTF_8) + more);
  }

  private boolean admits(String name, String password) {
    Map<String, Account> accounts = backend.project.accounts();
    backend.shared.refresh();
    String salt =
        Optional.ofNullable(accounts.get(name)).map(Account::salt).orElseGet(SignIn::randomText);
    Account given = new Account(salt, hash(password, salt, ROUNDS));
    Account known =
        backend.shared.transaction(() -> accounts.computeIfAbsent(name, unused -> given));
    return MessageDigest.isEqual(known.hash().getBytes(UTF_8), given.hash().getBytes(UTF_8));
  }

  /** Returns the value for the cookie. */
  String startSession(String user) {
    String token = randomText();
    Instant now = Instant.now();
    backend.shared.transaction(
        () -> {
          backend.project.sessions().values().removeIf(session -> session.until().isBefore(now));
          backend.project.sessions().put(keyOf(token), new Session(user, now.plus(LASTS)));
        });
    return token;
  }

  /** So that a copy of the database signs nobody in. */
  static String keyOf(String token) {
    return hash(token, COOKIE, 1);
  }

  private static String hash(String secret, String salt, int rounds) {
    try {
      PBEKeySpec key = new PBEKeySpec(secret.toCharArray(), salt.getBytes(UTF_8), rounds, 256);
      return HexFormat.of()
          .formatHex(
              SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                  .generateSecret(key)
                  .getEncoded());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JDK cannot hash passwords.", e);
    }
  }

  private static String randomText() {
    byte[] bytes = new byte[24];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
