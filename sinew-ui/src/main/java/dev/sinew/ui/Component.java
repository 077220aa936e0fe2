package dev.sinew.ui;

import static dev.sinew.internal.Arguments.required;
import static java.util.Objects.requireNonNull;

import dev.sinew.Scope;
import java.util.function.Supplier;

/**
 * A part of a user interface, whose setup has run once in a scope of its own. Toolkit modules make
 * these; a program needs this type only to bind a toolkit of its own.
 *
 * <pre>{@code
 * Component<Label> greeting = Component.of(() -> {
 *   Label label = new Label();
 *   effect(() -> label.setText("Hello, " + name.get())); // name is a prop: a signal
 *   return label;
 * });
 * window.add(greeting.view());
 * greeting.mount();
 * }</pre>
 *
 * <p>It lives until it or its owner is closed, and so does all that its setup made.
 *
 * @param <V> what the toolkit shows for it
 */
public final class Component<V> implements AutoCloseable {
  private final Lifetime lifetime;
  private final V view;

  private Component(Lifetime lifetime, V view) {
    this.lifetime = lifetime;
    this.view = view;
  }

  /**
   * Runs the setup now, untracked, in a new scope of the current owner. If it throws, that scope is
   * closed.
   */
  public static <V> Component<V> of(Supplier<? extends V> setup) {
    required(setup, "Component.of", "setup");
    Lifetime lifetime = new Lifetime();
    try {
      V view = lifetime.scope.call(setup);
      return new Component<>(
          lifetime, requireNonNull(view, "A component's setup gave null. Give what it shows."));
    } catch (Throwable failure) {
      Scope scope = lifetime.scope;
      try (scope) {
        throw failure;
      }
    }
  }

  /** Returns what the setup gave. */
  public V view() {
    return view;
  }

  /** Says that the view has been put in place. It is mounted while its parent is, too. */
  public void mount() {
    lifetime.setPlaced(true);
  }

  /** Says that the view has been taken out, though it may be put back. */
  public void unmount() {
    lifetime.setPlaced(false);
  }

  /** Unmounts the component, and closes all that it made. */
  @Override
  public void close() {
    lifetime.scope.close();
  }
}
