package dev.sinew.examples.guis;

import static dev.sinew.examples.guis.SevenSwing.button;
import static dev.sinew.examples.guis.SevenSwing.column;
import static dev.sinew.examples.guis.SevenSwing.row;
import static dev.sinew.swing.SwingFields.bindSelection;
import static dev.sinew.swing.SwingFields.bindText;
import static dev.sinew.swing.SwingLists.bindRows;

import java.awt.Dimension;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.ListSelectionModel;

@SuppressWarnings("NullAway") // On JDK 17 it misses the nullable bounds in class files.
final class CrudSwing {
  private CrudSwing() {}

  static JComponent view() {
    Crud crud = new Crud();
    JTextField prefix = new JTextField(10);
    JTextField name = new JTextField(10);
    JTextField surname = new JTextField(10);
    JTable table = new JTable();
    table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    table.setPreferredScrollableViewportSize(new Dimension(400, 140));
    bindText(prefix, crud.prefix);
    bindRows(table, crud.shown, Crud.COLUMNS);
    bindSelection(table, crud.selected);
    bindText(name, crud.name);
    bindText(surname, crud.surname, Crud.FILLED_IN);
    return column(
        row(new JLabel("Filter prefix"), prefix),
        new JScrollPane(table),
        row(new JLabel("Name"), name, new JLabel("Surname"), surname),
        row(
            button("Create", crud::create, crud.form::isValid),
            button("Update", crud.form::save, crud::canUpdate),
            button("Cancel", crud.form::cancel, crud.form::isDirty),
            button("Delete", crud::delete, crud::hasSelection)));
  }
}
