package dev.sinew.web.servlet;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the URL of a socket says.
 *
 * @param query the page's own, as it is now
 * @param received how many messages the client has applied
 * @param wasOnline whether the client has had a connection to its tab
 */
record SocketRequest(
    String query,
    long received,
    @Nullable ZoneId zone,
    @Nullable TabStamp stamp,
    boolean wasOnline) {
  private static final Pattern QUERY =
      Pattern.compile(
          "(?:(.*)&)?z-socket=([0-9]{1,18})(?:&z-zone=([-+\\w/]*)&z-stamp=([-\\w.]*)(&z-again)?)?");

  /** Returns null for the query of any other request. */
  static @Nullable SocketRequest parse(String query) {
    Matcher parts = QUERY.matcher(query);
    return !query.contains("z-socket=") || !parts.matches()
        ? null
        : new SocketRequest(
            requireNonNullElse(parts.group(1), ""),
            Long.parseLong(parts.group(2)),
            zoneOf(parts.group(3)),
            TabStamp.parse(requireNonNullElse(parts.group(4), "")),
            parts.group(5) != null);
  }

  private static @Nullable ZoneId zoneOf(@Nullable String name) {
    try {
      return name == null ? null : ZoneId.of(name);
    } catch (DateTimeException unknownToThisJdk) {
      return null;
    }
  }
}
