package dev.sinew.javafx;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Scope;
import dev.sinew.ui.Children;
import dev.sinew.ui.Components;
import dev.sinew.ui.Item;
import dev.sinew.ui.toolkit.ComponentHost;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.layout.Pane;
import org.jspecify.annotations.Nullable;

/**
 * Components for JavaFX: import these and {@link Components} statically.
 *
 * <pre>{@code
 * Node greeting(Signal<String> name) {
 *   return component(() -> {                           // the setup, which runs once
 *     onMounted(() -> System.out.println("on show"));
 *     return () -> new Label("Hello, " + name.get()); // the builder, which is tracked
 *   });
 * }
 * }</pre>
 *
 * <p>Call them on the JavaFX thread, where the effects of a setup run too. A component is mounted
 * while it is in a window. It ends with its owner. One that has none, or that a handler made, ends
 * when its window is closed, and is set up anew if that is shown again.
 */
@SuppressWarnings("exports")
public final class FxComponents {
  private static final ComponentHost<Node> HOSTING = new ComponentHost<>(Fx.TOOLKIT);

  private FxComponents() {}

  /**
   * Runs the setup once, untracked, and the builder that it gives again whenever what that read has
   * changed. What a build makes ends at the next one. Returns a pane that holds the latest result.
   */
  public static Node component(Supplier<? extends Supplier<? extends Node>> setup) {
    return HOSTING.component(setup);
  }

  /** In a builder, gives a component that stays for as long as each build asks for its key. */
  public static Node child(Object key, Supplier<? extends Supplier<? extends Node>> setup) {
    return HOSTING.child(key, setup);
  }

  /** In a setup, has the hook run, untracked, after each build has been put in place. */
  public static void onBuilt(Runnable hook) {
    HOSTING.onBuilt(hook);
  }

  /** Shows a component while the tracked condition holds, and otherwise takes no room. */
  public static Node showIf(BooleanSupplier condition, Supplier<? extends Node> setup) {
    return HOSTING.showIf(condition, setup, null);
  }

  /** Shows one component or the other. */
  public static Node showIf(
      BooleanSupplier condition,
      Supplier<? extends Node> setup,
      Supplier<? extends Node> otherwise) {
    return HOSTING.showIf(condition, setup, required(otherwise, "showIf", "other setup"));
  }

  /** Shows the fallback if the content fails, as {@link Children#boundary} describes. */
  public static Node boundary(
      Supplier<? extends Node> content,
      BiFunction<? super Throwable, ? super Runnable, ? extends Node> fallback) {
    return HOSTING.boundary(content, fallback);
  }

  /**
   * Keeps a component for each item in the container, after the children that it has now, as {@link
   * Children#keyed} describes. One that moves keeps its widget and its focus.
   */
  public static <T> Scope children(
      Pane container,
      Supplier<? extends Iterable<? extends T>> items,
      Function<? super T, ? extends @Nullable Object> key,
      Function<? super Item<T>, ? extends Node> setup) {
    return HOSTING.<T>children(container, items, key, setup);
  }
}
