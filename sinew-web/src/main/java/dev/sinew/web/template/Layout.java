package dev.sinew.web.template;

import dev.sinew.web.expression.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;

/** Puts a page into the slots of its layout. */
final class Layout {
  private final Positions positions;
  private final DirectiveUse use;
  private final Set<Element> joined;

  /** The elements that are put into a slot are added to {@code joined}. */
  Layout(Positions positions, DirectiveUse use, Set<Element> joined) {
    this.positions = positions;
    this.use = use;
    this.joined = joined;
  }

  void fill(Document layout, Document page) {
    Map<String, Element> slots = slotsOf(layout);
    requireSlotsAtTheTop(page, slots.keySet());
    if (page.selectFirst("head title, body > template[slot] > title") != null) {
      layout.head().select("title").remove();
    }
    Map<String, List<Node>> contents = new HashMap<>();
    for (Node node :
        Stream.concat(page.head().select("> [slot]").stream(), page.body().childNodes().stream())
            .toList()) {
      String name = node instanceof Element ? node.attr("slot") : "";
      if (!slots.containsKey(name) && TemplateFiles.isContent(node)) {
        throw name.isEmpty()
            ? use.fault(
                "That layout has no place for the page's content. Put a <slot></slot> in it.")
            : positions
                .of((Element) node, "slot")
                .fault(
                    use.value()
                        + " has no slot '"
                        + name
                        + "'."
                        + Suggestions.among(
                            name, slots.keySet().stream().filter(each -> !each.isEmpty()).toList())
                        + " Add <slot name=\""
                        + name
                        + "\"></slot> to it.");
      }
      contents.computeIfAbsent(name, unused -> new ArrayList<>()).add(node);
    }
    slots.forEach((name, slot) -> fill(slot, contents.getOrDefault(name, List.of())));
    layout.head().appendChildren(List.copyOf(page.head().childNodes()));
    for (String name : List.of("html", "head", "body")) {
      mergeAttributes(page.expectFirst(name), layout.expectFirst(name));
    }
  }

  /** Further down, the attribute would do nothing, unless it is for a web component around it. */
  private void requireSlotsAtTheTop(Document page, Set<String> names) {
    for (Element element : page.select("[slot]:not(head > *, body > *)")) {
      if (names.contains(element.attr("slot"))
          && element.parents().stream().noneMatch(each -> each.normalName().contains("-"))) {
        throw positions
            .of(element, "slot")
            .fault(
                "Only an element at the top of the page can fill a slot. Move this one there, or put its 'slot' on the outermost element around it.");
      }
    }
  }

  /** A slot in a template with no directive belongs to a web component. */
  private Map<String, Element> slotsOf(Document layout) {
    for (Element title : layout.head().select("title")) {
      if (title.text().contains("<slot")) {
        throw positions
            .of(title)
            .fault(
                "A <title> holds only text. Remove the <slot>: a page's own <title> replaces this one.");
      }
    }
    Map<String, Element> slots = new LinkedHashMap<>();
    for (Element slot : layout.select("slot")) {
      if (slot.closest("template:not([^z-])") == null
          && slots.put(slot.attr("name"), slot) != null) {
        throw positions
            .of(slot)
            .fault("A layout can have each slot once. Give this one another name.");
      }
    }
    return slots;
  }

  /** A slot that gets nothing keeps what it has. */
  private void fill(Element slot, List<Node> content) {
    if (content.stream().anyMatch(TemplateFiles::isContent)) {
      slot.empty().appendChildren(content);
      for (Element top : slot.children()) {
        top.removeAttr("slot");
        joined.add(top);
        if (top.nameIs("template") && top.attributesSize() == 0) {
          joined.addAll(top.children());
          top.unwrap();
        }
      }
    }
    // A slot of an inner layout may itself fill one of the outer layout.
    if (slot.is("[^z-], html[z-layout] > * > [slot]")) {
      slot.tagName("template").removeAttr("name");
    } else if (slot.hasParent()) {
      slot.unwrap();
    }
  }

  private void mergeAttributes(Element from, Element to) {
    for (Attribute attribute : from.attributes()) {
      String key = attribute.getKey();
      if (key.regionMatches(true, 0, "z-", 0, 2) && to.hasAttr(key)) {
        throw positions
            .of(from, key)
            .fault(
                use.value()
                    + " has a "
                    + key
                    + " on its <"
                    + to.normalName()
                    + "> too. Move one to another element.");
      }
      to.attr(
          key,
          key.equals("class")
              ? (to.attr(key) + " " + attribute.getValue()).strip()
              : attribute.getValue());
      positions.noteMove(key, from, to);
    }
  }
}
