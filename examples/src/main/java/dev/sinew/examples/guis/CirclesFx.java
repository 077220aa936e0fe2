package dev.sinew.examples.guis;

import static dev.sinew.examples.guis.SevenFx.button;
import static dev.sinew.examples.guis.SevenFx.column;
import static dev.sinew.examples.guis.SevenFx.row;
import static dev.sinew.javafx.FxFields.bindInteger;
import static dev.sinew.javafx.FxSignals.bind;
import static dev.sinew.javafx.FxSignals.on;
import static dev.sinew.javafx.FxSignals.onAction;

import dev.sinew.ui.Field;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Slider;
import javafx.scene.input.MouseEvent;
import javafx.scene.paint.Color;

final class CirclesFx {
  private CirclesFx() {}

  static Node view() {
    Circles circles = new Circles();
    Canvas canvas = new Canvas(420, 260);
    bind(canvas, CirclesFx::draw, circles::drawn);
    MenuItem adjust = new MenuItem("Adjust diameter...");
    ContextMenu menu = new ContextMenu(adjust);
    onAction(
        adjust,
        () ->
            circles.adjust(
                title -> {
                  Slider slider = new Slider(5, 200, 5);
                  Field field = bindInteger(slider, circles.diameter);
                  Alert dialog = new Alert(Alert.AlertType.NONE, "", ButtonType.OK);
                  dialog.setTitle(title);
                  dialog.setResizable(true);
                  slider.setPrefWidth(380);
                  dialog.getDialogPane().setContent(slider);
                  dialog.showAndWait();
                  field.close();
                }));
    on(
        canvas,
        MouseEvent.MOUSE_MOVED,
        event -> {
          if (!menu.isShowing()) {
            circles.hover((int) event.getX(), (int) event.getY());
          }
        });
    on(
        canvas,
        MouseEvent.MOUSE_PRESSED,
        event -> {
          menu.hide();
          if (event.isPrimaryButtonDown()) {
            circles.click((int) event.getX(), (int) event.getY());
          } else if (circles.hover((int) event.getX(), (int) event.getY())) {
            menu.show(canvas, event.getScreenX(), event.getScreenY());
          }
        });
    return column(
        row(
            button("Undo", circles.history::undo, circles.history::canUndo),
            button("Redo", circles.history::redo, circles.history::canRedo)),
        canvas);
  }

  private static void draw(Canvas canvas, List<Circles.Drawn> circles) {
    GraphicsContext pen = canvas.getGraphicsContext2D();
    pen.setFill(Color.WHITE);
    pen.fillRect(0, 0, canvas.getWidth(), canvas.getHeight());
    pen.setFill(Color.LIGHTGRAY);
    for (Circles.Drawn circle : circles) {
      double size = circle.diameter();
      if (circle.isSelected()) {
        pen.fillOval(circle.x() - size / 2, circle.y() - size / 2, size, size);
      }
      pen.strokeOval(circle.x() - size / 2, circle.y() - size / 2, size, size);
    }
  }
}
