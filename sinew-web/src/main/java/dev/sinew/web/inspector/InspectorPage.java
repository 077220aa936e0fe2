package dev.sinew.web.inspector;

import static dev.sinew.Signals.asyncEffect;
import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.debounce;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.task;

import dev.sinew.Picture;
import dev.sinew.Signal;
import dev.sinew.State;
import dev.sinew.Task;
import dev.sinew.Trace;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** The model of {@code inspector.html}. The chosen node's id is the URL's fragment. */
final class InspectorPage {
  /** What is told of the chosen node. */
  record Details(
      String name,
      String facts,
      String value,
      List<String> why,
      Optional<GraphWatcher.Listed> owner) {}

  private record Aim(String fragment, boolean isPaused) {}

  private static final Duration PERIOD = Duration.ofMillis(250);

  final String title;
  final State<String> search = state("");
  final State<Boolean> paused = state(false);
  final Task<GraphWatcher.Matches> matches;
  final State<GraphWatcher.Sight> sight =
      state(new GraphWatcher.Sight(List.of(), List.of(), List.of(), List.of()));
  final State<Drawing> drawing = state(Drawing.EMPTY);
  final Signal<Optional<Details>> details =
      computed(() -> sight.get().nodes().stream().findFirst().map(InspectorPage::details));
  final State<String> notice = state("Looking…");

  private final GraphWatcher lens;
  private final Signal<Aim> aim;

  InspectorPage(GraphWatcher lens, State<String> fragment) {
    this.lens = lens;
    title = lens.title();
    aim = computed(() -> new Aim(fragment.get(), paused.get()));
    matches =
        task(
            debounce(search, PERIOD),
            text -> text.isBlank() ? new GraphWatcher.Matches(List.of(), 0) : lens.search(text));
    asyncEffect(aim, this::keepLooking);
  }

  private void keepLooking(Aim at) throws InterruptedException {
    OptionalLong id =
        at.fragment.matches("[0-9]{1,18}")
            ? OptionalLong.of(Long.parseLong(at.fragment))
            : OptionalLong.empty();
    boolean isOwnChoice = id.isEmpty();
    do {
      try {
        GraphWatcher.Sight seen = lens.look(id);
        show(at, seen, isOwnChoice);
        if (isOwnChoice) {
          id =
              seen.nodes().stream()
                  .mapToLong(Picture.Node::id)
                  .findFirst(); // So that it stays put.
        }
      } catch (IllegalStateException graphIsStuck) {
        notice.set(String.valueOf(graphIsStuck.getMessage()));
      }
      Thread.sleep(PERIOD.toMillis());
    } while (!at.isPaused);
  }

  private void show(Aim at, GraphWatcher.Sight seen, boolean isOwnChoice) {
    batch(
        () -> {
          if (aim.get().equals(at)) {
            sight.set(seen);
            drawing.update(before -> Drawing.of(seen.nodes(), before));
            notice.set(
                !seen.nodes().isEmpty()
                    ? ""
                    : isOwnChoice
                        ? "Nothing has run yet. Use the program, or pass a node or a store to Inspector.include()."
                        : "That node has been closed or collected. Choose another.");
          }
        });
  }

  private static Details details(Picture.Node node) {
    String runs =
        node.runs() == 0 ? "" : node.runs() == 1 ? ", 1 run" : ", " + node.runs() + " runs";
    return new Details(
        node.name(),
        Labels.of(node.kind()) + ", " + Labels.of(node.status()) + runs,
        node.value().orElse(""),
        node.events().stream().map(Trace.Event::toString).toList(),
        node.owner().map(owner -> new GraphWatcher.Listed(owner.id(), owner.name(), "")));
  }
}
