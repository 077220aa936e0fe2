package dev.sinew.web.view;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The handlers of one element. A client names one by its position. */
public final class Listeners implements Update {
  /** One handler. */
  public interface Listener {
    /** Returns the event's name and modifiers, with dots between them, as the client reads them. */
    String event();

    void handle(Map<?, ?> data);
  }

  public record Calling(String event, Consumer<Map<?, ?>> handler) implements Listener {
    @Override
    public void handle(Map<?, ?> data) {
      handler.accept(data);
    }
  }

  private static final Listener REMOVED = new Calling("", data -> {});

  private final ElementNode element;
  private Listener[] all = {};

  /** A bit for each handler that has not heard of the closing of its dialog since that opened. */
  private int mayHearOfClosing;

  Listeners(ElementNode element) {
    this.element = element;
  }

  /** Returns what removes it again. */
  public Runnable add(Listener listener) {
    int position = all.length;
    all = Arrays.copyOf(all, position + 1);
    all[position] = listener;
    element.changed(this);
    return () -> {
      all[position] = REMOVED;
      element.changed(this);
    };
  }

  /** Does nothing unless the user could have caused the event on the page as it is now. */
  void fire(int position, Map<?, ?> data) {
    Listener listener = position < all.length ? all[position] : REMOVED;
    List<String> parts = List.of(listener.event().split("\\.", -1));
    ElementNode submitter =
        data.get("submitter") instanceof Number number
            ? element.view.element(number.longValue())
            : null;
    String question = parts.contains("confirm") ? element.attribute(Target.CONFIRM.name) : null;
    if (question != null && !question.isEmpty() && !Objects.equals(data.get("confirmed"), true)) {
      element.view.dropped(parts.get(0), element, "the user has not confirmed it");
    } else if (isFirstClose(parts.get(0), position)
        || element.view.admits(element, parts.get(0), position, submitter)) {
      if (parts.contains("once")) {
        all[position] = new Calling(listener.event(), unused -> {});
      }
      listener.handle(data);
    }
  }

  void allowClosing() {
    mayHearOfClosing = -1;
  }

  /** A dialog is closed by the time that its "close" event comes. */
  private boolean isFirstClose(String name, int position) {
    if (!name.equals("close") || (mayHearOfClosing & (1 << position)) == 0) {
      return false;
    }
    mayHearOfClosing &= ~(1 << position);
    return true;
  }

  boolean preventsSubmit() {
    return Stream.of(all).anyMatch(each -> each.event().matches("submit(\\..*)?\\.prevent\\b.*"));
  }

  String events() {
    return all.length == 1
        ? all[0].event()
        : Stream.of(all).map(Listener::event).collect(Collectors.joining(" "));
  }

  @Override
  public Phase phase() {
    return Phase.CONTENT;
  }

  @Override
  public void describe(List<List<?>> operations) {
    operations.add(List.of("listen", element.number, events()));
  }
}
