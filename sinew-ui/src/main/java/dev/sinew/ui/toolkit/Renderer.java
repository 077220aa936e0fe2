package dev.sinew.ui.toolkit;

import static java.util.Objects.requireNonNull;

import dev.sinew.Key;
import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.ScopeNode;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.ui.Components;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a component's builder again when what it read changes, and shows the result. The builder is
 * in a computed, which the render effect reads. So a component that comes back to a window is
 * rebuilt only if something has changed. For the UI thread.
 */
final class Renderer<W> {
  private record Child<W>(Scope scope, W widget) {}

  /**
   * The result of one build. Each build makes a new one, so it is shown even if the widget is the
   * same.
   */
  private record Built<W>(W widget, Runnable refocus) {}

  private static final Key<Optional<Renderer<?>>> NEAREST = Key.of("renderer", Optional.empty());

  private final Toolkit<W> toolkit;
  private final W host;
  private final Engine engine = Engines.current();
  private final List<Runnable> hooks = new ArrayList<>(0);
  private final Map<@Nullable Object, Child<W>> children = new HashMap<>();

  /** The keys that the builder has asked for. Null while it is not running. */
  private @Nullable Set<@Nullable Object> wanted;

  private @Nullable ScopeNode ofChildren;
  private @Nullable ScopeNode ofBuild;
  private @Nullable Built<W> shown;

  Renderer(Toolkit<W> toolkit, W host) {
    this.toolkit = toolkit;
    this.host = host;
  }

  @SuppressWarnings("unchecked") // One toolkit has one type of widget.
  static <W> Renderer<W> current(Toolkit<W> toolkit, String method) {
    return (Renderer<W>)
        Signals.inject(NEAREST)
            .filter(renderer -> renderer.toolkit == toolkit)
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        method + "() was called outside any component(). Call it in one."));
  }

  /** Runs the setup, and starts to render. Call it in the component's scope. */
  void start(Supplier<? extends Supplier<? extends W>> setup) {
    Components.provide(NEAREST, Optional.of(this));
    Supplier<? extends W> builder =
        requireNonNull(setup.get(), "A component's setup gave null. Give its builder.");
    Signal<Built<W>> built = Signals.computed(() -> build(builder), Option.identityEquality());
    Scope scope = Signals.scope();
    Bindings.follow(toolkit, scope, host, () -> show(built.get(), scope));
  }

  void onBuilt(Runnable hook) {
    hooks.add(hook);
  }

  W child(Object given, Supplier<W> making) {
    Object key = Rows.keyFor(given);
    if (wanted == null) {
      throw new IllegalStateException("child() is for a builder. In a setup, call component().");
    } else if (!wanted.add(key)) {
      throw new IllegalArgumentException(
          "A builder asked for the child '" + given + "' twice. Give each child a key of its own.");
    }
    Child<W> child = children.get(key);
    if (child == null) {
      Scope scope = requireNonNull(ofChildren).call(Signals::scope);
      child = new Child<>(scope, scope.call(making));
      children.put(key, child);
    }
    return child.widget;
  }

  private Built<W> build(Supplier<? extends W> builder) {
    Runnable refocus = toolkit.keepFocus(host);
    if (ofBuild != null) {
      ofBuild.close();
    }
    ofChildren = ofChildren != null ? ofChildren : ScopeNode.openBehindRunning(engine);
    ofBuild = ScopeNode.openBehindRunning(engine);
    Set<@Nullable Object> asked = new HashSet<>();
    wanted = asked;
    try {
      W widget =
          requireNonNull(
              engine.ownedBy(ofBuild, builder),
              "A component's builder gave null. Give a widget, or use showIf().");
      Signals.untracked(
          () ->
              List.copyOf(children.keySet()).stream()
                  .filter(key -> !asked.contains(key))
                  .forEach(this::drop));
      return new Built<>(widget, refocus);
    } finally {
      wanted = null;
    }
  }

  private void drop(@Nullable Object key) {
    Child<W> child = requireNonNull(children.remove(key));
    toolkit.detach(child.widget);
    child.scope.close();
  }

  @SuppressWarnings("ReferenceEquality") // An equal one is still another build.
  private void show(Built<W> built, Scope scope) {
    if (built != shown) {
      shown = built;
      scope.run(
          () -> {
            toolkit.show(host, built.widget);
            built.refocus.run();
            requireNonNull(ofBuild).run(() -> List.copyOf(hooks).forEach(Runnable::run));
          });
    }
  }
}
