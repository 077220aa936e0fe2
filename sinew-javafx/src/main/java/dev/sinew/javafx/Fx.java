package dev.sinew.javafx;

import dev.sinew.Scheduler;
import dev.sinew.store.ListChange;
import dev.sinew.ui.toolkit.Toolkit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import javafx.beans.binding.Binding;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.collections.transformation.TransformationList;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** JavaFX, as the shared code sees it. */
enum Fx implements Toolkit<Node> {
  TOOLKIT;

  private static final Scheduler SCHEDULER =
      Scheduler.of(Platform::runLater, Platform::isFxApplicationThread);

  @Override
  public Scheduler scheduler() {
    return SCHEDULER;
  }

  @Override
  public String wayToTheThread() {
    return "Platform.runLater()";
  }

  @Override
  public Runnable watchPresence(Object widget, Consumer<Boolean> listener) {
    return FxPresence.watch(widget, listener);
  }

  @Override
  public @Nullable Object windowOf(Node widget) {
    return widget.getScene() == null ? null : widget.getScene().getWindow();
  }

  @Override
  public BooleanSupplier beginHandler() {
    return Platform::isNestedLoopRunning;
  }

  @Override
  public String eventLoopClass() {
    return "com.sun.glass.ui.EventLoop";
  }

  @Override
  public Node newHost() {
    StackPane host = new StackPane();
    host.setAlignment(Pos.CENTER_LEFT);
    host.setPickOnBounds(false);
    return host;
  }

  @Override
  public void show(Node host, @Nullable Node content) {
    List<Node> children = ((Pane) host).getChildren();
    if (content != null && content.getParent() == host) {
      return;
    }
    host.setManaged(content != null);
    children.clear();
    if (content != null) {
      children.add(content);
    }
  }

  @Override
  public int childCount(Node container) {
    return ((Pane) container).getChildren().size();
  }

  /** A node that is taken out and put back loses its focus. One that is permuted does not. */
  @Override
  public void place(Node container, int offset, List<ListChange<Node>> changes) {
    ObservableList<Node> children = ((Pane) container).getChildren();
    if (changes.stream().noneMatch(ListChange.Moved.class::isInstance)) {
      changes.forEach(change -> change.applyTo(children.subList(offset, children.size())));
      return;
    }
    List<Node> wanted = new ArrayList<>(children);
    changes.forEach(change -> change.applyTo(wanted.subList(offset, wanted.size())));
    children.retainAll(new HashSet<>(wanted));
    children.addAll(wanted.stream().filter(node -> node.getParent() != container).toList());
    children.setAll(wanted);
  }

  @Override
  public void setEnabled(Object widget, boolean isEnabled) {
    if (widget instanceof Node node && !node.disableProperty().isBound()) {
      node.setDisable(!isEnabled);
    }
  }

  @Override
  public boolean mustBeHeld(Object source) {
    return source instanceof Binding || source instanceof TransformationList;
  }

  @Override
  public void detach(Node widget) {
    if (widget.getParent() instanceof Pane parent) {
      parent.getChildren().remove(widget);
    }
  }

  @Override
  public Runnable keepFocus(Node host) {
    Node focused = host.getScene() == null ? null : host.getScene().getFocusOwner();
    if (focused == null || !contains(host, focused)) {
      return () -> {};
    }
    return () -> {
      if (contains(host, focused)) {
        focused.requestFocus();
      }
    };
  }

  private static boolean contains(Node host, Node inner) {
    return Stream.iterate(inner, Objects::nonNull, Node::getParent).anyMatch(host::equals);
  }

  /**
   * Listens to all of them, and returns what stops that. A value tells of no more until it is read.
   */
  static Runnable listening(Runnable changed, Observable... sources) {
    InvalidationListener listener =
        source -> {
          validate(source);
          changed.run();
        };
    for (Observable source : sources) {
      source.addListener(listener);
      validate(source);
    }
    return () -> Stream.of(sources).forEach(source -> source.removeListener(listener));
  }

  private static void validate(Observable source) {
    if (source instanceof ObservableValue<?> value) {
      value.getValue();
    }
  }
}
