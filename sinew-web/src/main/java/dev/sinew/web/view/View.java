package dev.sinew.web.view;

import static java.util.Objects.requireNonNullElse;

import dev.sinew.Signals;
import dev.sinew.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One tab's elements by number, and its updates that are waiting. Used on its scheduler alone. */
public final class View {
  private final Map<Long, ElementNode> listening = new HashMap<>();
  private final Map<String, State<Optional<ElementNode>>> byId = new ConcurrentHashMap<>(2);
  private Set<Update> waiting = Set.of();
  private List<Long> removed = List.of();
  private long lastNumber;

  /** What starts the client. It is null when rendering to a string. */
  private final @Nullable String script;

  public View(@Nullable String script) {
    this.script = script;
  }

  public boolean isLive() {
    return script != null;
  }

  public Node script() {
    return new Node.Markup(requireNonNullElse(script, ""));
  }

  /** The element that now has this id attribute. Any thread, in the tab's graph. */
  public State<Optional<ElementNode>> withId(String id) {
    return byId.computeIfAbsent(id, unused -> Signals.state(Optional.empty()));
  }

  /** The element has the id until the current owner closes. */
  public void register(String id, ElementNode element) {
    State<Optional<ElementNode>> present = withId(id);
    present.set(Optional.of(element));
    Signals.onCleanup(() -> present.update(now -> now.filter(other -> other != element)));
  }

  /** Null unless the element is on the page and takes events. */
  public @Nullable ElementNode element(long number) {
    return listening.get(number);
  }

  Stream<ElementNode> elements() {
    return listening.values().stream();
  }

  Stream<Field> fields() {
    return elements().flatMap(element -> Stream.ofNullable(element.field));
  }

  /** No number is used twice, so a late event cannot reach another element. */
  long nextNumber() {
    return ++lastNumber;
  }

  void listen(ElementNode element) {
    listening.put(element.number, element);
  }

  void forget(ElementNode element) {
    listening.remove(element.number);
  }

  public void add(Update update) {
    waiting = waiting.isEmpty() ? new LinkedHashSet<>() : waiting;
    waiting.add(update);
  }

  void drop(@Nullable Update update) {
    if (!waiting.isEmpty()) {
      waiting.remove(update);
    }
  }

  void noteRemoval(long number) {
    removed = removed.isEmpty() ? new ArrayList<>() : removed;
    removed.add(number);
  }

  /** Gives the operations that bring the browser up to date. */
  public List<List<?>> takeOperations() {
    List<List<?>> operations = new ArrayList<>();
    if (!removed.isEmpty()) {
      operations.add(List.of("remove", removed));
    }
    List<Update> updates = new ArrayList<>(waiting);
    removed = List.of();
    waiting = Set.of();
    updates.sort(Comparator.comparing(Update::phase));
    updates.forEach(update -> update.describe(operations));
    return operations;
  }
}
