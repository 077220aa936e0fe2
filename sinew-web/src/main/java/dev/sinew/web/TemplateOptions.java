package dev.sinew.web;

import static dev.sinew.internal.Arguments.required;

import java.util.HashMap;
import java.util.Map;

/**
 * How a template is loaded. Each method gives a changed copy.
 *
 * <pre>{@code
 * Template.load(Shop.class, "shop.html", TemplateOptions.defaults().directive("z-money", money));
 * }</pre>
 */
public final class TemplateOptions {
  final Map<String, Directive> directives;
  final boolean reloading;

  private TemplateOptions(Map<String, Directive> directives, boolean reloading) {
    this.directives = directives;
    this.reloading = reloading;
  }

  /** Gives the default options. */
  public static TemplateOptions defaults() {
    return new TemplateOptions(Map.of(), Boolean.getBoolean("sinew.dev"));
  }

  /**
   * Adds a directive of your own.
   *
   * @param name the attribute, such as "z-money"
   */
  public TemplateOptions directive(String name, Directive directive) {
    if (!required(name, "directive", "name").matches("z-[a-z][-a-z0-9]*")) {
      throw new IllegalArgumentException(
          "'" + name + "' cannot name a directive. Write it in lower case, starting with 'z-'.");
    } else if (Marked.BUILT_IN.contains(name) || directives.containsKey(name)) {
      throw new IllegalArgumentException(
          "There is a directive '" + name + "' already. Choose another name.");
    }
    Map<String, Directive> more = new HashMap<>(directives);
    more.put(name, required(directive, "directive", "directive"));
    return new TemplateOptions(Map.copyOf(more), reloading);
  }

  /**
   * Switches development mode on or off. In it, an edited file is loaded again, its tabs start
   * afresh, a mistake is shown in the browser, and a value in double braces or an event that the
   * server drops is logged as a warning. The default is the system property {@code sinew.dev}.
   */
  public TemplateOptions reloading(boolean on) {
    return new TemplateOptions(directives, on);
  }
}
