package dev.sinew.web.wire;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A message from a client: {@code [received]}, or {@code [received, serial, kind, ...]}.
 *
 * @param received how many of the server's messages the client has applied
 * @param serial counts the client's events from 1. It is 0 if there is no event
 */
public record Inbound(long received, long serial, Inbound.@Nullable Event event) {
  /** The excerpt is searched for in a long text, which takes time for each of its letters. */
  private static final int MOST_CONTEXT = 256;

  /** Something that the user did. */
  public sealed interface Event {}

  public record Fired(long element, int handler, Map<?, ?> data) implements Event {}

  /** The query or the fragment of the URL has changed. */
  public record Navigated(boolean isQuery, String text) implements Event {}

  /**
   * A form control has changed, while the client knew it to be in that epoch.
   *
   * @param onlyFrom the hash of the one text that this may be applied to, or -1 for any
   */
  public record Edited(int epoch, long onlyFrom, Edit edit) implements Event {}

  /** The focus has left a control that was edited. */
  public record Finished(long element) implements Event {}

  /** The browser has refused to submit a form because of this control. */
  public record Rejected(long element) implements Event {}

  /** The next bytes of the files that were chosen in a control, in Base64. */
  public record Chunk(long element, String data) implements Event {}

  /** What a browser says of a file, before it sends any of it. */
  public record FileInfo(String name, String type, long size) {}

  public record FilesChosen(long element, List<FileInfo> files) implements Edit {}

  /** The change of a form control. */
  public sealed interface Edit {
    long element();
  }

  /**
   * In this excerpt of the new text, {@code inserted} letters at a position replaced others.
   *
   * @param skippedHead how many letters come before the excerpt
   * @param hash of the whole new text, or -1 if the client wants to be told the result
   */
  public record Typed(
      long element,
      String text,
      int at,
      int inserted,
      String removed,
      boolean isUnreadable,
      int skippedHead,
      int skippedTail,
      long hash)
      implements Edit {
    /** The excerpt as it was. */
    public String before() {
      return text.substring(0, at) + removed + text.substring(at + inserted);
    }
  }

  /** {@code flag} says that a box is checked, or with a text, that the browser cannot read it. */
  public record Picked(long element, boolean flag, @Nullable String text, List<Long> options)
      implements Edit {}

  public static Inbound decode(String message) throws MalformedMessageException {
    Parts parts = new Parts(as(List.class, Json.read(message)).iterator());
    long received = parts.count();
    if (!parts.rest.hasNext()) {
      return new Inbound(received, 0, null);
    }
    Inbound decoded = new Inbound(received, parts.count(), event(parts));
    if (parts.rest.hasNext()) {
      throw new MalformedMessageException();
    }
    return decoded;
  }

  private static Event event(Parts parts) throws MalformedMessageException {
    String kind = parts.next(String.class);
    return switch (kind) {
      case "fire" -> new Fired(parts.count(), parts.position(), parts.next(Map.class));
      case "query", "fragment" -> new Navigated(kind.equals("query"), parts.next(String.class));
      case "finish" -> new Finished(parts.count());
      case "rejected" -> new Rejected(parts.count());
      case "chunk" -> new Chunk(parts.count(), parts.next(String.class));
      case "restore" ->
          new Edited(parts.position(), parts.count(), edit(parts.next(String.class), parts));
      case "in" -> new Edited(parts.position(), -1, edit(parts.next(String.class), parts));
      default -> new Edited(0, -1, edit(kind, parts));
    };
  }

  private static Edit edit(String kind, Parts parts) throws MalformedMessageException {
    return switch (kind) {
      case "type" -> typed(parts);
      case "check" -> new Picked(parts.count(), parts.next(Boolean.class), null, List.of());
      case "set" ->
          new Picked(parts.count(), parts.next(Boolean.class), parts.next(String.class), List.of());
      case "files" -> {
        long element = parts.count();
        List<FileInfo> files = new ArrayList<>();
        while (parts.rest.hasNext()) {
          files.add(
              new FileInfo(parts.next(String.class), parts.next(String.class), parts.count()));
        }
        yield new FilesChosen(element, files);
      }
      case "select" -> {
        long element = parts.count();
        List<Long> options = new ArrayList<>();
        while (parts.rest.hasNext()) {
          options.add(parts.count());
        }
        yield new Picked(element, false, null, options);
      }
      default -> throw new MalformedMessageException();
    };
  }

  private static Typed typed(Parts parts) throws MalformedMessageException {
    Typed typed =
        new Typed(
            parts.count(),
            parts.next(String.class),
            parts.position(),
            parts.position(),
            parts.next(String.class),
            parts.next(Boolean.class),
            parts.rest.hasNext() ? parts.position() : 0,
            parts.rest.hasNext() ? parts.position() : 0,
            parts.rest.hasNext() ? parts.count() : -1);
    if ((long) typed.at + typed.inserted > typed.text.length()
        || ((typed.skippedHead > 0 || typed.skippedTail > 0)
            && typed.text.length() - typed.inserted > MOST_CONTEXT)) {
      throw new MalformedMessageException();
    }
    return typed;
  }

  private static <T> T as(Class<T> type, @Nullable Object value) throws MalformedMessageException {
    if (value == null || !type.isInstance(value)) {
      throw new MalformedMessageException();
    }
    return type.cast(value);
  }

  private record Parts(Iterator<?> rest) {
    <T> T next(Class<T> type) throws MalformedMessageException {
      return as(type, rest.hasNext() ? rest.next() : null);
    }

    long count() throws MalformedMessageException {
      Number number = next(Number.class);
      if (!(number instanceof Integer || number instanceof Long) || number.longValue() < 0) {
        throw new MalformedMessageException();
      }
      return number.longValue();
    }

    int position() throws MalformedMessageException {
      return (int) Math.min(count(), Integer.MAX_VALUE);
    }
  }
}
