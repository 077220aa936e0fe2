package dev.sinew.ui.toolkit;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Effect;
import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.internal.graph.Failures;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Effects that follow their widget in and out of windows. Safe from any thread. */
public final class Bindings {
  /** Widgets that count as in a window while any of them is. */
  public record AnyOf(List<?> widgets) {}

  private Bindings() {}

  public static <W, T extends @Nullable Object> Scope bind(
      Toolkit<?> toolkit,
      W widget,
      BiConsumer<? super W, ? super T> setter,
      Supplier<? extends T> value) {
    required(widget, "bind", "widget");
    required(setter, "bind", "setter");
    required(value, "bind", "value");
    Scope scope = toolkit.scope();
    follow(
        toolkit,
        scope,
        widget,
        () -> {
          T now = value.get();
          Signals.untracked(() -> setter.accept(widget, now)); // It calls the widget's listeners.
        });
    return scope;
  }

  /** Runs the body once for a start, and as an effect whenever the widget is in a window. */
  static void follow(Toolkit<?> toolkit, Scope scope, Object widget, Runnable body) {
    Runnable reporting = Failures.reporting(body);
    watch(
        toolkit,
        scope,
        widget,
        new Consumer<>() {
          private @Nullable Effect running;

          @Override
          public void accept(Boolean isPresent) {
            if (isPresent) {
              running =
                  scope.call(
                      () ->
                          Signals.effect(
                              reporting,
                              Option.named("binding of " + widget.getClass().getSimpleName())));
            } else if (running != null) {
              running.close();
            } else {
              scope.run(() -> Signals.batch(reporting)); // Untracked, so it starts no sensor.
            }
          }
        });
  }

  /**
   * Tells whether the widget is in a window, at first and at each change. Leaving is told a moment
   * later, and not at all if it is back by then: a widget that only changes its parent stays.
   */
  static void watch(Toolkit<?> toolkit, Scope scope, Object widget, Consumer<Boolean> listener) {
    Handlers.<Boolean>attach(
        toolkit,
        scope,
        link ->
            widget instanceof AnyOf group
                ? watchAny(toolkit, group.widgets, link)
                : toolkit.watchPresence(widget, link),
        new Consumer<>() {
          private @Nullable Boolean told;
          private boolean latest;

          @Override
          public void accept(Boolean isPresent) {
            boolean isLeaving = latest && !isPresent;
            latest = isPresent;
            if (isLeaving) {
              toolkit.scheduler().execute(this::tell);
            } else if (isPresent || told == null) {
              tell();
            }
          }

          private void tell() {
            if (!Objects.equals(told, latest) && !scope.isClosed()) {
              told = latest;
              listener.accept(latest);
            }
          }
        });
  }

  private static Runnable watchAny(
      Toolkit<?> toolkit, List<?> widgets, Consumer<Boolean> listener) {
    BitSet present = new BitSet();
    List<Runnable> stops = new ArrayList<>();
    for (Object widget : widgets) {
      int index = stops.size();
      stops.add(
          toolkit.watchPresence(
              widget,
              isPresent -> {
                present.set(index, isPresent);
                listener.accept(!present.isEmpty());
              }));
    }
    return () -> stops.forEach(Runnable::run);
  }
}
