package dev.sinew.web.view;

import static java.util.Objects.requireNonNullElse;

import dev.sinew.internal.graph.EffectNode;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Failures;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.web.expression.Frame;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One text, attribute or property of an element, its value now, and the body of the effect that
 * keeps that current.
 */
public final class Binding implements Update, Runnable {
  final Target target;
  private final ElementNode element;
  private final Function<Frame, ? extends @Nullable Object> source;
  private final Frame frame;

  /** The element's next binding. */
  @Nullable Binding next;

  @Nullable Object rendered;

  /** An option, a checkbox or a radio button may stand for any object. */
  @Nullable Object value;

  /** It has no value until it is run or started. */
  public Binding(
      ElementNode element,
      Target target,
      Function<Frame, ? extends @Nullable Object> source,
      Frame frame) {
    this.element = element;
    this.target = target;
    this.source = source;
    this.frame = frame;
    element.add(this);
  }

  /** Makes a binding of a tracked function, and starts it. */
  public static Binding start(
      ElementNode element,
      Target target,
      String name,
      Supplier<? extends @Nullable Object> source) {
    Binding binding = new Binding(element, target, unused -> source.get(), Frame.EMPTY);
    binding.start(new Traits(name, null, null));
    return binding;
  }

  /**
   * Makes the effect, in the current owner. Only on the tab's scheduler. All rows share the traits.
   */
  public void start(Traits traits) {
    Engine engine = Engines.current();
    var unused = EffectNode.start(engine, traits, this, engine.inheritedQueue(), true);
  }

  @Override
  public void run() {
    try {
      set(source.apply(frame));
    } catch (Exception failure) {
      set(target.onFailure());
      Failures.reportHere(failure);
    }
  }

  /** Has the element go on without it. */
  public void remove() {
    element.remove(this);
    rendered = null;
    resend();
  }

  /** Has the client told the value, whatever it has. */
  public void resend() {
    element.changed(this);
  }

  private void set(@Nullable Object now) {
    Object shown = target.render(now);
    if (!Objects.equals(rendered, shown)) {
      rendered = shown;
      resend();
      if (target.opensADialog() && !element.isClosedDialog()) {
        element.listeners().allowClosing();
      }
    }
    if (target.kind == Target.Kind.TEXT || target.name.equals("value")) {
      value = target.kind == Target.Kind.TEXT ? shown : now;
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
