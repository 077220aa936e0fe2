package dev.sinew.web.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The handlers of one element. A client names one by its position. */
public final class Listeners implements Update {
  /** {@code event} is its name and modifiers, with dots between them, as the client reads them. */
  public record Listener(String event, Consumer<Map<?, ?>> handler) {}

  private static final Listener REMOVED = new Listener("", data -> {});

  private final ElementNode element;
  private final List<Listener> all = new ArrayList<>(1);

  Listeners(ElementNode element) {
    this.element = element;
  }

  /** Gives what removes it again. */
  public Runnable add(Listener listener) {
    int position = all.size();
    all.add(listener);
    element.changed(this);
    return () -> {
      all.set(position, REMOVED);
      element.changed(this);
    };
  }

  /** Does nothing unless the user could have caused the event on the page as it is now. */
  void fire(int position, Map<?, ?> data) {
    Listener listener = position < all.size() ? all.get(position) : REMOVED;
    List<String> parts = List.of(listener.event.split("\\.", -1));
    ElementNode submitter =
        data.get("submitter") instanceof Number number
            ? element.view.element(number.longValue())
            : null;
    if (element.view.admits(element, parts.get(0), position, submitter)) {
      if (parts.contains("once")) {
        all.set(position, new Listener(listener.event, REMOVED.handler));
      }
      listener.handler.accept(data);
    }
  }

  boolean preventsSubmit() {
    return all.stream().anyMatch(each -> each.event.matches("submit(\\..*)?\\.prevent\\b.*"));
  }

  String events() {
    return all.stream().map(Listener::event).collect(Collectors.joining(" "));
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
