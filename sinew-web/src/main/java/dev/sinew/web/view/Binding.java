package dev.sinew.web.view;

import static java.util.Objects.requireNonNullElse;

import dev.sinew.Option;
import dev.sinew.Signals;
import dev.sinew.internal.graph.Failures;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One text, attribute or property of an element, and the value that it has now. */
public final class Binding implements Update {
  final Target target;
  private final ElementNode element;
  @Nullable Object rendered;

  /** An option, a checkbox or a radio button may stand for any object. */
  @Nullable Object value;

  private Binding(ElementNode element, Target target) {
    this.element = element;
    this.target = target;
  }

  /** Makes the effect, in the current owner. */
  public static Binding start(
      ElementNode element,
      Target target,
      String name,
      Supplier<? extends @Nullable Object> source) {
    Binding binding = new Binding(element, target);
    element.bindings.add(binding);
    Signals.effect(
        Failures.reporting(
            () -> {
              try {
                binding.set(source.get());
              } catch (Exception failure) {
                binding.set(target.onFailure());
                throw failure;
              }
            }),
        Option.named(name));
    return binding;
  }

  /** Has the element go on without it. */
  public void remove() {
    element.bindings.remove(this);
    rendered = null;
    element.changed(this);
  }

  private void set(@Nullable Object now) {
    Object next = target.render(now);
    if (!Objects.equals(rendered, next)) {
      rendered = next;
      element.changed(this);
    }
    if (target.name.equals("value") || target.kind == Target.Kind.TEXT) {
      value = target.kind == Target.Kind.TEXT ? next : now;
      element.choiceChanged();
    }
  }

  @Override
  public Phase phase() {
    return Phase.CONTENT;
  }

  @Override
  public void describe(List<List<?>> operations) {
    operations.add(
        switch (target.kind) {
          case TEXT -> List.of("text", element.number, requireNonNullElse(element.text(), ""));
          case PROPERTY -> Arrays.asList("property", element.number, target.name, rendered);
          case ATTRIBUTE, SHOWN ->
              Arrays.asList(
                  "attribute", element.number, target.name, element.attribute(target.name));
        });
  }
}
