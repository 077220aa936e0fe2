package dev.sinew.examples.guis;

import static dev.sinew.examples.guis.SevenSwing.button;
import static dev.sinew.examples.guis.SevenSwing.column;
import static dev.sinew.examples.guis.SevenSwing.row;
import static dev.sinew.swing.SwingFields.bindValue;
import static dev.sinew.swing.SwingSignals.bind;
import static dev.sinew.swing.SwingSignals.listen;
import static dev.sinew.swing.SwingSignals.onAction;

import dev.sinew.ui.Field;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JSlider;
import javax.swing.SwingUtilities;

final class CirclesSwing {
  private CirclesSwing() {}

  static JComponent view() {
    Circles circles = new Circles();
    Surface canvas = new Surface();
    bind(canvas, Surface::show, circles::drawn);
    JPopupMenu menu = new JPopupMenu();
    onAction(
        menu.add("Adjust diameter..."),
        () ->
            circles.adjust(
                title -> {
                  JSlider slider = new JSlider(5, 200);
                  slider.setPreferredSize(new Dimension(360, 30));
                  Field field = bindValue(slider, circles.diameter);
                  JOptionPane.showMessageDialog(canvas, slider, title, JOptionPane.PLAIN_MESSAGE);
                  field.close();
                }));
    MouseAdapter mouse =
        new MouseAdapter() {
          @Override
          public void mouseMoved(MouseEvent event) {
            if (!menu.isVisible()) {
              circles.hover(event.getX(), event.getY());
            }
          }

          @Override
          public void mousePressed(MouseEvent event) {
            if (SwingUtilities.isLeftMouseButton(event)) {
              circles.click(event.getX(), event.getY());
            } else if (circles.hover(event.getX(), event.getY())) {
              menu.show(canvas, event.getX(), event.getY());
            }
          }
        };
    listen(canvas::addMouseListener, canvas::removeMouseListener, mouse);
    listen(canvas::addMouseMotionListener, canvas::removeMouseMotionListener, mouse);
    return column(
        row(
            button("Undo", circles.history::undo, circles.history::canUndo),
            button("Redo", circles.history::redo, circles.history::canRedo)),
        canvas);
  }

  @SuppressWarnings("serial")
  private static final class Surface extends JPanel {
    private List<Circles.Drawn> circles = List.of();

    Surface() {
      setBackground(Color.WHITE);
      setPreferredSize(new Dimension(420, 260));
    }

    void show(List<Circles.Drawn> now) {
      circles = now;
      repaint();
    }

    @Override
    protected void paintComponent(Graphics pen) {
      super.paintComponent(pen);
      ((Graphics2D) pen)
          .setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      for (Circles.Drawn circle : circles) {
        int size = circle.diameter();
        if (circle.isSelected()) {
          pen.setColor(Color.LIGHT_GRAY);
          pen.fillOval(circle.x() - size / 2, circle.y() - size / 2, size, size);
        }
        pen.setColor(Color.BLACK);
        pen.drawOval(circle.x() - size / 2, circle.y() - size / 2, size, size);
      }
    }
  }
}
