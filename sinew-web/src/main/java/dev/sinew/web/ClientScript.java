package dev.sinew.web;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** The script that every live page loads. */
final class ClientScript {
  static final String PARAMETER = "z-client=";

  private static final byte[] BYTES = read();

  /** It changes with the script, so a browser may keep that for ever. */
  private static final String VERSION = Integer.toHexString(Arrays.hashCode(BYTES));

  private ClientScript() {}

  /** The address is the page's own path, whatever a proxy has made of that. */
  static String tag(String token, Limits limits) {
    return "<script defer src=\"?"
        + PARAMETER
        + VERSION
        + "\" data-token=\""
        + token
        + "\" data-limit=\""
        + limits.messageSize
        + "\"></script>";
  }

  static void writeTo(OutputStream out) throws IOException {
    out.write(BYTES);
  }

  private static byte[] read() {
    try (InputStream in = requireNonNull(ClientScript.class.getResourceAsStream("client.js"))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
