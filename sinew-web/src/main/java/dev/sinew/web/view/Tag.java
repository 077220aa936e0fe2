package dev.sinew.web.view;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the template says of an element, apart from its directives. All tabs share it.
 *
 * @param attributes they keep their spelling, and are looked up in any case
 * @param text what an option without a value stands for
 */
public record Tag(
    String name, Map<String, String> attributes, boolean isVoid, String text, boolean isInALabel) {
  public boolean is(String... names) {
    return Stream.of(names).anyMatch(name::equalsIgnoreCase);
  }

  public @Nullable String attribute(String wanted) {
    for (Map.Entry<String, String> each : attributes.entrySet()) {
      if (each.getKey().equalsIgnoreCase(wanted)) {
        return each.getValue();
      }
    }
    return null;
  }

  /** The type attribute, in lower case. It is empty if there is none. */
  public String type() {
    return requireNonNullElse(attribute("type"), "").toLowerCase(Locale.ROOT);
  }

  boolean isCheckable() {
    return is("input") && Set.of("checkbox", "radio").contains(type());
  }

  public boolean submits() {
    return is("button")
        ? !Set.of("button", "reset").contains(type())
        : is("input") && Set.of("submit", "image").contains(type());
  }

  /** A parser drops one line break at the start of some elements, so they get one to spare. */
  public String endOfStartTag() {
    return is("pre", "textarea", "listing") ? ">\n" : ">";
  }

  public String endTag() {
    return isVoid ? "" : "</" + name + ">";
  }
}
