package dev.sinew.ui;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.internal.Labelled;
import dev.sinew.internal.graph.Failures;
import dev.sinew.store.ListChange;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps child components in step with signals, and tells a toolkit which views to show.
 *
 * <pre>{@code
 * Children.keyed(() -> todos, Todo::id, item -> row(item),
 *     changes -> changes.forEach(change -> change.applyTo(panel.children())));
 * }</pre>
 *
 * <p>Each method makes one effect, which lasts as long as the current owner. Setups and the host
 * run in it, untracked, and what they throw goes to the nearest boundary or error handler. A
 * child's own effects wait for that effect, so they never run for a child that is about to leave.
 */
@SuppressWarnings("exports")
public final class Children {
  private Children() {}

  /**
   * Keeps a child for each item. One whose key stays keeps its component, wherever it moves. Items
   * with equal keys are matched in order.
   *
   * <p>While {@code items} gives one and the same store's list, keyed list or derived list, an edit
   * costs O(log n). Anything else is compared as a whole. A key is taken when its item arrives.
   */
  public static <T extends @Nullable Object, V> void keyed(
      Supplier<? extends Iterable<? extends T>> items,
      Function<? super T, ? extends @Nullable Object> key,
      Function<? super Item<T>, ? extends V> setup,
      Consumer<? super List<ListChange<V>>> host) {
    KeyedChildren<T, V> children =
        new KeyedChildren<T, V>(
            required(items, "keyed", "items"),
            required(key, "keyed", "key function"),
            required(setup, "keyed", "setup"),
            required(host, "keyed", "host"));
    Signals.effect(
        Failures.reporting(children::update),
        Option.named(Labelled.labelOf(items, "keyed children")));
  }

  /**
   * Keeps one child, and makes it anew whenever the tracked choice is a different one. The host is
   * given null while there is none: when the choice is null, or it or the setup has thrown.
   */
  public static <K, V> void chosen(
      Supplier<? extends @Nullable K> choice,
      Function<? super K, ? extends V> setup,
      Consumer<? super @Nullable V> host) {
    required(choice, "chosen", "choice");
    Option<Object> name = Option.named(Labelled.labelOf(choice, "chosen child"));
    Signal<Optional<K>> current =
        Signals.computed(() -> Optional.<K>ofNullable(choice.get()), name);
    required(setup, "chosen", "setup");
    required(host, "chosen", "host");
    Signals.effect(
        Failures.reporting(
            () ->
                Children.<V>show(
                    () -> {
                      K chosen = current.get().orElse(null);
                      return chosen == null ? null : Component.<V>of(() -> setup.apply(chosen));
                    },
                    host)),
        name);
  }

  /**
   * Shows the content until its setup, or an effect or a hook anywhere in it, throws. Then that is
   * closed, and the fallback is shown. It is given the failure, and what makes the content anew.
   */
  public static <V> void boundary(
      Supplier<? extends V> content,
      BiFunction<? super Throwable, ? super Runnable, ? extends V> fallback,
      Consumer<? super @Nullable V> host) {
    required(content, "boundary", "content");
    required(fallback, "boundary", "fallback");
    required(host, "boundary", "host");
    State<Optional<Throwable>> caught = Signals.state(Optional.empty());
    Runnable retry = () -> caught.set(Optional.empty());
    Signals.effect(
        Failures.reporting(
            () ->
                Children.<V>show(
                    () -> {
                      Throwable failure = caught.get().orElse(null);
                      return failure == null
                          ? Children.<V>guarded(content, caught)
                          : Component.<V>of(() -> fallback.apply(failure, retry));
                    },
                    host)),
        Option.named("error boundary"));
  }

  private static <V> @Nullable Component<V> guarded(
      Supplier<? extends V> content, State<Optional<Throwable>> caught) {
    Scope guard = Signals.scope();
    Consumer<Throwable> handler =
        failure -> {
          if (caught.peek().isEmpty() && !guard.isClosed()) {
            caught.set(Optional.of(failure));
          } else if (caught.peek().orElse(null) != failure) {
            throw Failures.rethrow(failure); // The fallback shows only one, and none may be lost.
          }
        };
    try {
      return guard.onError(handler).call(() -> Component.<V>of(content));
    } catch (Exception failure) {
      handler.accept(failure);
      return null;
    }
  }

  private static <V> void show(
      Supplier<@Nullable Component<V>> making, Consumer<? super @Nullable V> host) {
    Component<V> child = null;
    try {
      child = making.get();
    } finally {
      V view = child == null ? null : child.view();
      Signals.untracked(() -> host.accept(view));
    }
    if (child != null) {
      child.mount();
    }
  }
}
