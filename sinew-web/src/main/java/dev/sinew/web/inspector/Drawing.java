package dev.sinew.web.inspector;

import static java.util.Objects.requireNonNull;

import dev.sinew.Picture;
import dev.sinew.Picture.Node;
import dev.sinew.Trace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A neighbourhood laid out in rows, with sources above their observers. */
record Drawing(List<Box> boxes, List<Arrow> arrows, int width, int height) {
  /** {@code style} has the classes, and {@code act} the latest write or run. */
  record Box(
      long id,
      int x,
      int y,
      String name,
      String fullName,
      String detail,
      String more,
      String style,
      Optional<Trace.Event> act,
      String light) {}

  record Arrow(String key, String path, String style) {}

  static final Drawing EMPTY = new Drawing(List.of(), List.of(), 0, 0);

  // inspector.html draws a box at this size.
  private static final int BOX_WIDTH = 204;
  private static final int BOX_HEIGHT = 46;

  private static final int COLUMN = BOX_WIDTH + 14;
  private static final int ROW = BOX_HEIGHT + 34;
  private static final int MARGIN = 16;
  private static final int COLUMNS = 4;
  private static final int STEPS = 4;
  private static final int LETTERS = 26;

  /** The first node is the chosen one. Those that have acted since the last drawing light up. */
  static Drawing of(List<Node> picture, Drawing before) {
    if (picture.isEmpty()) {
      return EMPTY;
    }
    Node chosen = picture.get(0);
    Set<Node> shown = shown(picture);
    List<List<Node>> rows = rows(shown);
    int columns = rows.stream().mapToInt(List::size).max().orElseThrow();
    Map<Node, Box> boxes = new LinkedHashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      int x = MARGIN + (columns - rows.get(row).size()) * COLUMN / 2;
      for (Node node : rows.get(row)) {
        boxes.put(node, box(node, x, MARGIN + row * ROW, node == chosen, shown, before));
        x += COLUMN;
      }
    }
    List<Arrow> arrows = new ArrayList<>();
    boxes.forEach(
        (node, to) -> {
          for (Node source : above(node, boxes.keySet())) {
            String style =
                (source.kind() == Picture.Kind.SCOPE ? "owns" : "reads")
                    + (node == chosen || source == chosen ? " near" : "");
            arrows.add(arrow(requireNonNull(boxes.get(source)), to, style));
          }
        });
    return new Drawing(
        List.copyOf(boxes.values()),
        arrows,
        2 * MARGIN + (columns - 1) * COLUMN + BOX_WIDTH,
        2 * MARGIN + (rows.size() - 1) * ROW + BOX_HEIGHT);
  }

  /** The chosen node, some steps up and down from it, and for a scope, what it owns. */
  private static Set<Node> shown(List<Node> picture) {
    Node chosen = picture.get(0);
    Set<Node> shown = new LinkedHashSet<>(List.of(chosen));
    if (chosen.kind() == Picture.Kind.SCOPE) {
      picture.stream().filter(node -> node.owner().orElse(null) == chosen).forEach(shown::add);
    }
    List<Node> up = List.of(chosen);
    List<Node> down = up;
    for (int step = 0; step < STEPS; step++) {
      up = up.stream().flatMap(node -> node.sources().stream()).filter(shown::add).toList();
      down = down.stream().flatMap(node -> node.observers().stream()).filter(shown::add).toList();
    }
    return shown;
  }

  private static List<Node> above(Node node, Set<Node> shown) {
    return Stream.concat(
            node.sources().stream(),
            node.owner().filter(owner -> owner.kind() == Picture.Kind.SCOPE).stream())
        .filter(shown::contains)
        .toList();
  }

  /**
   * Fills the rows from the bottom up, so that a source is as near its observers as there is room.
   */
  private static List<List<Node>> rows(Set<Node> shown) {
    List<List<Node>> rows = new ArrayList<>();
    Set<Node> left = new LinkedHashSet<>(shown);
    while (!left.isEmpty()) {
      Set<Node> needed =
          left.stream().flatMap(node -> above(node, left).stream()).collect(Collectors.toSet());
      List<Node> below = rows.stream().flatMap(List::stream).toList();
      List<Node> row =
          left.stream()
              .filter(node -> !needed.contains(node) || needed.containsAll(left))
              .sorted(Comparator.comparingInt(node -> -indexOfNearestObserver(node, below, shown)))
              .limit(COLUMNS)
              .sorted(
                  Comparator.comparingDouble((Node node) -> placeAbove(node, rows))
                      .thenComparingLong(Node::id))
              .toList();
      row.forEach(left::remove);
      rows.add(row);
    }
    Collections.reverse(rows);
    return rows;
  }

  private static int indexOfNearestObserver(Node node, List<Node> below, Set<Node> shown) {
    return IntStream.range(0, below.size())
        .filter(i -> above(below.get(i), shown).contains(node))
        .max()
        .orElse(-1);
  }

  /** The mean distance of its observers from the middle of their rows. */
  private static double placeAbove(Node node, List<List<Node>> rows) {
    return rows.stream()
        .flatMapToDouble(
            row ->
                node.observers().stream()
                    .filter(row::contains)
                    .mapToDouble(each -> row.indexOf(each) - (row.size() - 1) / 2.0))
        .average()
        .orElse(0);
  }

  private static Box box(
      Node node, int x, int y, boolean isChosen, Set<Node> shown, Drawing before) {
    long more =
        node.edgesLeftOut()
            + Stream.concat(node.sources().stream(), node.observers().stream())
                .filter(other -> !shown.contains(other))
                .count();
    Optional<Trace.Event> act =
        node.events().stream()
            .findFirst()
            .filter(
                event ->
                    event.kind() != Trace.Kind.EFFECT_SKIP
                        && event.kind() != Trace.Kind.EQUAL_WRITE);
    // An animation starts again only when its name changes, so two take turns.
    String light =
        before.boxes.stream()
            .filter(box -> box.id == node.id())
            .findFirst()
            .map(box -> box.act.equals(act) ? box.light : box.light.equals("lit") ? "relit" : "lit")
            .orElse("");
    String status = node.status() == Picture.Status.CURRENT ? "" : Labels.of(node.status()) + ": ";
    String runs =
        node.runs() == 0
            ? Labels.of(node.kind())
            : node.runs() == 1 ? "1 run" : node.runs() + " runs";
    return new Box(
        node.id(),
        x,
        y,
        Labels.shortened(node.name(), LETTERS),
        node.name(),
        Labels.shortened(status + node.value().orElse(runs), LETTERS),
        more == 0 ? "" : "+" + more + " more",
        Labels.of(node.kind())
            + " "
            + node.status().name().toLowerCase(Locale.ROOT)
            + (isChosen ? " chosen" : ""),
        act,
        light);
  }

  private static Arrow arrow(Box from, Box to, String style) {
    int startX = from.x + BOX_WIDTH / 2;
    int startY = from.y + BOX_HEIGHT;
    int endX = to.x + BOX_WIDTH / 2;
    int bend = (to.y - startY) / 2;
    String path =
        "M"
            + startX
            + ","
            + startY
            + " C"
            + startX
            + ","
            + (startY + bend)
            + " "
            + endX
            + ","
            + (to.y - bend)
            + " "
            + endX
            + ","
            + to.y;
    return new Arrow(from.id + " " + to.id, path, style);
  }
}
