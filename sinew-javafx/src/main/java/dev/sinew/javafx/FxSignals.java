package dev.sinew.javafx;

import static dev.sinew.internal.Arguments.required;
import static dev.sinew.javafx.Fx.TOOLKIT;
import static dev.sinew.javafx.Fx.listening;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.Scheduler;
import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.ui.WindowState;
import dev.sinew.ui.toolkit.Bindings;
import dev.sinew.ui.toolkit.Handlers;
import dev.sinew.ui.toolkit.ToolkitSignals;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.Property;
import javafx.beans.property.ReadOnlyProperty;
import javafx.beans.value.ObservableValue;
import javafx.event.ActionEvent;
import javafx.event.Event;
import javafx.event.EventHandler;
import javafx.event.EventTarget;
import javafx.event.EventType;
import javafx.geometry.Bounds;
import javafx.geometry.Dimension2D;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ScrollPane;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/**
 * Binds JavaFX nodes to signals, and returns what JavaFX knows as signals: import these statically.
 *
 * <pre>{@code
 * bind(label.textProperty(), () -> todos.remaining() + " left");
 * onAction(button, todos::clearCompleted);
 * }</pre>
 *
 * <p>State may be written from any thread. Setters and handlers run on the JavaFX thread. What
 * these methods start ends with the current owner, or when the scope that they give is closed. The
 * signals listen only while an effect depends on them.
 */
@SuppressWarnings("exports")
public final class FxSignals {
  /** The sources of a JavaFX binding hold it weakly, so one that is listened to is held here. */
  private static final Set<Object> LISTENED_TO = ConcurrentHashMap.newKeySet();

  private FxSignals() {}

  /** Returns the scheduler of the JavaFX thread. */
  public static Scheduler scheduler() {
    return TOOLKIT.scheduler();
  }

  /**
   * Calls the setter with the tracked value: now, and once for any number of writes while the
   * widget is in a window that shows. Out of one, nothing refers to the widget. It catches up
   * before it is laid out again. What is no node, scene or window, such as a menu item, counts as
   * always in one.
   */
  public static <W, T extends @Nullable Object> Scope bind(
      W widget, BiConsumer<? super W, ? super T> setter, Supplier<? extends T> value) {
    return Bindings.<W, T>bind(TOOLKIT, widget, setter, value);
  }

  /** As the other {@code bind}, for a property. Its bean is the widget. */
  public static <T extends @Nullable Object> Scope bind(
      Property<T> property, Supplier<? extends T> value) {
    Object widget = requireNonNullElse(required(property, "bind", "property").getBean(), property);
    return Bindings.<Object, T>bind(
        TOOLKIT, widget, (unused, now) -> property.setValue(now), value);
  }

  /** Runs the handler for a button's or a text field's action, as {@link #on} does. */
  public static Scope onAction(EventTarget target, Runnable handler) {
    Runnable action = Handlers.asAction(handler);
    return on(target, ActionEvent.ACTION, event -> action.run());
  }

  /** Runs the handler for each such event. It keeps this owner, and does not hold the graph. */
  public static <E extends Event> Scope on(
      EventTarget target, EventType<E> type, Consumer<? super E> handler) {
    required(target, "on", "target");
    required(type, "on", "event type");
    return Handlers.<E>on(
        TOOLKIT,
        link -> {
          EventHandler<E> listener = link::accept;
          target.addEventHandler(type, listener);
          return () -> target.removeEventHandler(type, listener);
        },
        required(handler, "on", "handler"));
  }

  /**
   * Adds any listener, and removes it at the end: {@code listen(list::addX, list::removeX, x)}. It
   * is no handler: if a binding's setter calls it, it holds the graph. The widget may be given a
   * proxy, so remove it by closing the scope.
   *
   * <p>An owner that lives on does not keep the widget alive. For a listener that is no lambda,
   * that takes a method reference on the widget, in a package that is open to {@code dev.sinew.ui},
   * as all on the class path are.
   */
  public static <L> Scope listen(Consumer<? super L> add, Consumer<? super L> remove, L listener) {
    return Handlers.listen(TOOLKIT, add, remove, listener);
  }

