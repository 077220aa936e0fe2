package dev.sinew.web;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.web.template.Plan;
import dev.sinew.web.template.Vocabulary;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * How a template is loaded. Each method returns a changed copy.
 *
 * <pre>{@code
 * Template.load(Shop.class, "shop.html", TemplateOptions.defaults().directive("z-money", money));
 * }</pre>
 */
public final class TemplateOptions {
  private final Map<String, Directive> directives;
  final boolean reloading;

  private TemplateOptions(Map<String, Directive> directives, boolean reloading) {
    this.directives = directives;
    this.reloading = reloading;
  }

  /** Returns the default options. */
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
    } else if (Vocabulary.RESERVED.contains(name) || directives.containsKey(name)) {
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

  @SuppressWarnings("NullAway") // It misses the nullable argument in a lambda's inferred type.
  Vocabulary vocabulary() {
    Map<String, Vocabulary.CustomDirective> custom = new HashMap<>();
    directives.forEach(
        (name, directive) ->
            custom.put(
                name,
                (tag, node, value) ->
                    directive.apply(
                        new Element(tag, () -> Optional.of(node), Plan.owner()), value)));
    return new Vocabulary(custom, DomEvent.class, DomEvent::new);
  }
}
