package dev.sinew.examples.market;

import static dev.sinew.swing.SwingFields.bindText;
import static dev.sinew.swing.SwingLists.bindRows;
import static dev.sinew.swing.SwingSignals.bind;

import dev.sinew.examples.Demo;
import dev.sinew.swing.SwingSignals;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.EventQueue;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.WindowConstants;

/** The market in a Swing table. */
public final class MarketSwing {
  private MarketSwing() {}

  public static void main(String[] args) {
    Demo.requireDisplay();
    Market market = new Market();
    EventQueue.invokeLater(
        () -> {
          JTextField search = new JTextField();
          bindText(search, market.search);
          JTable table = new JTable();
          bindRows(table, market.shown, Market.COLUMNS);
          JLabel status = new JLabel();
          bind(status, JLabel::setText, market::status);

          Box top = Box.createHorizontalBox();
          top.add(new JLabel("Symbol contains: "));
          top.add(search);
          JPanel all = new JPanel(new BorderLayout(0, 8));
          all.setBorder(BorderFactory.createEmptyBorder(12, 12, 12, 12));
          all.setPreferredSize(new Dimension(640, 420));
          all.add(top, BorderLayout.NORTH);
          all.add(new JScrollPane(table));
          all.add(status, BorderLayout.SOUTH);
          JFrame window = new JFrame("Market");
          window.setDefaultCloseOperation(WindowConstants.EXIT_ON_CLOSE);
          window.add(all);
          window.pack();
          window.setVisible(true);
          market.open(SwingSignals.scheduler());
        });
  }
}
