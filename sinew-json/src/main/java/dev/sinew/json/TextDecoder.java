package dev.sinew.json;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a file as text, in whichever Unicode encoding it is in. It never guesses a code page. */
final class TextDecoder {
  private TextDecoder() {}

  static byte[] read(Path file, SizeLimit limit) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      limit.require(file.toString(), Files.size(file));
      byte[] bytes = in.readNBytes(limit.lowest() + 1); // A pipe has no size to ask for.
      limit.require(file.toString(), bytes.length);
      return bytes;
    }
  }

  static String decode(String source, byte[] bytes) {
    Charset charset = charsetOf(bytes);
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    CharBuffer discarded = CharBuffer.allocate(8192);
    CoderResult result;
    do {
      result = decoder.decode(rest, discarded.clear(), true);
    } while (result.isOverflow());
    String text = new String(bytes, 0, rest.position(), charset);
    if (result.isError()) {
      throw new TextParser(source, text)
          .faultAtEnd(
              "this is not valid "
                  + charset
                  + ", and the file does not say what it is. Save it as UTF-8.");
    }
    return text;
  }

  /**
   * Finds the encoding. JSON starts with an ASCII character, so with no byte-order mark its zero
   * bytes tell.
   */
  private static Charset charsetOf(byte[] bytes) {
    int start = 0;
    for (int i = 0; i < 4; i++) {
      start = (start << 8) | (i < bytes.length ? bytes[i] & 0xFF : 0xAA);
    }
    if (start >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    } else if ((start & 0xFFFF) == 0) {
      return Charset.forName("UTF-32LE");
    } else if (start >>> 16 == 0xFEFF || start >>> 24 == 0) {
      return UTF_16BE;
    }
    return (start >>> 16 == 0xFFFE || (start & 0xFF_0000) == 0) ? UTF_16LE : UTF_8;
  }
}
