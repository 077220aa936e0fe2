package dev.sinew.web.servlet;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which sites may connect to a page. */
public record Origins(Set<String> allowed) {
  public static final Origins OWN = new Origins(Set.of());

  private static final Pattern ORIGIN =
      Pattern.compile("(https?)://([-\\w.]+|\\[[\\p{XDigit}:.]+])(:[0-9]+)?");
  private static final Pattern LOOPBACK =
      Pattern.compile(
          "(([-\\w.]+\\.)?localhost|127(\\.[0-9]{1,3}){3}|\\[(::|0:0:0:0:0:0:0:)1])(:[0-9]+)?");

  public Origins with(String origin) {
    String plain = normal(origin.replaceFirst("/$", ""));
    if (!ORIGIN.matcher(plain).matches()) {
      throw new IllegalArgumentException(
          "'"
              + origin
              + "' is no origin. Give a scheme and a host with no path, as in https://example.com.");
    }
    return new Origins(
        Stream.concat(allowed.stream(), Stream.of(plain)).collect(Collectors.toUnmodifiableSet()));
  }

  /** A proxy may have taken off the TLS, so a plain request may come from either scheme. */
  boolean allows(@Nullable String origin, @Nullable String host, boolean isSecure) {
    String given = normal(requireNonNullElse(origin, ""));
    return allowed.contains(given)
        || (host != null
            && (given.equals(normal("https://" + host))
                || (!isSecure && given.equals(normal("http://" + host)))));
  }

  /** Any site can point a name of its own at loopback, and would then be the page's own origin. */
  boolean allowsOnLoopback(@Nullable String host) {
    return host != null
        && (LOOPBACK.matcher(normal(host)).matches()
            || allowed.contains(normal("https://" + host))
            || allowed.contains(normal("http://" + host)));
  }

  private static String normal(String origin) {
    return origin
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^(http:.*):80$", "$1")
        .replaceFirst("^(https:.*):443$", "$1");
  }
}
