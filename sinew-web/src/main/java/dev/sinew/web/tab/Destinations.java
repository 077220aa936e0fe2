package dev.sinew.web.tab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.regex.Pattern;

/** Checks the addresses that a tab is sent to. One may come from a user, as in {@code ?next=}. */
public final class Destinations {
  /** A browser skips control characters and leading spaces, and takes a backslash for a slash. */
  private static final Pattern MISREAD = Pattern.compile("(?s)\\s.*|[^?#]*\\\\.*|.*\\p{Cntrl}.*");

  private static final Pattern ELSEWHERE = Pattern.compile("[^/?#]*:|//");
  private static final Pattern WEB = Pattern.compile("(?i)https?://[^/?#].*");
  private static final Pattern UNFIT_FOR_A_HEADER = Pattern.compile("[^!-~]+|[\"<>\\\\]");

  private Destinations() {}

  /** Returns the address on the page's own origin, with the context path before a leading slash. */
  public static String local(String root, String address) {
    if (address.isEmpty()
        || MISREAD.matcher(address).matches()
        || ELSEWHERE.matcher(address).lookingAt()) {
      throw new IllegalArgumentException(
          "navigate() takes an address of this site, such as /issues/7. For another site, call navigateExternal().");
    }
    return encode(address.startsWith("/") ? root + address : address);
  }

  public static String external(String url) {
    if (MISREAD.matcher(url).matches() || !WEB.matcher(url).matches()) {
      throw new IllegalArgumentException(
          "navigateExternal() takes a URL that starts with https:// or http://.");
    }
    return encode(url);
  }

  private static String encode(String address) {
    return UNFIT_FOR_A_HEADER
        .matcher(address)
        .replaceAll(found -> URLEncoder.encode(found.group(), UTF_8).replace("+", "%20"));
  }
}
