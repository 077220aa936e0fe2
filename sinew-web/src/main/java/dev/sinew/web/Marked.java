package dev.sinew.web;

import dev.sinew.web.expression.Suggestions;
import dev.sinew.web.markup.Markup;
import dev.sinew.web.view.Tag;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Attribute;
import org.jspecify.annotations.Nullable;

/** An element of a template, and those of its directives that have not been dealt with yet. */
final class Marked {
  static final Set<String> BUILT_IN =
      Set.of(
          "z-text",
          "z-show",
          "z-if",
          "z-else-if",
          "z-else",
          "z-for",
          "z-key",
          "z-bind",
          "z-model",
          "z-on",
          "z-state",
          "z-lazy",
          "z-intersect",
          "z-focus",
          "z-try",
          "z-catch",
          "z-offline");

  private static final Set<String> WITH_A_SUFFIX = Set.of("z-bind", "z-on", "z-intersect");
  private static final Pattern DIRECTIVE = Pattern.compile("(?i)(z-[^:.]*)(.*)");
  private static final Pattern OF_ANOTHER_LIBRARY = Pattern.compile("(?:@|:)[a-z].*");

  final org.jsoup.nodes.Element element;
  final Tag tag;
  final String place;
  final List<Written> directives = new ArrayList<>();

  Marked(String file, Markup markup, org.jsoup.nodes.Element element, Set<String> custom) {
    this.element = element;
    int line = Math.max(1, element.sourceRange().start().lineNumber());
    place = file + ":" + line;
    Map<String, String> attributes = new LinkedHashMap<>();
    for (Attribute attribute : element.attributes()) {
      String key = attribute.getKey();
      int at = markup.lineOf(element, key);
      Matcher directive = DIRECTIVE.matcher(key);
      if (directive.matches()) {
        add(
            new Written(
                file,
                at,
                directive.group(1).toLowerCase(Locale.ROOT),
                directive.group(2),
                attribute.getValue()),
            custom);
      } else if (key.matches("(?i)data-z(-.*)?")) {
        throw new Written(file, at, key, "", attribute.getValue())
            .fault("Sinew's own marks start with 'data-z'. Choose another name.");
      } else if (OF_ANOTHER_LIBRARY.matcher(key).matches()) {
        throw new Written(file, at, key, "", attribute.getValue())
            .fault(
                "Write this in full, as "
                    + (key.startsWith("@") ? "z-on:" : "z-bind:")
                    + key.substring(1)
                    + ".");
      } else {
        attributes.put(key, attribute.getValue());
      }
    }
    Written offline = take("z-offline");
    if (offline != null) {
      offline.withoutValue();
      attributes.put("hidden", "");
      attributes.put("data-z-notice", "");
    }
    boolean isVoid =
        element.tag().isEmpty()
            && element.tag().namespace().equals(org.jsoup.parser.Parser.NamespaceHtml);
    tag =
        new Tag(
            element.tagName(),
            attributes,
            isVoid,
            element.nameIs("option") ? element.text() : "",
            element.nameIs("input") && element.closest("label") != null);
  }

  static List<String> namesWith(Set<String> custom) {
    return Stream.concat(BUILT_IN.stream(), custom.stream()).toList();
  }

  private void add(Written directive, Set<String> custom) {
    if (!BUILT_IN.contains(directive.name()) && !custom.contains(directive.name())) {
      throw directive.fault(
          "There is no such directive." + Suggestions.among(directive.name(), namesWith(custom)));
    } else if (!directive.suffix().isEmpty() && !WITH_A_SUFFIX.contains(directive.name())) {
      throw directive.fault(
          directive.name() + " takes nothing after its name. Remove '" + directive.suffix() + "'.");
    }
    directives.add(directive);
  }

  boolean has(String name) {
    return directives.stream().anyMatch(each -> each.name().equals(name));
  }

  @Nullable Written take(String name) {
    Written found =
        directives.stream().filter(each -> each.name().equals(name)).findFirst().orElse(null);
    directives.remove(found);
    return found;
  }
}
