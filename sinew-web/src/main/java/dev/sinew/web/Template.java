package dev.sinew.web;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Graph;
import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.internal.graph.Failures;
import dev.sinew.store.Store;
import dev.sinew.ui.Component;
import dev.sinew.web.view.Html;
import dev.sinew.web.view.Node;
import dev.sinew.web.view.View;
import dev.sinew.web.wire.SerialExecutor;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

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
  private final Class<?> model;
  private final Source source;
  private final TemplateOptions options;
  private String text;
  private volatile Compiled compiled;

  private Template(Class<?> model, Source source, TemplateOptions options) {
    this.model = required(model, "Template", "model type");
    this.source = source;
    this.options = required(options, "Template", "options");
    text = source.read();
    compiled = Compiled.of(source.name(), text, model, options);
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
        Source.resource(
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
    return new Template<>(model, Source.of(required(file, "load", "file")), options);
  }

  /** Takes the HTML itself. */
  public static <M> Template<M> parse(Class<? super M> model, String html) {
    return parse(model, html, TemplateOptions.defaults());
  }

  /** As {@link #parse(Class, String)}, with options. */
  public static <M> Template<M> parse(
      Class<? super M> model, String html, TemplateOptions options) {
    return new Template<>(model, Source.of(required(html, "parse", "HTML")), options);
  }

  /**
   * Renders one consistent view of the model, with no script and no marks, and keeps no
   * subscription. It does not wait for tasks. It works in the graph of a model that is a {@code
   * Store}, and otherwise in the current one.
   *
   * @throws TemplateException if a directive fails outside any {@code z-try}
   */
  public String render(M model) {
    Graph graph =
        required(model, "render", "model") instanceof Store<?> store
            ? store.graph()
            : Graph.current();
    Plan plan = current().string();
    SerialExecutor executor =
        new SerialExecutor(Runnable::run, () -> {}); // Never released, so only this thread runs it.
    Deque<Throwable> failures = new ArrayDeque<>();
    Html out = new Html(false);
    try (Scope scope = graph.scope(Option.scheduler(executor)).onError(failures::add)) {
      scope.run(
          () -> {
            View view = new View(null);
            Plan.Site site = new Plan.Site(view, new Address(view, "").frame().with(model));
            Node root = graph.batch(() -> Component.<Node>of(() -> plan.build(site))).view();
            executor.runJobs();
            root.write(out);
          });
    }
    Throwable first = failures.poll();
    if (first != null) {
      failures.stream().filter(other -> other != first).forEach(first::addSuppressed);
      throw Failures.rethrow(first);
    }
    return out.toString();
  }

  boolean isInDevelopment() {
    return options.reloading;
  }

  boolean isReloading() {
    return options.reloading && source.file() != null;
  }

  /** It is the same object until the file is edited. While that has a mistake, this throws. */
  Compiled current() {
    if (isReloading()) {
      synchronized (source) {
        String now = source.read();
        if (!now.equals(text)) {
          compiled = Compiled.of(source.name(), now, model, options);
          text = now;
        }
      }
    }
    return compiled;
  }
}