  /** Runs code as a handler would, with a pause of this length before each run. */
  public static Scope every(Duration period, Runnable code) {
    return Handlers.every(TOOLKIT, period, code);
  }

  /**
   * Runs code soon, as a handler would, unless the current owner has closed or rerun by then. This
   * is how an effect opens a modal dialog.
   */
  public static void later(Runnable code) {
    Handlers.later(TOOLKIT, code);
  }

  /**
   * Any observable value. A binding is safe from the garbage collector while an effect depends on
   * it.
   */
  @SuppressWarnings("NullAway") // On JDK 17 it misses the nullable bound of T in a class file.
  public static <T extends @Nullable Object> Signal<T> signal(ObservableValue<T> value) {
    return ToolkitSignals.of(
        TOOLKIT,
        required(value, "signal", "value")::getValue,
        changed -> {
          Runnable stop = listening(changed, value);
          if (!(value instanceof ReadOnlyProperty<?> property) || property.getBean() == null) {
            LISTENED_TO.add(stop);
          }
          return () -> {
            LISTENED_TO.remove(stop);
            stop.run();
          };
        });
  }

  /**
   * Returns a signal or a tracked function as an observable value, for use on the JavaFX thread. It
   * changes there, once for any number of writes, and subscribes only while it has a listener.
   */
  public static <T extends @Nullable Object> ObservableValue<T> observable(
      Supplier<? extends T> value) {
    return new SignalValue<T>(required(value, "observable", "value"), TOOLKIT.scope());
  }

  /** Whether the node has the keyboard focus. */
  public static Signal<Boolean> focused(Node widget) {
    return signal(required(widget, "focused", "widget").focusedProperty());
  }

  /** The node's size in its layout. */
  public static Signal<Dimension2D> size(Node widget) {
    return signal(required(widget, "size", "widget").layoutBoundsProperty())
        .map(bounds -> new Dimension2D(bounds.getWidth(), bounds.getHeight()));
  }

  /** How far the pane is scrolled, in pixels. */
  public static Signal<Point2D> scrollPosition(ScrollPane pane) {
    required(pane, "scrollPosition", "pane");
    return ToolkitSignals.of(
        TOOLKIT,
        () -> {
          Bounds view = pane.getViewportBounds();
          Bounds all = pane.getContent() == null ? view : pane.getContent().getLayoutBounds();
          return new Point2D(
              pixels(
                  pane.getHvalue(),
                  pane.getHmin(),
                  pane.getHmax(),
                  all.getWidth() - view.getWidth()),
              pixels(
                  pane.getVvalue(),
                  pane.getVmin(),
                  pane.getVmax(),
                  all.getHeight() - view.getHeight()));
        },
        changed ->
            listening(
                changed,
                pane.hvalueProperty(),
                pane.vvalueProperty(),
                pane.viewportBoundsProperty()));
  }

  private static double pixels(double value, double least, double most, double hidden) {
    return (most > least && hidden > 0) ? (value - least) / (most - least) * hidden : 0;
  }

  /** Whether the window is minimized or maximized. */
  public static Signal<WindowState> windowState(Stage window) {
    required(window, "windowState", "window");
    return ToolkitSignals.of(
        TOOLKIT,
        () -> {
          if (window.isIconified()) {
            return WindowState.MINIMIZED;
          }
          return (window.isMaximized() || window.isFullScreen())
              ? WindowState.MAXIMIZED
              : WindowState.NORMAL;
        },
        changed ->
            listening(
                changed,
                window.iconifiedProperty(),
                window.maximizedProperty(),
                window.fullScreenProperty()));
  }

  /** The scene's user agent style sheet. It is empty while that is the application's. */
  public static Signal<Optional<String>> lookAndFeel(Scene scene) {
    return signal(required(scene, "lookAndFeel", "scene").userAgentStylesheetProperty())
        .map(Optional::ofNullable);
  }

  /** A value that eases from where it is to each new value of the tracked target. */
  public static Signal<Double> animated(Supplier<? extends Number> target, Duration duration) {
    return ToolkitSignals.animated(scheduler(), target, duration);
  }
}
