package dev.sinew.web;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a template's text comes from.
 *
 * @param file what a developer edits, if there is such a file
 */
record Source(String name, Callable<byte[]> bytes, @Nullable Path file) {
  /** Where Maven and Gradle put their copies of the resources. */
  private static final Pattern BUILT = Pattern.compile("/(target/classes|build/resources/main)/");

  static Source of(String html) {
    return new Source("template", () -> html.getBytes(UTF_8), null);
  }

  static Source of(Path file) {
    return new Source(String.valueOf(file.getFileName()), () -> Files.readAllBytes(file), file);
  }

  static Source resource(Class<?> beside, String name, boolean reloading) {
    URL url = beside.getResource(name);
    if (url == null) {
      url = Thread.currentThread().getContextClassLoader().getResource(name.replaceFirst("^/", ""));
    }
    if (url == null) {
      String folder =
          name.startsWith("/") ? "" : "/" + beside.getPackageName().replace('.', '/') + "/";
      throw new TemplateException(
          name
              + ": There is no such resource. Put it at src/main/resources"
              + (folder + name).replace("//", "/")
              + (beside.getModule().isNamed() ? ", and open its package to dev.sinew.web." : "."),
          null);
    } else if (reloading && url.getProtocol().equals("file")) {
      try {
        Path original =
            Path.of(new URI(BUILT.matcher(url.toString()).replaceFirst("/src/main/resources/")));
        return of(Files.exists(original) ? original : Path.of(url.toURI()));
      } catch (URISyntaxException e) {
        throw new TemplateException(name + ": It cannot be watched at " + url + ".", e);
      }
    }
    URL found = url;
    return new Source(
        name.substring(name.lastIndexOf('/') + 1),
        () -> {
          try (InputStream in = found.openStream()) {
            return in.readAllBytes();
          }
        },
        null);
  }

  /** A code page cannot be told from another, so it is refused. Lines end as a browser has them. */
  String read() {
    ByteBuffer data;
    try {
      data = ByteBuffer.wrap(bytes.call());
    } catch (Exception e) {
      String problem =
          e instanceof NoSuchFileException && file != null
              ? "There is no file " + file.toAbsolutePath() + "."
              : "It cannot be read: " + e;
      throw new TemplateException(name + ": " + problem, e);
    }
    boolean isWide = data.limit() > 1 && (data.getChar(0) == 0xFEFF || data.getChar(0) == 0xFFFE);
    CharBuffer decoded = CharBuffer.allocate(data.limit());
    boolean failed = (isWide ? UTF_16 : UTF_8).newDecoder().decode(data, decoded, true).isError();
    String text = decoded.flip().toString().replaceFirst("^\uFEFF", "").replaceAll("\r\n?", "\n");
    if (failed || text.contains("\0")) {
      long line =
          1 + text.chars().takeWhile(each -> each != 0).filter(each -> each == '\n').count();
      throw new TemplateException(
          name + ":" + line + ": This is not UTF-8. Save the file as UTF-8.", null);
    }
    return text;
  }
}
