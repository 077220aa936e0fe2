package dev.sinew.web;

import static dev.sinew.internal.Arguments.required;
import static java.util.Objects.requireNonNull;

import dev.sinew.Effect;
import dev.sinew.Signals;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.web.expression.Values;
import dev.sinew.web.template.EventModifiers;
import dev.sinew.web.view.Binding;
import dev.sinew.web.view.ElementNode;
import dev.sinew.web.view.Listeners;
import dev.sinew.web.view.Tag;
import dev.sinew.web.view.Target;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An element of one tab, as Java code can reach it: from {@link Tab#element}, or in a {@link
 * Directive}.
 *
 * <pre>{@code
 * tab.element("clock").bind("textContent", clock(Duration.ofSeconds(1)));
 * }</pre>
 *
 * <p>What is set up here lasts until its effect is closed, or else as long as the tab or the
 * directive. It applies whenever the element is on the page.
 */
@SuppressWarnings("exports")
public final class Element {
  private final Tag tag;
  private final Supplier<Optional<ElementNode>> node;
  private final ScopeNode owner;
  private final Executor tab;

  Element(Tag tag, Supplier<Optional<ElementNode>> node, ScopeNode owner) {
    this.tag = tag;
    this.node = node;
    this.owner = owner;
    tab = owner.call(() -> requireNonNull(Engines.current().inheritedQueue()).executor());
  }

  /**
   * Does what {@code z-bind:name} does, with a signal or a tracked function. "textContent" sets the
   * text, and a name that ends in ".prop" sets a property.
   *
   * @throws IllegalArgumentException for a name that a template could not bind either
   */
  public Effect bind(String name, Supplier<? extends @Nullable Object> value) {
    Target target = Target.named(tag, required(name, "bind", "name"));
    required(value, "bind", "value");
    return whilePresent(
        element ->
            Binding.start(element, target, "binding of " + name, () -> Values.open(value.get()))
                ::remove);
  }

  /**
   * Does what {@code z-on:event} does, modifiers included. The handler runs on the tab's scheduler
   * without holding the graph, so it may block.
   */
  public Effect on(String event, Consumer<? super DomEvent> handler) {
    String written = EventModifiers.forClient(required(event, "on", "event"), true);
    required(handler, "on", "handler");
    return whilePresent(
        element ->
            element
                .listeners()
                .add(
                    new Listeners.Calling(
                        written, data -> owner.run(() -> handler.accept(new DomEvent(data))))));
  }

  /** Moves the focus here, if the element is on the page after the writes made so far. */
  public void focus() {
    // As a post, so that it comes after the effects that an open batch is about to queue.
    owner
        .engine()
        .post(
            () ->
                Engine.outside(() -> tab.execute(() -> node.get().ifPresent(ElementNode::focus))));
  }

  private Effect whilePresent(Function<ElementNode, Runnable> attach) {
    return owner.call(
        () ->
            Signals.effect(
                () ->
                    node.get()
                        .ifPresent(
                            element -> {
                              Runnable detach = attach.apply(element);
                              Signals.onCleanup(
                                  () -> tab.execute(detach)); // Any thread may close it.
                            })));
  }
}
