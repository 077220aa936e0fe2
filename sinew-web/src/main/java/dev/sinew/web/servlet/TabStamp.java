package dev.sinew.web.servlet;

import static java.util.stream.Collectors.joining;

import dev.sinew.web.tab.ClientScript;
import dev.sinew.web.template.CompiledTemplate;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Where and from what a tab was made. Its client shows this to a server that does not have the tab.
 * A client can say anything, and gains nothing by it: it gets at most the tab that a plain request
 * would give it.
 *
 * @param server names one page in one run of a server
 * @param version a hash of the script, the template's files and the user's name
 * @param fingerprint of the tab's first HTML
 */
record TabStamp(long server, long openedAt, int version, long fingerprint) {
  static int versionOf(CompiledTemplate template, @Nullable String user) {
    return Objects.hash(ClientScript.VERSION, template.version(), user);
  }

  static @Nullable TabStamp parse(String text) {
    String[] parts = text.split("\\.", -1);
    try {
      return parts.length != 4
          ? null
          : new TabStamp(
              Long.parseLong(parts[0], 36),
              Long.parseLong(parts[1], 36),
              Integer.parseInt(parts[2], 36),
              Long.parseLong(parts[3], 36));
    } catch (NumberFormatException malformed) {
      return null;
    }
  }

  @Override
  public String toString() {
    return LongStream.of(server, openedAt, version, fingerprint)
        .mapToObj(each -> Long.toString(each, 36))
        .collect(joining("."));
  }
}
