package dev.sinew.web.template;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sinew.web.TemplateException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a template's text comes from.
 *
 * @param name what messages call it
 * @param identity equal for two sources of the same file
 * @param file what a developer edits, if there is such a file
 * @param neighbours finds another by a path that is relative to this one
 */
public record TemplateSource(
    String name,
    String identity,
    Callable<byte[]> bytes,
    @Nullable Path file,
    Function<String, TemplateSource> neighbours) {
  /** Where Maven and Gradle put their copies of the resources. */
  private static final Pattern BUILT = Pattern.compile("/(target/classes|build/resources/main)/");

  /** What the HTML includes is looked for beside the class. */
  public static TemplateSource of(String html, Class<?> beside, boolean reloading) {
    return new TemplateSource(
        "template",
        "",
        () -> html.getBytes(UTF_8),
        null,
        path -> resource(beside, path, reloading));
  }

  public static TemplateSource of(Path file) {
    return of(file, path -> of(file.resolveSibling(path)));
  }

  private static TemplateSource of(Path file, Function<String, TemplateSource> neighbours) {
    return new TemplateSource(
        String.valueOf(file.getFileName()),
        file.toAbsolutePath().normalize().toString(),
        () -> Files.readAllBytes(file),
        file,
        neighbours);
  }

  public static TemplateSource resource(Class<?> beside, String name, boolean reloading) {
    String absolute = resolve("/" + beside.getPackageName().replace('.', '/') + "/", name);
    URL url = beside.getResource(absolute);
    String path = url != null ? absolute : resolve("/", name);
    URL found =
        url != null
            ? url
            : Thread.currentThread().getContextClassLoader().getResource(path.substring(1));
    if (found == null) {
      throw new TemplateException(
          name
              + ": There is no such resource. Put it at src/main/resources"
              + absolute
              + (beside.getModule().isNamed() ? ", and open its package to dev.sinew.web." : "."),
          null);
    }
    Function<String, TemplateSource> neighbours =
        other -> resource(beside, resolve(path, other), reloading);
    if (reloading && found.getProtocol().equals("file")) {
      try {
        Path original =
            Path.of(new URI(BUILT.matcher(found.toString()).replaceFirst("/src/main/resources/")));
        return of(
            Files.exists(original) ? original : Path.of(found.toURI()),
            other -> {
              // A file that was made after the build is not on the class path yet.
              Path fresh = original.resolveSibling(other);
              return !other.startsWith("/") && Files.exists(fresh)
                  ? of(fresh)
                  : neighbours.apply(other);
            });
      } catch (URISyntaxException e) {
        throw new TemplateException(name + ": It cannot be watched at " + found + ".", e);
      }
    }
    return new TemplateSource(
        path.substring(path.lastIndexOf('/') + 1),
        found.toString(),
        () -> {
          try (InputStream in = found.openStream()) {
            return in.readAllBytes();
          }
        },
        null,
        neighbours);
  }

  /**
   * Returns the source at a path that is relative to this one. Its name keeps the folders, so two
   * files of one name can be told apart.
   */
  TemplateSource neighbour(String path) {
    TemplateSource found = neighbours.apply(path);
    return new TemplateSource(
        resolve("/" + name, path).substring(1),
        found.identity,
        found.bytes,
        found.file,
        found.neighbours);
  }

  /** Takes out the dots too, which a jar does not understand. */
  private static String resolve(String base, String path) {
    Deque<String> steps = new ArrayDeque<>();
    for (String step :
        (path.startsWith("/") ? path : base.substring(0, base.lastIndexOf('/') + 1) + path)
            .split("/", -1)) {
      if (step.equals("..") && !steps.isEmpty() && !steps.getLast().equals("..")) {
        steps.removeLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return "/" + String.join("/", steps);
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
