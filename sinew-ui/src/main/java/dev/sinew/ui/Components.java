package dev.sinew.ui;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Key;
import dev.sinew.Signal;
import dev.sinew.Signals;

/**
 * What a component's setup can ask for: import these statically.
 *
 * <pre>{@code
 * provide(THEME, theme);
 * onMounted(() -> presence.add(user));
 * onUnmounted(() -> presence.remove(user));
 * }</pre>
 *
 * <p>Hooks run as effects do: on the view's scheduler, holding the graph. They are not tracked.
 * Each method throws an {@link IllegalStateException} outside a component.
 */
public final class Components {
  private Components() {}

  /** Runs the hook whenever the component comes on show. What it makes closes when that ends. */
  public static void onMounted(Runnable hook) {
    required(hook, "onMounted", "hook");
    whileMounted("onMounted", () -> Signals.untracked(hook));
  }

  /** Runs the hook whenever a mounted component is taken out or closed. */
  public static void onUnmounted(Runnable hook) {
    required(hook, "onUnmounted", "hook");
    whileMounted("onUnmounted", () -> Signals.onCleanup(hook));
  }

  /** Makes the value what {@link Signals#inject} gives in this component and in all inside it. */
  public static <T> void provide(Key<T> key, T value) {
    Lifetime.current("provide").scope.provide(key, value);
  }

  private static void whileMounted(String method, Runnable code) {
    Signal<Boolean> mounted = Signals.computed(Lifetime.current(method)::isMounted);
    Signals.effect(
        () -> {
          if (mounted.get()) {
            code.run();
          }
        });
  }
}
