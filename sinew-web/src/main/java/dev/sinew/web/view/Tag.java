package dev.sinew.web.view;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the template says of an element, apart from its directives. All tabs share it. */
public final class Tag {
  private final String name;
  private final String lowerName;
  private final Map<String, String> attributes;
  private final Map<String, String> sorted = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final boolean isVoid;
  private final String text;
  private final boolean isInALabel;

  // These are asked for each element of each row, so they are worked out once.
  private final String type;
  private final boolean submits;
  private final String endOfStartTag;
  private final String endTag;
  final boolean isOption;

  /** Whether the state of a form decides any of its attributes or its content. */
  final boolean dependsOnAForm;

  /** The start tag up to its last attribute. */
  final String opening;

  /**
   * Describes an element.
   *
   * @param attributes they keep their spelling, and are looked up in any case
   * @param text what an option without a value stands for
   */
  public Tag(
      String name,
      Map<String, String> attributes,
      boolean isVoid,
      String text,
      boolean isInALabel) {
    this.name = name;
    this.attributes = attributes;
    this.isVoid = isVoid;
    this.text = text;
    this.isInALabel = isInALabel;
    lowerName = name.toLowerCase(Locale.ROOT);
    sorted.putAll(attributes);
    type = requireNonNullElse(attribute("type"), "").toLowerCase(Locale.ROOT);
    submits =
        is("button")
            ? !Set.of("button", "reset").contains(type)
            : is("input") && Set.of("submit", "image").contains(type);
    // A parser drops one line break at the start of some elements, so they get one to spare.
    endOfStartTag = is("pre", "textarea", "listing") ? ">\n" : ">";
    endTag = isVoid ? "" : "</" + name + ">";
    isOption = is("option");
    dependsOnAForm = is("option", "form", "textarea");
    Html start = new Html(false).raw("<" + name);
    sorted.forEach(start::attribute);
    opening = start.toString();
  }

  public String name() {
    return name;
  }

  public Map<String, String> attributes() {
    return attributes;
  }

  /** Returns a copy to change, sorted by name. */
  Map<String, @Nullable String> copyAttributes() {
    Map<String, @Nullable String> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    copy.putAll(sorted);
    return copy;
  }

  boolean isVoid() {
    return isVoid;
  }

  String text() {
    return text;
  }

  boolean isInALabel() {
    return isInALabel;
  }

  /** The names are in lower case. */
  public boolean is(String... names) {
    for (String each : names) {
      if (lowerName.equals(each)) {
        return true;
      }
    }
    return false;
  }

  public @Nullable String attribute(String wanted) {
    return sorted.get(wanted);
  }

  /** The type attribute, in lower case. It is empty if there is none. */
  public String type() {
    return type;
  }

  boolean isCheckable() {
    return is("input") && Set.of("checkbox", "radio").contains(type);
  }

  public boolean submits() {
    return submits;
  }

  public String endOfStartTag() {
    return endOfStartTag;
  }

  public String endTag() {
    return endTag;
  }
}
