package dev.sinew.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sinew.web.view.Html;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The script that every live page loads. It evaluates nothing: all expressions run on the server.
 */
final class ClientScript {
  static final String PARAMETER = "z-client=";

  private static final byte[] BYTES =
      join("connection", "page", "events", "text", "fields", "drafts", "start");

  private static final byte[] ZIPPED = zip(BYTES);

  /** It changes with the script, so a browser may keep that for ever. */
  private static final String VERSION = Integer.toHexString(Arrays.hashCode(BYTES));

  private ClientScript() {}

  /**
   * The address is the page's own path, whatever a proxy has made of that. The script is not
   * deferred: the user must not reach a form before it listens.
   *
   * @param sessionSeconds how long the container's session lasts unused, or 0 if there is none
   */
  static String tag(String token, Limits limits, @Nullable String user, int sessionSeconds) {
    return new Html(true)
        .raw("<script")
        .attribute("src", "?" + PARAMETER + VERSION)
        .attribute("data-token", token)
        .attribute("data-limit", String.valueOf(limits.messageSize))
        .attribute("data-user", user)
        .attribute("data-session", sessionSeconds > 0 ? String.valueOf(sessionSeconds) : null)
        .raw("></script>")
        .toString();
  }

  /** The page waits for it, and few containers compress by themselves. */
  static void writeTo(OutputStream out, boolean isZipped) throws IOException {
    out.write(isZipped ? ZIPPED : BYTES);
  }

  private static byte[] zip(byte[] plain) {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
      out.write(plain);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return zipped.toByteArray();
  }

  /** The files share one function's scope. Their comments and indents would only delay the page. */
  private static byte[] join(String... names) {
    return Stream.of(names)
        .flatMap(name -> read("client/" + name + ".js").lines())
        .map(line -> line.replaceFirst("; // .*", ";").strip())
        .filter(line -> !line.isEmpty() && !line.startsWith("//"))
        .collect(joining("\n", "(() => {\n'use strict';\n", "\n})();\n"))
        .getBytes(UTF_8);
  }

  private static String read(String file) {
    try (InputStream in = requireNonNull(ClientScript.class.getResourceAsStream(file))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
