package dev.sinew;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** A {@link Picture} in the languages of drawing tools. */
final class Diagrams {
  /** Graphviz refuses a label of some thousands. */
  private static final int LONGEST_LINE = 300;

  private Diagrams() {}

  /** What is said of a node: its name and value, and then the rest. */
  static List<String> lines(Picture.Node node) {
    List<String> facts = new ArrayList<>(List.of(word(node.kind())));
    if (node.runs() > 0) {
      facts.add(node.runs() + (node.runs() == 1 ? " run" : " runs"));
    }
    if (node.status() != Picture.Status.CURRENT) {
      facts.add(word(node.status()));
    }
    if (node.edgesLeftOut() > 0) {
      facts.add(node.edgesLeftOut() + " more connected");
    }
    return List.of(
        node.name() + node.value().map(value -> " = " + value).orElse(""),
        String.join(", ", facts));
  }

  static String graphviz(List<Picture.Node> nodes) {
    StringBuilder text = new StringBuilder("digraph {\n  rankdir=LR\n");
    for (Picture.Node node : nodes) {
      String shape =
          switch (node.kind()) {
            case STATE, TRIGGER -> "box";
            case COMPUTED -> "ellipse";
            case EFFECT -> "hexagon";
            case SCOPE -> "folder";
          };
      text.append(
          "  n"
              + node.id()
              + " [shape="
              + shape
              + ", label=\""
              + label(node, Diagrams::inDot, "\\n")
              + "\"]\n");
    }
    arrows(nodes, text, "  n%s -> n%s\n", "  n%s -> n%s [style=dotted]\n");
    return text.append("}\n").toString();
  }

  static String mermaid(List<Picture.Node> nodes) {
    StringBuilder text = new StringBuilder("flowchart LR\n");
    for (Picture.Node node : nodes) {
      String quoted = '"' + label(node, Diagrams::inMermaid, "<br>") + '"';
      String shaped =
          switch (node.kind()) {
            case STATE, TRIGGER -> "[" + quoted + "]";
            case COMPUTED -> "([" + quoted + "])";
            case EFFECT -> "{{" + quoted + "}}";
            case SCOPE -> "[[" + quoted + "]]";
          };
      text.append("  n" + node.id() + shaped + "\n");
    }
    arrows(nodes, text, "  n%s --> n%s\n", "  n%s -.-> n%s\n");
    return text.toString();
  }

  private static void arrows(
      List<Picture.Node> nodes, StringBuilder text, String reads, String owns) {
    for (Picture.Node node : nodes) {
      node.sources().forEach(source -> text.append(reads.formatted(source.id(), node.id())));
      node.owner().ifPresent(owner -> text.append(owns.formatted(owner.id(), node.id())));
    }
  }

  private static String label(Picture.Node node, IntFunction<String> escape, String lineBreak) {
    return lines(node).stream()
        .map(
            line ->
                line.codePoints()
                    .limit(LONGEST_LINE)
                    .map(c -> Character.isISOControl(c) ? ' ' : c)
                    .mapToObj(escape)
                    .collect(Collectors.joining()))
        .collect(Collectors.joining(lineBreak));
  }

  /** Graphviz reads HTML's entities in any label. */
  private static String inDot(int c) {
    return c == '&' ? "&amp;" : (c == '"' || c == '\\' ? "\\" : "") + Character.toString(c);
  }

  /** Mermaid reads HTML, Markdown, formulas and directives of its own inside quotes. */
  private static String inMermaid(int c) {
    return "\"#<>&`*_$%\\:;".indexOf(c) >= 0 ? "#" + c + ";" : Character.toString(c);
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
