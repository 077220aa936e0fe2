package dev.sinew.web;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Graph;
import dev.sinew.store.Store;
import dev.sinew.web.template.TemplateLoader;
import dev.sinew.web.template.TemplateSource;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Locale;

/**
 * HTML with {@code z-} directives, checked against the type of its model.
 *
 * <pre>{@code
 * record Guest(String name) {}
 * Template<Guest> greeting = Template.parse(Guest.class, "<p z-text=\"'Hello, ' + name\"></p>");
 * String html = greeting.render(new Guest("Ada"));
 * }</pre>
 *
 * <p>A {@link Page} serves one live. A template is code: never make one from a user's text. Each
 * way of loading throws a {@link TemplateException} for a mistake.
 *
 * @param <M> the type of the model: a class, a record, a store's interface, a {@code Store} or a
 *     {@code Map}
 */
public final class Template<M> {
  final TemplateLoader loader;

  private Template(Class<?> model, TemplateSource source, TemplateOptions options) {
    loader =
        new TemplateLoader(
            required(model, "Template", "model type"),
            source,
            required(options, "Template", "options").vocabulary(),
            options.reloading);
  }

  /** Loads a resource that lies beside the model's class, or else at the root of the class path. */
  public static <M> Template<M> load(Class<? super M> model, String resource) {
    return load(model, resource, TemplateOptions.defaults());
  }

  /** As {@link #load(Class, String)}, with options. */
  public static <M> Template<M> load(
      Class<? super M> model, String resource, TemplateOptions options) {
    return new Template<>(
        model,
        TemplateSource.resource(
            required(model, "load", "model type"),
            required(resource, "load", "resource"),
            required(options, "load", "options").reloading),
        options);
  }

  /** Loads a file. */
  public static <M> Template<M> load(Class<? super M> model, Path file) {
    return load(model, file, TemplateOptions.defaults());
  }

  /** As {@link #load(Class, Path)}, with options. */
  public static <M> Template<M> load(Class<? super M> model, Path file, TemplateOptions options) {
    return new Template<>(model, TemplateSource.of(required(file, "load", "file")), options);
  }

  /** Takes the HTML itself. What it includes is looked for beside the model's class. */
  public static <M> Template<M> parse(Class<? super M> model, String html) {
    return parse(model, html, TemplateOptions.defaults());
  }

  /** As {@link #parse(Class, String)}, with options. */
  public static <M> Template<M> parse(
      Class<? super M> model, String html, TemplateOptions options) {
    return new Template<>(
        model,
        TemplateSource.of(
            required(html, "parse", "HTML"),
            model,
            required(options, "parse", "options").reloading),
        options);
  }

  /**
   * Renders one consistent view of the model, with no script and no marks, and keeps no
   * subscription. It does not wait for tasks. It works in the graph of a model that is a {@code
   * Store}, and otherwise in the current one.
   *
   * @throws TemplateException if a directive fails outside any {@code z-try}
   */
  public String render(M model) {
    return render(model, Locale.getDefault(Locale.Category.FORMAT), ZoneId.systemDefault());
  }

  /** As {@link #render(Object)}, with {@code $format} for a reader of that locale and time zone. */
  public String render(M model, Locale locale, ZoneId zone) {
    Graph graph =
        required(model, "render", "model") instanceof Store<?> store
            ? store.graph()
            : Graph.current();
    return loader
        .current()
        .render(
            graph, model, required(locale, "render", "locale"), required(zone, "render", "zone"));
  }
}
