package dev.sinew.swing;

import static dev.sinew.internal.Arguments.required;
import static dev.sinew.swing.Swing.TOOLKIT;
import static dev.sinew.swing.Swing.adding;

import dev.sinew.Scheduler;
import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.ui.WindowState;
import dev.sinew.ui.toolkit.Bindings;
import dev.sinew.ui.toolkit.Handlers;
import dev.sinew.ui.toolkit.ToolkitSignals;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Frame;
import java.awt.Point;
import java.awt.event.ActionListener;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.ComponentListener;
import java.awt.event.FocusEvent;
import java.awt.event.FocusListener;
import java.awt.event.WindowStateListener;
import java.beans.PropertyChangeListener;
import java.time.Duration;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.AbstractButton;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.JViewport;
import javax.swing.LookAndFeel;
import javax.swing.UIManager;
import javax.swing.event.ChangeListener;
import org.jspecify.annotations.Nullable;

/**
 * Binds Swing widgets to signals, and returns what Swing knows as signals: import these statically.
 *
 * <pre>{@code
 * bind(label, JLabel::setText, () -> todos.remaining() + " left");
 * onAction(button, todos::clearCompleted);
 * }</pre>
 *
 * <p>State may be written from any thread. Setters and handlers run on the event dispatch thread.
 * What these methods start ends with the current owner, or when the scope that they give is closed.
 * The signals listen only while an effect depends on them.
 */
@SuppressWarnings("exports")
public final class SwingSignals {
  private SwingSignals() {}

  /** Returns the scheduler of the event dispatch thread. */
  public static Scheduler scheduler() {
    return TOOLKIT.scheduler();
  }

  /**
   * Calls the setter with the tracked value: now, and once for any number of writes while the
   * widget is in a window. Out of one, nothing refers to the widget. It catches up before it is
   * laid out again. What is no {@link Component}, such as an action, counts as always in a window.
   */
  public static <W, T extends @Nullable Object> Scope bind(
      W widget, BiConsumer<? super W, ? super T> setter, Supplier<? extends T> value) {
    return Bindings.<W, T>bind(TOOLKIT, widget, setter, value);
  }

  /**
   * Runs the handler when the button is pressed. It keeps this owner, and does not hold the graph.
   */
  public static Scope onAction(AbstractButton button, Runnable handler) {
    required(button, "onAction", "button");
    return onAction(button::addActionListener, button::removeActionListener, handler);
  }

  /** As the other {@code onAction}, for Enter in a text field. */
  public static Scope onAction(JTextField field, Runnable handler) {
    required(field, "onAction", "field");
    return onAction(field::addActionListener, field::removeActionListener, handler);
  }

  private static Scope onAction(
      Consumer<ActionListener> add, Consumer<ActionListener> remove, Runnable handler) {
    Runnable action = Handlers.asAction(handler);
    return Handlers.<Object>on(
        TOOLKIT, link -> adding(add, remove, link::accept), event -> action.run());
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

  /** Whether the widget has the keyboard focus. */
  public static Signal<Boolean> focused(Component widget) {
    return ToolkitSignals.of(
        TOOLKIT,
        required(widget, "focused", "widget")::isFocusOwner,
        changed ->
            adding(
                widget::addFocusListener,
                widget::removeFocusListener,
                new FocusListener() {
                  @Override
                  public void focusGained(FocusEvent event) {
                    changed.run();
                  }

                  @Override
                  public void focusLost(FocusEvent event) {
                    changed.run();
                  }
                }));
  }

  /** The widget's size. */
  public static Signal<Dimension> size(Component widget) {
    required(widget, "size", "widget");
    return ToolkitSignals.of(
        TOOLKIT,
        () -> widget.getSize(),
        changed ->
            Swing.<ComponentListener>adding(
                widget::addComponentListener,
                widget::removeComponentListener,
                new ComponentAdapter() {
                  @Override
                  public void componentResized(ComponentEvent event) {
                    changed.run();
                  }
                }));
  }

  /** How far the pane is scrolled, in pixels. */
  public static Signal<Point> scrollPosition(JScrollPane pane) {
    JViewport viewport = required(pane, "scrollPosition", "pane").getViewport();
    return ToolkitSignals.of(
        TOOLKIT,
        viewport::getViewPosition,
        changed ->
            Swing.<ChangeListener>adding(
                viewport::addChangeListener,
                viewport::removeChangeListener,
                event -> changed.run()));
  }

  /** Whether the window is minimized or maximized. */
  public static Signal<WindowState> windowState(Frame window) {
    required(window, "windowState", "window");
    return ToolkitSignals.of(
        TOOLKIT,
        () -> {
          int state = window.getExtendedState();
          if ((state & Frame.ICONIFIED) != 0) {
            return WindowState.MINIMIZED;
          }
          return (state & Frame.MAXIMIZED_BOTH) == Frame.MAXIMIZED_BOTH
              ? WindowState.MAXIMIZED
              : WindowState.NORMAL;
        },
        changed ->
            Swing.<WindowStateListener>adding(
                window::addWindowStateListener,
                window::removeWindowStateListener,
                event -> changed.run()));
  }

  /** The look and feel. */
  public static Signal<LookAndFeel> lookAndFeel() {
    return ToolkitSignals.of(
        TOOLKIT,
        UIManager::getLookAndFeel,
        changed ->
            Swing.<PropertyChangeListener>adding(
                UIManager::addPropertyChangeListener,
                UIManager::removePropertyChangeListener,
                event -> changed.run()));
  }

  /** A value that eases from where it is to each new value of the tracked target. */
  public static Signal<Double> animated(Supplier<? extends Number> target, Duration duration) {
    return ToolkitSignals.animated(scheduler(), target, duration);
  }
}
