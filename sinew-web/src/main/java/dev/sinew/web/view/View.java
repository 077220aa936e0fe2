package dev.sinew.web.view;

import static java.util.Objects.requireNonNull;

import dev.sinew.Option;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.internal.Identity;
import dev.sinew.ui.internal.Message;
import dev.sinew.web.expression.Frame;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One tab's elements by number, and its updates that are waiting. Used on its scheduler alone. */
public final class View {
  private final ElementTable listening = new ElementTable();
  private final Map<String, State<Optional<ElementNode>>> byId = new ConcurrentHashMap<>(2);
  private Set<Update> waiting = Set.of();
  private List<Long> removed = List.of();
  private long lastNumber;

  /**
   * The browser of a live tab.
   *
   * @param onDropped is told why an event or an edit was not taken
   * @param csrf null unless a filter wants a token with each POST
   */
  public record Client(Consumer<String> onDropped, @Nullable CsrfToken csrf, Uploads uploads) {}

  /** Why a submit is dropped when the page itself tells the user. */
  public static final String INVALID_FORM = "one of its fields is invalid";

  private static final ViewNode SCRIPT =
      new ViewNode() {
        @Override
        public void write(Html out) {
          out.markScript();
        }

        @Override
        public void discard() {}
      };

  public final State<Locale> locale;
  public final State<ZoneId> zone;

  /** Null until a field has a z-error or a z-progress. */
  private @Nullable Map<List<Identity>, FieldStatus> statuses;

  /** Null when rendering to a string. */
  private final @Nullable Client client;

  private @Nullable Gesture gesture;

  /** Where the event that is being answered was fired, and its name. */
  private @Nullable ElementNode firedAt;

  private String firedName = "";

  /** In the tab's graph. */
  public View(@Nullable Client client, Locale locale, ZoneId zone) {
    this.client = client;
    this.locale =
        Signals.state(
            locale, Option.named("locale"), Option.guard(Objects::nonNull, "it must not be null"));
    this.zone =
        Signals.state(
            zone, Option.named("zone"), Option.guard(Objects::nonNull, "it must not be null"));
  }

  public boolean isLive() {
    return client != null;
  }

  /** Returns the place of the client's script. */
  public static ViewNode script() {
    return SCRIPT;
  }

  Uploads uploads() {
    return requireNonNull(client).uploads;
  }

  /** Returns the message in the user's language. */
  public String say(Message message) {
    return message.in(locale.peek());
  }

  void writeCsrfToken(ElementNode form, Html out) {
    if (client != null && client.csrf != null) {
      client.csrf.writeInto(form, out);
    }
  }

  /**
   * Returns the status that all share who name this field in this frame. The current owner holds
   * it.
   */
  public FieldStatus status(Object field, Frame frame) {
    Map<List<Identity>, FieldStatus> all = statuses != null ? statuses : new HashMap<>();
    statuses = all;
    List<Identity> key = List.of(new Identity(field), new Identity(frame));
    FieldStatus status = all.computeIfAbsent(key, unused -> new FieldStatus());
    status.holders++;
    Signals.onCleanup(
        () -> {
          if (--status.holders == 0) {
            all.remove(key);
          }
        });
    return status;
  }

  /** Has an operation sent after the updates that are waiting. */
  public void command(List<?> operation) {
    add(
        new Update() {
          @Override
          public Phase phase() {
            return Phase.COMMANDS;
          }

          @Override
          public void describe(List<List<?>> operations) {
            operations.add(operation);
          }
        });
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

  /** Says whether the user could have caused the event, and if so takes it as the one to answer. */
  boolean admits(ElementNode element, String name, int handler, @Nullable ElementNode submitter) {
    boolean goesOn = gesture != null && gesture.goesOnWith(element, name, handler);
    String obstacle = goesOn ? null : Guards.obstacle(element, name, submitter);
    obstacle =
        obstacle == null && name.equals("submit") && !Guards.validate(element, submitter)
            ? INVALID_FORM
            : obstacle;
    if (obstacle != null) {
      dropped(name, element, obstacle);
      return false;
    }
    gesture = goesOn ? gesture : Gesture.startedBy(element, name, handler);
    firedAt = element;
    firedName = name;
    return true;
  }

  void dropped(String name, ElementNode element, String reason) {
    String id = element.attribute("id");
    dropped(
        (name.equals(Gesture.EDIT) ? "An edit" : "A '" + name + "'")
            + " of <"
            + element.tag.name()
            + (id == null ? "" : " id=" + id)
            + "> was dropped: "
            + reason
            + ".");
  }

  public void dropped(String message) {
    requireNonNull(client).onDropped.accept(message);
  }

  /** Whether the event that is being answered is a submit, or a key in this element. */
  boolean isSubmitting(ElementNode element) {
    return firedName.equals("submit") || (firedAt == element && firedName.startsWith("key"));
  }

  /** The effects that the last event queued have run. */
  public void answered() {
    if (gesture != null && firedAt != null) {
      gesture.answered();
    }
    firedAt = null;
    firedName = "";
  }

  Stream<ElementNode> elements() {
    return listening.stream();
  }

  Stream<ControlBinding> fields() {
    return elements().flatMap(element -> Stream.ofNullable(element.field));
  }

  /** No number is used twice, so a late event cannot reach another element. */
  long nextNumber() {
    return ++lastNumber;
  }

  void listen(ElementNode element) {
    listening.add(element);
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

  /** Returns the operations that bring the browser up to date. */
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
