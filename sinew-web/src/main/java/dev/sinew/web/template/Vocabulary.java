package dev.sinew.web.template;

import dev.sinew.web.view.ElementNode;
import dev.sinew.web.view.Tag;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a template can use beyond the built-in directives.
 *
 * @param eventType the class of {@code $event}, which {@code event} makes from what a client sent
 */
public record Vocabulary(
    Map<String, CustomDirective> directives,
    Class<?> eventType,
    Function<Map<?, ?>, Object> event) {
  /** A user's directive. */
  public interface CustomDirective {
    void apply(Tag tag, ElementNode element, Supplier<@Nullable Object> value);
  }

  /** The names that a user's directive cannot have. */
  public static final Set<String> RESERVED =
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

  /** These give way to a user's directive of the same name. Any new directive belongs here. */
  private static final Set<String> REPLACEABLE =
      Set.of(
          "z-include",
          "z-layout",
          "z-error",
          "z-progress",
          "z-converter",
          "z-busy",
          "z-modal",
          "z-confirm",
          "z-hook",
          "z-ignore");

  boolean isCustom(String name) {
    return directives.containsKey(name);
  }

  boolean has(String name) {
    return RESERVED.contains(name) || REPLACEABLE.contains(name) || isCustom(name);
  }

  List<String> names() {
    return Stream.of(RESERVED, REPLACEABLE, directives.keySet())
        .flatMap(Set::stream)
        .distinct()
        .toList();
  }
}
