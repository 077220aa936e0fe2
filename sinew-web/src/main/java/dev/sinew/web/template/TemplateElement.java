package dev.sinew.web.template;

import dev.sinew.web.expression.Suggestions;
import dev.sinew.web.view.Tag;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Attribute;
import org.jspecify.annotations.Nullable;

/** An element of a template, and those of its directives that have not been dealt with yet. */
final class TemplateElement {
  static final String NO_ELEMENT = "A <template> is no element of the page. Put this on one.";

  private static final Set<String> WITH_A_SUFFIX =
      Set.of("z-bind", "z-on", "z-intersect", "z-hook");
  private static final Map<String, String> MODIFIERS =
      Map.of("z-model", ".lazy", "z-for", ".virtual");
  private static final Pattern DIRECTIVE = Pattern.compile("(?i)(z-[^:.]*)(.*)");
  private static final Pattern OF_ANOTHER_LIBRARY = Pattern.compile("(?:@|:)[a-z].*");

  final org.jsoup.nodes.Element element;
  final Tag tag;
  final Positions.Position position;
  final List<DirectiveUse> directives = new ArrayList<>();

  TemplateElement(org.jsoup.nodes.Element element, Positions positions, Vocabulary vocabulary) {
    this.element = element;
    position = positions.of(element);
    Map<String, String> attributes = new LinkedHashMap<>();
    for (Attribute attribute : element.attributes()) {
      String key = attribute.getKey();
      Matcher directive = DIRECTIVE.matcher(key);
      boolean isDirective = directive.matches();
      String name = isDirective ? directive.group(1).toLowerCase(Locale.ROOT) : key;
      DirectiveUse use =
          new DirectiveUse(
              positions.of(element, key),
              name,
              isDirective ? directive.group(2) : "",
              attribute.getValue(),
              vocabulary.isCustom(name));
      if (isDirective) {
        add(use, vocabulary);
      } else if (key.matches("(?i)data-z(-.*)?")) {
        throw use.fault("Sinew's own marks start with 'data-z'. Choose another name.");
      } else if (OF_ANOTHER_LIBRARY.matcher(key).matches()) {
        throw use.fault(
            "Write this in full, as "
                + (key.startsWith("@") ? "z-on:" : "z-bind:")
                + key.substring(1)
                + ".");
      } else {
        attributes.put(key, attribute.getValue());
      }
    }
    addMarks(attributes);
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

  /**
   * Adds the attributes that never change, and takes the directives that need no more than those.
   */
  private void addMarks(Map<String, String> attributes) {
    DirectiveUse offline = find("z-offline");
    for (DirectiveUse directive : List.copyOf(directives)) {
      if (directive.is("z-offline") || directive.is("z-busy")) {
        if (directive.is("z-busy") && offline != null) {
          throw directive.fault(
              "z-offline shows and hides this element too. Remove one of the two.");
        } else if (directive.is("z-busy") && element.nameIs("template")) {
          throw directive.fault(NO_ELEMENT);
        }
        directives.remove(directive.withoutValue());
        attributes.put("hidden", "");
        attributes.put(directive.is("z-busy") ? "data-z-busy" : "data-z-notice", "");
      } else if (directive.is("z-ignore")) {
        attributes.put("data-z-ignore", directive.withoutValue().value().strip());
      } else if (directive.is("z-hook")) {
        attributes.put("data-z-hook", directive.argument("chart"));
      } else if (directive.is("z-model") && !directive.suffix().isEmpty()) {
        attributes.put("data-z-lazy", "");
      } else if (directive.is("z-error") && !element.hasAttr("role")) {
        attributes.putIfAbsent("aria-live", "polite");
      }
    }
  }

  private void add(DirectiveUse directive, Vocabulary vocabulary) {
    String name = directive.name();
    String modifier = MODIFIERS.get(name);
    if (!vocabulary.has(name)) {
      throw directive.fault(
          "There is no such directive." + Suggestions.among(name, vocabulary.names()));
    } else if (!directive.suffix().isEmpty()
        && (directive.isCustom() || !WITH_A_SUFFIX.contains(name))
        && !directive.suffix().equals(modifier)) {
      throw directive.fault(
          name
              + " takes nothing after its name"
              + (modifier == null ? "" : " but " + modifier)
              + ". Remove '"
              + directive.suffix()
              + "'.");
    } else if ((modifier != null || directive.is("z-hook")) && has(name)) {
      throw directive.fault("An element can have one " + name + ". Remove one of the two.");
    }
    directives.add(directive);
  }

  /** Returns the expression of an element's z-model, or null if it has none. */
  static @Nullable String modelOf(org.jsoup.nodes.Element element) {
    for (String key : List.of("z-model", "z-model.lazy")) {
      if (element.hasAttr(key)) {
        return element.attr(key);
      }
    }
    return null;
  }

  boolean has(String name) {
    return find(name) != null;
  }

  @Nullable DirectiveUse find(String name) {
    return directives.stream().filter(each -> each.is(name)).findFirst().orElse(null);
  }

  @Nullable DirectiveUse take(String name) {
    DirectiveUse found = find(name);
    directives.remove(found);
    return found;
  }
}
