package dev.sinew.web;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A directive of your own, which a template gets through {@link TemplateOptions#directive}.
 *
 * <pre>{@code
 * Directive tooltip = (element, value) -> element.bind("title", value); // z-tooltip="hint"
 * }</pre>
 */
@FunctionalInterface
@SuppressWarnings("exports")
public interface Directive {
  /**
   * Sets up one element. It runs untracked on the tab's scheduler, holding the graph, and what it
   * makes ends when the element leaves.
   *
   * @param value evaluates the directive's expression, tracked. With none it gives null
   */
  void apply(Element element, Supplier<@Nullable Object> value);
}
