package dev.sinew.web.template;

import static java.util.Objects.requireNonNull;

import dev.sinew.web.TemplateException;
import dev.sinew.web.markup.Markup;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jsoup.nodes.Element;

/**
 * Knows the file and the line of each element and attribute, in a tree that is made of several
 * files.
 */
final class Positions {
  record Position(String file, int line) {
    TemplateException fault(String problem) {
      return new TemplateException(this + ": " + problem, null);
    }

    @Override
    public String toString() {
      return file + ":" + line;
    }
  }

  private record Origin(String file, Markup markup) {}

  private final IdentityHashMap<Element, Origin> origins = new IdentityHashMap<>();

  /** The attributes that a page has put on its layout's html, head or body. */
  private final IdentityHashMap<Element, Map<String, Position>> moved = new IdentityHashMap<>();

  void add(String file, Markup markup) {
    Origin origin = new Origin(file, markup);
    markup.root().forEach(element -> origins.put(element, origin));
  }

  Position of(Element element) {
    return new Position(
        requireNonNull(origins.get(element)).file,
        Math.max(1, element.sourceRange().start().lineNumber()));
  }

  Position of(Element element, String attribute) {
    Origin origin = requireNonNull(origins.get(element));
    Position elsewhere = moved.getOrDefault(element, Map.of()).get(attribute);
    return elsewhere != null
        ? elsewhere
        : new Position(origin.file, origin.markup.lineOf(element, attribute));
  }

  void noteMove(String attribute, Element from, Element to) {
    Position position = of(from, attribute);
    moved.computeIfAbsent(to, unused -> new HashMap<>()).put(attribute, position);
  }
}
