package dev.sinew.examples.guis;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.state;

import dev.sinew.State;
import dev.sinew.store.History;
import dev.sinew.store.Store;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The circle drawer. A store's history is all of its undo. */
final class Circles {
  record Circle(int x, int y, int diameter) {}

  /** A circle as it is to be drawn now. */
  record Drawn(int x, int y, int diameter, boolean isSelected) {}

  interface Drawing {
    List<Circle> circles();
  }

  private static final int NONE = -1;

  private final Store<Drawing> store = Store.of(Drawing.class);
  private final List<Circle> circles = store.state().circles();
  private final State<Integer> hovered = state(NONE);
  private final State<Integer> adjusted = state(NONE);

  final History history = store.history(100);

  /** It reaches the store only when its dialog closes, so that is one step to undo. */
  final State<Integer> diameter = state(0);

  List<Drawn> drawn() {
    return IntStream.range(0, circles.size())
        .mapToObj(
            i -> {
              Circle circle = circles.get(i);
              boolean isAdjusted = i == adjusted.get();
              return new Drawn(
                  circle.x,
                  circle.y,
                  isAdjusted ? diameter.get() : circle.diameter,
                  adjusted.get() == NONE ? i == hovered.get() : isAdjusted);
            })
        .toList();
  }

  /** Selects the nearest circle that the point is in, and returns whether there is one. */
  boolean hover(int x, int y) {
    ToDoubleFunction<Integer> distance =
        i -> Math.hypot(circles.get(i).x - x, circles.get(i).y - y);
    hovered.set(
        IntStream.range(0, circles.size())
            .boxed()
            .filter(i -> distance.applyAsDouble(i) < circles.get(i).diameter / 2.0)
            .min(Comparator.comparingDouble(distance))
            .orElse(NONE));
    return hovered.get() != NONE;
  }

  void click(int x, int y) {
    if (!hover(x, y)) {
      circles.add(new Circle(x, y, 40));
      hover(x, y);
    }
  }

  /** Adjusts the selected circle, for as long as the dialog takes. It is given its title. */
  void adjust(Consumer<String> modalDialog) {
    int index = hovered.get();
    Circle circle = circles.get(index);
    diameter.set(circle.diameter);
    adjusted.set(index);
    modalDialog.accept("Diameter of the circle at (" + circle.x + ", " + circle.y + ")");
    batch(
        () -> {
          circles.set(index, new Circle(circle.x, circle.y, diameter.get()));
          adjusted.set(NONE);
        });
  }
}
