package dev.sinew.examples.guis;

import java.awt.AWTException;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.CellRendererPane;
import javax.swing.JLabel;
import javax.swing.JSlider;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.JToolTip;
import org.junit.jupiter.api.BeforeAll;

class SevenSwingTest extends SevenTasks {
  @BeforeAll
  static void start() throws AWTException {
    requireDisplay();
  }

  @Override
  Executor thread() {
    return EventQueue::invokeLater;
  }

  @Override
  void open(String task) {
    SevenSwing.open(task);
  }

  @Override
  void closeWindows() {
    Stream.of(Window.getWindows()).forEach(Window::dispose);
  }

  @Override
  List<Widget> widgets() {
    return Stream.of(Window.getWindows()).flatMap(SevenSwingTest::describe).toList();
  }

  private static Widget of(String kind, String text, Component widget, Rectangle inside) {
    inside.translate(widget.getLocationOnScreen().x, widget.getLocationOnScreen().y);
    return new Widget(
        kind,
        Objects.toString(text, ""),
        inside,
        widget.isEnabled(),
        widget instanceof Window window ? window.isFocused() : widget.isFocusOwner());
  }

  private static Stream<Widget> describe(Component widget) {
    if (!widget.isShowing() || widget instanceof CellRendererPane) {
      return Stream.empty();
    }
    Rectangle whole = new Rectangle(widget.getSize());
    List<Widget> own = new ArrayList<>();
    if (widget instanceof JTable table) {
      for (int row = 0; row < Math.min(5, table.getRowCount()); row++) {
        for (int column = 0; column < Math.min(5, table.getColumnCount()); column++) {
          own.add(
              of(
                  "cell",
                  String.valueOf(table.getValueAt(row, column)),
                  table,
                  table.getCellRect(row, column, true)));
        }
      }
      own.add(
          of(
              "header",
              table.getColumnName(0),
              table.getTableHeader(),
              table.getTableHeader().getHeaderRect(0)));
    } else if (widget instanceof JTextField field) {
      own.add(of("field", field.getText(), widget, whole));
    } else if (widget instanceof JLabel label) {
      own.add(of("label", label.getText(), widget, whole));
    } else if (widget instanceof AbstractButton button) {
      own.add(of("button", button.getText(), widget, whole));
    } else if (widget instanceof JToolTip tip) {
      own.add(of("tip", tip.getTipText(), widget, whole));
    } else {
      own.add(
          of(
              widget instanceof Frame || widget instanceof Dialog
                  ? "window"
                  : widget instanceof JSlider
                      ? "slider"
                      : widget.getClass().getSimpleName().equals("Surface") ? "canvas" : "",
              "",
              widget,
              whole));
    }
    return Stream.concat(
        own.stream(),
        Stream.of(((Container) widget).getComponents()).flatMap(SevenSwingTest::describe));
  }
}
