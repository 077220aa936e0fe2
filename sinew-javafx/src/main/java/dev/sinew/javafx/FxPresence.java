package dev.sinew.javafx;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.event.EventHandler;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.stage.Window;
import javafx.stage.WindowEvent;

/** Tells whether a node, a scene or a window is on show, or is just about to be. */
final class FxPresence {
  private FxPresence() {}

  static Runnable watch(Object widget, Consumer<Boolean> listener) {
    if (widget instanceof Node node) {
      return through(node.sceneProperty(), listener);
    } else if (widget instanceof Scene scene) {
      return through(scene.windowProperty(), listener);
    } else if (widget instanceof Window window) {
      // A window sizes itself before it tells the listeners of its property, but after this event.
      EventHandler<WindowEvent> showing =
          event -> {
            if (event.getTarget() == window) {
              listener.accept(true);
            }
          };
      window.addEventFilter(WindowEvent.WINDOW_SHOWING, showing);
      Runnable stop =
          Fx.listening(() -> listener.accept(window.isShowing()), window.showingProperty());
      listener.accept(window.isShowing());
      return () -> {
        window.removeEventFilter(WindowEvent.WINDOW_SHOWING, showing);
        stop.run();
      };
    }
    listener.accept(true);
    return () -> {};
  }

  private static Runnable through(ObservableValue<?> holder, Consumer<Boolean> listener) {
    AtomicReference<Runnable> stopInner = new AtomicReference<>(() -> {});
    Runnable look =
        () -> {
          requireNonNull(stopInner.getAndSet(() -> {})).run();
          if (holder.getValue() == null) {
            listener.accept(false);
          } else {
            stopInner.set(watch(holder.getValue(), listener));
          }
        };
    Runnable stop = Fx.listening(look, holder);
    look.run();
    return () -> {
      stop.run();
      requireNonNull(stopInner.get()).run();
    };
  }
}
