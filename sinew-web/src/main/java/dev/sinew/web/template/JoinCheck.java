package dev.sinew.web.template;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.select.NodeVisitor;

/**
 * Checks that what came from another file can stand where it was put. Each file is sound by itself,
 * but a browser parses them as one, and would take a form out of a form, or a div out of a p. So
 * this parses the joined tags again, and compares each element's parent.
 */
final class JoinCheck implements NodeVisitor {
  private static final String NUMBER = "data-z";

  private final Set<Element> joined;
  private final StringBuilder html = new StringBuilder("<!doctype html>");
  private final List<Element> elements = new ArrayList<>();
  private final Deque<Integer> open = new ArrayDeque<>(List.of(-1));

  /** For each element that is to be checked, the number of its parent. */
  private final Map<Integer, Integer> parents = new LinkedHashMap<>();

  private int joinedDepth;

  private JoinCheck(Set<Element> joined) {
    this.joined = joined;
  }

  static void check(Document page, Set<Element> joined, Positions positions) {
    if (joined.isEmpty()) {
      return;
    }
    JoinCheck written = new JoinCheck(joined);
    page.expectFirst("html").traverse(written);
    Map<String, String> parsed = new HashMap<>();
    for (Element element : Jsoup.parse(written.html.toString()).select("[" + NUMBER + "]")) {
      parsed.putIfAbsent(element.attr(NUMBER), requireNonNull(element.parent()).attr(NUMBER));
    }
    written.parents.forEach(
        (number, parent) -> {
          if (!parent.toString().equals(parsed.get(number.toString()))) {
            Element element = written.elements.get(number);
            Element outer = written.elements.get(parent);
            throw positions
                .of(element)
                .fault(
                    "HTML allows no <"
                        + element.normalName()
                        + "> where this ends up, in the <"
                        + outer.normalName()
                        + "> of "
                        + positions.of(outer)
                        + ". "
                        + (element.nameIs("tr")
                            ? "Put a <tbody> around it."
                            : "Change one of the elements around it."));
          }
        });
  }

  /** Such a template leaves no element in the page. */
  private static boolean onlyGroups(Element element) {
    return element.nameIs("template") && element.is("[^z-]");
  }

  @Override
  public void head(Node node, int depth) {
    if (node instanceof Element element) {
      joinedDepth += joined.contains(element) ? 1 : 0;
      if (!onlyGroups(element)) {
        if (joinedDepth > 0) {
          parents.put(elements.size(), open.element());
        }
        html.append('<')
            .append(element.tagName())
            .append(' ')
            .append(NUMBER)
            .append('=')
            .append(elements.size());
        html.append(element.attr("type").equalsIgnoreCase("hidden") ? " type=hidden>" : ">");
        open.push(elements.size());
        elements.add(element);
      }
    }
  }

  @Override
  public void tail(Node node, int depth) {
    if (node instanceof Element element) {
      joinedDepth -= joined.contains(element) ? 1 : 0;
      if (!onlyGroups(element)) {
        open.pop();
        html.append(element.nameIs("br") ? "" : "</" + element.tagName() + ">");
      }
    }
  }
}
