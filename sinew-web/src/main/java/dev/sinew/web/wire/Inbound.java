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
  /** Something that the user did. */
  public sealed interface Event {}

  public record Fired(long element, int handler, Map<?, ?> data) implements Event {}

  /** The query or the fragment of the URL has changed. */
  public record Navigated(boolean isQuery, String text) implements Event {}

  /** A form control has changed. */
  public sealed interface Edit extends Event {
    long element();
  }

  /** The text is now this, since {@code inserted} letters at a position replaced others. */
  public record Typed(
      long element, String text, int at, int inserted, String removed, boolean isUnreadable)
      implements Edit {}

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
      case "type" -> typed(parts);
      case "check" -> new Picked(parts.count(), parts.next(Boolean.class), null, List.of());
      case "set" ->
          new Picked(parts.count(), parts.next(Boolean.class), parts.next(String.class), List.of());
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
            parts.next(Boolean.class));
    if ((long) typed.at + typed.inserted > typed.text.length()) {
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
