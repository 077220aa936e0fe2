package dev.sinew.swing;

import static java.util.Objects.requireNonNull;

import dev.sinew.Scheduler;
import dev.sinew.store.ListChange;
import dev.sinew.ui.toolkit.Toolkit;
import java.awt.AWTEvent;
import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.KeyboardFocusManager;
import java.beans.PropertyChangeListener;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.Icon;
import javax.swing.JComponent;
import javax.swing.JMenu;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** Swing, as the shared code sees it. */
enum Swing implements Toolkit<JComponent> {
  TOOLKIT;

  private static final Scheduler SCHEDULER =
      Scheduler.of(EventQueue::invokeLater, EventQueue::isDispatchThread);

  @Override
  public Scheduler scheduler() {
    return SCHEDULER;
  }

  @Override
  public String wayToTheThread() {
    return "EventQueue.invokeLater()";
  }

  @Override
  public Runnable watchPresence(Object widget, Consumer<Boolean> listener) {
    if (widget instanceof Component component) {
      return new SwingPresence(component, listener)::stop;
    }
    listener.accept(true);
    return () -> {};
  }

  @Override
  public @Nullable Object windowOf(JComponent widget) {
    return SwingUtilities.getWindowAncestor(widget);
  }

  @Override
  public BooleanSupplier beginHandler() {
    TextListener.tellOfRemovals();
    AWTEvent event = EventQueue.getCurrentEvent();
    return () -> EventQueue.getCurrentEvent() != event;
  }

  @Override
  public String eventLoopClass() {
    return "java.awt.EventDispatchThread";
  }

  @Override
  public JComponent newHost() {
    JPanel host = new JPanel(new BorderLayout());
    host.setOpaque(false);
    return host;
  }

  @Override
  public void show(JComponent host, @Nullable JComponent content) {
    if (content != null && content.getParent() == host) {
      return;
    }
    Container parent = host.getParent();
    boolean isPage = // Then it is the parent that decides what is visible.
        parent instanceof JTabbedPane
            || (parent != null && parent.getLayout() instanceof CardLayout);
    if (!isPage && (content == null || host.getComponentCount() == 0)) {
      host.setVisible(content != null);
    }
    host.removeAll();
    if (content != null) {
      host.add(content);
    }
    refresh(host);
  }

  @Override
  public int childCount(JComponent container) {
    return container instanceof JTabbedPane tabs
        ? tabs.getTabCount()
        : holder(container).getComponentCount();
  }

  @Override
  public void place(JComponent given, int offset, List<ListChange<JComponent>> changes) {
    JComponent container = holder(given);
    for (ListChange<JComponent> change : changes) {
      if (change instanceof ListChange.Inserted<JComponent> inserted) {
        for (int i = 0; i < inserted.items().size(); i++) {
          container.add(inserted.items().get(i), offset + inserted.index() + i);
        }
      } else if (change instanceof ListChange.Removed<JComponent> removed) {
        removed.items().forEach(container::remove);
      } else if (change instanceof ListChange.Moved<JComponent> moved) {
        if (container instanceof JTabbedPane tabs) {
          moveTab(tabs, moved.item(), offset + moved.to());
        } else {
          container.setComponentZOrder(moved.item(), offset + moved.to());
        }
      } else if (change instanceof ListChange.Replaced<JComponent> replaced) {
        container.remove(replaced.before());
        container.add(replaced.item(), offset + replaced.index());
      }
    }
    refresh(container);
  }

  private static JComponent holder(JComponent container) {
    return container instanceof JMenu menu ? menu.getPopupMenu() : container;
  }

  private void moveTab(JTabbedPane tabs, JComponent page, int to) {
    int from = tabs.indexOfComponent(page);
    String title = tabs.getTitleAt(from);
    Icon icon = tabs.getIconAt(from);
    String tip = tabs.getToolTipTextAt(from);
    Component header = tabs.getTabComponentAt(from);
    Component selected = tabs.getSelectedComponent();
    Runnable restoreFocus = keepFocus(tabs);
    tabs.removeTabAt(from);
    tabs.insertTab(title, icon, page, tip, to);
    tabs.setTabComponentAt(to, header);
    if (selected != null) {
      tabs.setSelectedComponent(selected);
    }
    restoreFocus.run();
  }

  @Override
  public void setEnabled(Object widget, boolean isEnabled) {
    if (widget instanceof Component component) {
      component.setEnabled(isEnabled);
    }
  }

  @Override
  public void detach(JComponent widget) {
    Container parent = widget.getParent();
    if (parent != null) {
      parent.remove(widget);
      refresh(parent);
    }
  }

  @Override
  public Runnable keepFocus(JComponent host) {
    Component focused =
        KeyboardFocusManager.getCurrentKeyboardFocusManager().getPermanentFocusOwner();
    if (focused == null || !host.isAncestorOf(focused)) {
      return () -> {};
    }
    return () -> {
      if (host.isAncestorOf(focused)) {
        focused.requestFocusInWindow();
      }
    };
  }

  static void refresh(Container container) {
    container.revalidate();
    container.repaint();
  }

  /** Adds a listener, and returns what removes it. */
  static <L> Runnable adding(Consumer<L> add, Consumer<L> remove, L listener) {
    add.accept(listener);
    return () -> remove.accept(listener);
  }

  /** Listens to a part that can be replaced, such as a model, and tells of the replacement too. */
  static Runnable following(
      Component widget, String property, Runnable changed, Supplier<Runnable> listening) {
    AtomicReference<Runnable> stop = new AtomicReference<>(listening.get());
    PropertyChangeListener replaced =
        event -> {
          requireNonNull(stop.getAndSet(listening.get())).run();
          changed.run();
        };
    widget.addPropertyChangeListener(property, replaced);
    return () -> {
      widget.removePropertyChangeListener(property, replaced);
      requireNonNull(stop.get()).run();
    };
  }
}
