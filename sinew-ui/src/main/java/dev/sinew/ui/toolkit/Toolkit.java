package dev.sinew.ui.toolkit;

import dev.sinew.Option;
import dev.sinew.Scheduler;
import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.store.ListChange;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the shared code needs of Swing or JavaFX. All but the scheduler is for the UI thread.
 *
 * @param <W> the type of a widget
 */
public interface Toolkit<W> {
  Scheduler scheduler();

  /** What to tell a caller on another thread, such as "EventQueue.invokeLater()". */
  String wayToTheThread();

  /**
   * Says now, and at each possible change, whether something is in an open window. It must say so
   * before that is laid out. What is not a widget always is. Returns what stops it.
   */
  Runnable watchPresence(Object widget, Consumer<Boolean> listener);

  /** Returns the window that it is in, even one that has closed. */
  @Nullable Object windowOf(W widget);

  /**
   * Called before a handler runs. Returns a quick test that holds whenever an event loop may have
   * been started since.
   */
  BooleanSupplier beginHandler();

  /** The class that is on the stack while an event loop runs. */
  String eventLoopClass();

  /** Makes a widget that only holds another. */
  W newHost();

  /** Makes it the host's content, unless it is already. With none, the host takes no room. */
  void show(W host, @Nullable W content);

  int childCount(W container);

  /** Changes the children from the offset on. One that moves must keep its focus. */
  void place(W container, int offset, List<ListChange<W>> changes);

  /** Does nothing to what is no widget. */
  void setEnabled(Object widget, boolean isEnabled);

  /** Takes it out of its parent. */
  void detach(W widget);

  /** Returns what moves the focus back to where it is now, if that is and stays in the host. */
  Runnable keepFocus(W host);

  /** Says whether this source of events is held only weakly by what it follows. */
  default boolean mustBeHeld(Object source) {
    return false;
  }

  /** Runs the code on the UI thread: at once if this is that. Any thread. */
  default void onThread(Runnable code) {
    if (scheduler().isCurrent()) {
      code.run();
    } else {
      scheduler().execute(code);
    }
  }

  default void requireThread(String method) {
    if (!scheduler().isCurrent()) {
      throw new IllegalStateException(
          method
              + "() makes widgets, and was called on the thread '"
              + Thread.currentThread().getName()
              + "'. Call it inside "
              + wayToTheThread()
              + ".");
    }
  }

  /** Makes a scope in the current owner, whose effects run on the UI thread. Any thread. */
  default Scope scope() {
    return Signals.scope(Option.scheduler(scheduler()));
  }
}
