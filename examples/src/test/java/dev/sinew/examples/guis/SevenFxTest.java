package dev.sinew.examples.guis;

import java.awt.AWTException;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Labeled;
import javafx.scene.control.TableCell;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.image.PixelReader;
import javafx.scene.robot.Robot;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.BeforeAll;

class SevenFxTest extends SevenTasks {
  @BeforeAll
  static void start() throws AWTException {
    requireDisplay();
    Platform.startup(() -> Platform.setImplicitExit(false));
  }

  @Override
  Executor thread() {
    return Platform::runLater;
  }

  @Override
  void open(String task) {
    SevenFx.open(task);
  }

  @Override
  void closeWindows() {
    List.copyOf(Window.getWindows()).forEach(Window::hide);
  }

  /** AWT's robot may see black where one JavaFX window covers another. */
  @Override
  BufferedImage capture(Rectangle area) {
    PixelReader screen =
        new Robot()
            .getScreenCapture(null, area.x, area.y, area.width, area.height)
            .getPixelReader();
    BufferedImage picture = new BufferedImage(area.width, area.height, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < area.height; y++) {
      for (int x = 0; x < area.width; x++) {
        picture.setRGB(x, y, screen.getArgb(x, y));
      }
    }
    return picture;
  }

  @Override
  List<Widget> widgets() {
    List<Widget> all = new ArrayList<>();
    for (Window window : Window.getWindows()) {
      Node root = window.getScene().getRoot();
      all.add(
          new Widget(
              window instanceof Stage ? "window" : "",
              "",
              boundsOf(root),
              true,
              window.isFocused()));
      List<Node> nodes = below(root).toList();
      nodes.stream()
          .filter(each -> !(each instanceof TableCell))
          .forEach(node -> all.add(describe(node)));
      nodes.stream()
          .filter(each -> each instanceof TableCell<?, ?> cell && !cell.isEmpty())
          .sorted(Comparator.comparing(each -> boundsOf(each).y * 10_000 + boundsOf(each).x))
          .forEach(node -> all.add(describe(node)));
    }
    return all;
  }

  private static Stream<Node> below(Node node) {
    return !node.isVisible()
        ? Stream.empty()
        : Stream.concat(
            Stream.of(node),
            node instanceof Parent parent
                ? parent.getChildrenUnmodifiable().stream().flatMap(SevenFxTest::below)
                : Stream.empty());
  }

  private static Rectangle boundsOf(Node node) {
    Bounds box = node.localToScreen(node.getLayoutBounds());
    return new Rectangle(
        (int) box.getMinX(), (int) box.getMinY(), (int) box.getWidth(), (int) box.getHeight());
  }

  private static Widget describe(Node node) {
    String kind =
        Map.of("TextField", "field", "Label", "label", "Slider", "slider", "Canvas", "canvas")
            .getOrDefault(node.getClass().getSimpleName(), node instanceof TableCell ? "cell" : "");
    String text =
        node instanceof TextField field
            ? field.getText()
            : node instanceof Labeled labeled ? labeled.getText() : "";
    if (node instanceof javafx.scene.text.Text shown
        && node.getScene().getWindow() instanceof Tooltip) {
      text = shown.getText();
    }
    return new Widget(
        kind, Objects.toString(text, ""), boundsOf(node), !node.isDisabled(), node.isFocused());
  }
}
