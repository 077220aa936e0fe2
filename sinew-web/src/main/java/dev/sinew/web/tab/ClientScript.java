package dev.sinew.web.tab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sinew.ui.internal.Message;
import dev.sinew.web.view.CsrfToken;
import dev.sinew.web.view.Html;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * The script that every live page loads. It evaluates nothing: all expressions run on the server.
 */
public final class ClientScript {
  public static final String PARAMETER = "z-client=";

  private static final byte[] BYTES =
      join(
          "connection",
          "session",
          "page",
          "address",
          "events",
          "feedback",
          "dialogs",
          "text",
          "fields",
          "files",
          "drafts",
          "lists",
          "hooks",
          "renewal",
          "start");

  private static final byte[] ZIPPED = zip(BYTES);

  /** It changes with the script, so a browser may keep that for ever. */
  public static final String VERSION = Integer.toHexString(Arrays.hashCode(BYTES));

  private ClientScript() {}

  /**
   * The address is the page's own path, whatever a proxy has made of that. The script is not
   * deferred: the user must not reach a form before it listens.
   *
   * @param sessionSeconds how long the container's session lasts unused, or 0 if there is none
   */
  public static String tag(
      TabConnection connection, String stamp, int messageSize, int sessionSeconds) {
    TabRequest request = connection.tab.request;
    CsrfToken csrf = request.csrf();
    List<String> sayings =
        Stream.of(Message.FAILED, Message.UNSAVED, Message.DISMISS, Message.INVALID)
            .map(connection.tab.view()::say)
            .toList();
    return new Html(true)
        .raw("<script")
        .attribute("src", "?" + PARAMETER + VERSION)
        .attribute("data-token", connection.token)
        .attribute("data-stamp", stamp)
        .attribute("data-limit", String.valueOf(messageSize))
        .attribute("data-user", request.user())
        .attribute("data-session", sessionSeconds > 0 ? String.valueOf(sessionSeconds) : null)
        .attribute("data-csrf", csrf == null ? null : csrf.header() + " " + csrf.value())
        .attribute("data-says", String.join("|", sayings))
        .raw("></script>")
        .toString();
  }

  /** The page waits for it, and few containers compress by themselves. */
  public static void writeTo(OutputStream out, boolean isZipped) throws IOException {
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
        .flatMap(name -> read("/dev/sinew/web/client/" + name + ".js").lines())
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
