package dev.sinew.examples.guis;

import static dev.sinew.swing.SwingLists.bindRows;

import java.awt.Dimension;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTable;

final class SpreadsheetSwing {
  private SpreadsheetSwing() {}

  static JComponent view() {
    Spreadsheet sheet = new Spreadsheet();
    JTable table = new JTable();
    table.setAutoResizeMode(JTable.AUTO_RESIZE_OFF);
    table.setCellSelectionEnabled(true);
    table.setPreferredScrollableViewportSize(new Dimension(480, 260));
    bindRows(table, sheet.rows, sheet.columns);
    return new JScrollPane(table);
  }
}
