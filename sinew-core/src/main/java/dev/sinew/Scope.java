package dev.sinew;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Owner;
import dev.sinew.internal.graph.ScopeNode;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A lifetime: it closes the effects, scopes and cleanups that were made in it.
 *
 * <pre>{@code
 * Scope screen = scope().provide(THEME, "dark").onError(log::add);
 * screen.run(() -> effect(() -> paint(inject(THEME), model.get())));
 * screen.close();
 * }</pre>
 *
 * <p>A scope lives until it or its owner is closed, or its owner reruns. What is made in it after
 * that is closed at once, so an effect made there never runs.
 */
@SuppressWarnings("exports")
public final class Scope implements AutoCloseable {
  final ScopeNode node;

  Scope(ScopeNode node) {
    this.node = node;
  }

  static Scope open(Engine engine, @Nullable Owner parent, Option<?>[] options) {
    Settings settings = Settings.of("scope", Settings.FOR_SCOPE, options);
    return new Scope(
        ScopeNode.open(engine, settings.traits(), "Scope", parent, settings.queue(engine)));
  }

  /**
   * Runs code on this thread, untracked, with this scope as its owner and in this scope's graph.
   * This is not a batch and does not hold the graph, so the code may block. What it throws goes to
   * the caller.
   */
  public void run(Runnable code) {
    node.run(required(code, "run", "code"));
  }

  /** As {@link #run}, and returns the result. */
  public <R extends @Nullable Object> R call(Supplier<R> code) {
    return node.call(required(code, "call", "code"));
  }

  /**
   * Closes the resource when this scope closes, and gives it back. A checked exception from it
   * becomes the cause of an {@link IllegalStateException}.
   */
  public <C extends AutoCloseable> C own(C resource) {
    node.own(required(resource, "own", "resource"));
    return resource;
  }

  /**
   * Sets the handler for what effects and cleanups in this scope throw, at any depth, in place of
   * any earlier one. It runs untracked, on the thread of the failure, and holds the graph. What it
   * throws goes to the next handler outwards.
   *
   * @return this scope
   */
  public Scope onError(Consumer<? super Throwable> handler) {
    node.ownContext().onError(required(handler, "onError", "handler"));
    return this;
  }

  /**
   * Makes the value what {@link Signals#inject} gives for the key in this scope, at any depth. This
   * reruns nothing: for a value that changes, provide a signal.
   *
   * @return this scope
   */
  public <T> Scope provide(Key<T> key, T value) {
    node.ownContext().provide(required(key, "provide", "key"), required(value, "provide", "value"));
    return this;
  }

  /** Closes what this scope owns, last first, in the way of {@link Effect#close}. */
  @Override
  public void close() {
    node.close();
  }

  /** Whether the scope has been closed. This is not tracked. */
  public boolean isClosed() {
    return node.isClosed();
  }

  @Override
  public String toString() {
    return node.toString();
  }
}
