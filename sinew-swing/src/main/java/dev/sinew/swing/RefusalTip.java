package dev.sinew.swing;

import java.awt.Rectangle;
import javax.swing.JLayeredPane;
import javax.swing.JRootPane;
import javax.swing.JTable;
import javax.swing.JToolTip;
import javax.swing.SwingUtilities;
import javax.swing.Timer;

/** Shows for some seconds, below a cell, why its entry was refused. */
final class RefusalTip {
  private static final int MILLIS = 5_000;

  private RefusalTip() {}

  /** Shows the message. The row and the column are the model's. */
  static void show(JTable table, int row, int column, String message) {
    hide(table);
    JRootPane root = table.getRootPane();
    if (root == null || row >= table.getModel().getRowCount()) {
      return;
    }
    JLayeredPane layers = root.getLayeredPane();
    Rectangle cell =
        SwingUtilities.convertRectangle(
            table,
            table.getCellRect(
                table.convertRowIndexToView(row), table.convertColumnIndexToView(column), true),
            layers);
    JToolTip tip = table.createToolTip();
    tip.putClientProperty("html.disable", true); // The message may quote the user's text.
    tip.setTipText(message);
    tip.setSize(tip.getPreferredSize());
    boolean fitsBelow = cell.y + cell.height + tip.getHeight() <= layers.getHeight();
    tip.setLocation(
        Math.max(0, Math.min(cell.x, layers.getWidth() - tip.getWidth())),
        fitsBelow ? cell.y + cell.height : cell.y - tip.getHeight());
    layers.add(tip, JLayeredPane.POPUP_LAYER);
    tip.repaint();
    table.putClientProperty(RefusalTip.class, tip);
    Timer timer = new Timer(MILLIS, event -> Swing.TOOLKIT.detach(tip));
    timer.setRepeats(false);
    timer.start();
  }

  static void hide(JTable table) {
    if (table.getClientProperty(RefusalTip.class) instanceof JToolTip tip) {
      Swing.TOOLKIT.detach(tip);
    }
  }
}
