package dev.sinew.examples.guis;

import static java.util.Objects.requireNonNull;

import dev.sinew.examples.Demo;
import dev.sinew.javafx.FxComponents;
import dev.sinew.javafx.FxSignals;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;

/** Opens the task that -Dtask names in JavaFX, and has the layout that the views share. */
public final class SevenFx {
  private static final Map<String, Supplier<Node>> TASKS =
      Map.of(
          "counter",
          CounterFx::view,
          "temperature",
          TemperatureFx::view,
          "flight",
          FlightFx::view,
          "timer",
          StopwatchFx::view,
          "crud",
          CrudFx::view,
          "circles",
          CirclesFx::view,
          "cells",
          SpreadsheetFx::view);

  private SevenFx() {}

  public static void main(String[] args) {
    String task = Demo.choose("task", "crud", TASKS.keySet());
    Demo.requireDisplay();
    Platform.startup(() -> open(task));
  }

  /** As a component, the view ends with its window, and so does its timer. */
  static Stage open(String task) {
    StackPane content =
        new StackPane(
            FxComponents.component(
                () -> {
                  Node view = requireNonNull(TASKS.get(task)).get();
                  return () -> view;
                }));
    content.setPadding(new Insets(12));
    content.setMinWidth(300);
    Stage window = new Stage();
    window.setTitle(task);
    window.setScene(new Scene(content));
    window.show();
    window.setMinWidth(content.prefWidth(-1));
    // A window's height includes its title bar.
    window.minHeightProperty().bind(window.getScene().yProperty().add(content.prefHeight(-1)));
    return window;
  }

  static Button button(String text, Runnable action, Supplier<Boolean> isEnabled) {
    Button button = new Button(text);
    FxSignals.onAction(button, action);
    FxSignals.bind(button.disableProperty(), () -> !isEnabled.get());
    return button;
  }

  static Node row(Node... parts) {
    HBox row = new HBox(8, parts);
    Stream.of(parts)
        .filter(Label.class::isInstance)
        .forEach(label -> ((Label) label).setMinWidth(Region.USE_PREF_SIZE));
    row.setAlignment(Pos.CENTER_LEFT);
    return row;
  }

  static Node column(Node... parts) {
    return new VBox(8, parts);
  }
}
