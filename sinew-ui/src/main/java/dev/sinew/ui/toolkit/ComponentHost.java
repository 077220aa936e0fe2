package dev.sinew.ui.toolkit;

import static dev.sinew.internal.Arguments.required;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.internal.graph.Ambient;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.ui.Children;
import dev.sinew.ui.Component;
import dev.sinew.ui.Item;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Components that are mounted while a widget is in a window. For the UI thread. */
public final class ComponentHost<W> {
  private final Toolkit<W> toolkit;

  public ComponentHost(Toolkit<W> toolkit) {
    this.toolkit = toolkit;
  }

  public W component(Supplier<? extends Supplier<? extends W>> setup) {
    required(setup, "component", "setup");
    return hosted("component", host -> new Renderer<>(toolkit, host).start(setup));
  }

  public W child(Object key, Supplier<? extends Supplier<? extends W>> setup) {
    required(key, "child", "key");
    required(setup, "child", "setup");
    return Renderer.current(toolkit, "child").child(key, () -> component(setup));
  }

  public void onBuilt(Runnable hook) {
    Renderer.current(toolkit, "onBuilt").onBuilt(required(hook, "onBuilt", "hook"));
  }

  public W showIf(
      BooleanSupplier condition,
      Supplier<? extends W> then,
      @Nullable Supplier<? extends W> otherwise) {
    required(condition, "showIf", "condition");
    required(then, "showIf", "setup");
    return hosted(
        "showIf",
        host ->
            Children.<Supplier<? extends W>, W>chosen(
                () -> condition.getAsBoolean() ? then : otherwise,
                Supplier::get,
                content -> toolkit.show(host, content)));
  }

  public W boundary(
      Supplier<? extends W> content,
      BiFunction<? super Throwable, ? super Runnable, ? extends W> fallback) {
    return hosted(
        "boundary",
        host -> Children.<W>boundary(content, fallback, shown -> toolkit.show(host, shown)));
  }

  public <T> Scope children(
      W container,
      Supplier<? extends Iterable<? extends T>> items,
      Function<? super T, ? extends @Nullable Object> key,
      Function<? super Item<T>, ? extends W> setup) {
    toolkit.requireThread("children");
    int offset = toolkit.childCount(required(container, "children", "container"));
    return host(
        container,
        () ->
            Children.<T, W>keyed(
                items,
                key,
                item -> {
                  W widget = setup.apply(item);
                  Signals.onCleanup(() -> toolkit.onThread(() -> toolkit.detach(widget)));
                  return widget;
                },
                changes -> toolkit.place(container, offset, changes)));
  }

  private W hosted(String method, Consumer<W> setup) {
    toolkit.requireThread(method);
    W host = toolkit.newHost();
    host(host, () -> setup.accept(host));
    return host;
  }

  /**
   * Makes a component that is mounted while the widget is in a window. Nobody could close a
   * component that has no owner, or that a handler made, so its window does that. If the window is
   * shown again, the component is set up anew.
   */
  private Scope host(W widget, Runnable setup) {
    boolean hasOwner = Engines.current().owner() != null && !Ambient.isInHandler();
    Scope scope = toolkit.scope();
    Supplier<Component<W>> making =
        () ->
            scope.call(
                () ->
                    Component.<W>of(
                        () -> {
                          setup.run();
                          return widget;
                        }));
    Component<W> first = making.get();
    Bindings.watch(
        toolkit,
        scope,
        widget,
        new Consumer<>() {
          private @Nullable Component<W> component = first;
          private @Nullable Object window;
          private Runnable stopWatchingWindow = () -> {};

          @Override
          public void accept(Boolean isPresent) {
            stopWatchingWindow.run();
            stopWatchingWindow = () -> {};
            if (isPresent) {
              window = toolkit.windowOf(widget);
              component = component != null ? component : making.get();
              component.mount();
            } else if (component != null) {
              component.unmount();
              if (window != null && !hasOwner) {
                Object last = requireNonNullElse(toolkit.windowOf(widget), window);
                stopWatchingWindow = toolkit.watchPresence(last, this::windowIsOpen);
              }
              window = null;
            }
          }

          private void windowIsOpen(boolean isOpen) {
            if (!isOpen && component != null) {
              component.close();
              component = null;
            }
          }
        });
    return scope;
  }
}
