package dev.sinew.swing;

import java.awt.Component;
import java.awt.event.HierarchyListener;
import java.util.function.Consumer;
import javax.swing.JMenu;
import javax.swing.JPopupMenu;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a widget is in a window that has been packed or shown, and not disposed. The items
 * of a closed menu are in none, but their accelerators work, so they go by that menu.
 */
final class SwingPresence {
  private final Component widget;
  private final Consumer<Boolean> listener;
  private final HierarchyListener onChange = event -> look();
  private @Nullable SwingPresence menu;

  SwingPresence(Component widget, Consumer<Boolean> listener) {
    this.widget = widget;
    this.listener = listener;
    widget.addHierarchyListener(onChange);
    look();
  }

  private void look() {
    JMenu owner =
        SwingUtilities.getAncestorOfClass(JPopupMenu.class, widget) instanceof JPopupMenu popup
                && popup.getInvoker() instanceof JMenu invoker
            ? invoker
            : null;
    if (menu != null && menu.widget != owner) {
      menu.stop();
      menu = null;
    }
    if (owner == null) {
      listener.accept(widget.isDisplayable());
    } else if (menu == null) {
      menu = new SwingPresence(owner, listener);
    }
  }

  void stop() {
    widget.removeHierarchyListener(onChange);
    if (menu != null) {
      menu.stop();
    }
  }
}
