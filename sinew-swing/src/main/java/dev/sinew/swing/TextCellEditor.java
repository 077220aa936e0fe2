package dev.sinew.swing;

import dev.sinew.ui.internal.PendingEntries;
import dev.sinew.ui.toolkit.ColumnCells;
import java.awt.Color;
import java.awt.Component;
import java.util.Collections;
import javax.swing.BorderFactory;
import javax.swing.DefaultCellEditor;
import javax.swing.JComboBox;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.SwingConstants;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableCellRenderer;
import javax.swing.table.TableColumn;
import org.jspecify.annotations.Nullable;

/** Edits a cell as a text. It stays open while its entry is refused. */
@SuppressWarnings("serial") // Its model cannot be stored.
final class TextCellEditor<T> extends DefaultCellEditor {
  private final JTable table;
  private final LiveTableModel<T> model;
  private final int column;
  private final JTextField field;
  private final Runnable commit = this::commitIfOpen;
  private String atFirst = "";

  private TextCellEditor(JTable table, LiveTableModel<T> model, int column, JTextField field) {
    super(field);
    this.table = table;
    this.model = model;
    this.column = column;
    this.field = field;
    PendingEntries.addCellEditor(commit);
  }

  private void commitIfOpen() {
    var unused = table.isShowing() && equals(table.getCellEditor()) && stopCellEditing();
  }

  /** Sets up the columns that are editable. A table has a check box for a boolean already. */
  static <T> void install(JTable table, LiveTableModel<T> model) {
    for (TableColumn shown : Collections.list(table.getColumnModel().getColumns())) {
      int index = shown.getModelIndex();
      if (index >= model.columns.size() || !model.columns.get(index).isEditable()) {
        continue;
      }
      ColumnCells<T> cells = model.columns.get(index);
      table.putClientProperty("terminateEditOnFocusLost", true);
      table.setSurrendersFocusOnKeystroke(true);
      if (cells.isTyped()) {
        shown.setCellEditor(new TextCellEditor<>(table, model, index, new JTextField()));
      } else if (cells.column.type().isEnum()) {
        JComboBox<Object> choices = new JComboBox<>(cells.column.type().getEnumConstants());
        shown.setCellEditor(new DefaultCellEditor(choices));
      }
      if (cells.hasAFormat()) {
        shown.setCellRenderer(rendererOf(cells));
      }
    }
  }

  private static TableCellRenderer rendererOf(ColumnCells<?> cells) {
    DefaultTableCellRenderer renderer =
        new DefaultTableCellRenderer() {
          @Override
          protected void setValue(@Nullable Object value) {
            setText(cells.textOf(value));
          }
        };
    renderer.setHorizontalAlignment(
        Number.class.isAssignableFrom(cells.column.type())
            ? SwingConstants.TRAILING
            : SwingConstants.LEADING);
    return renderer;
  }

  @Override
  public Component getTableCellEditorComponent(
      JTable owner, @Nullable Object value, boolean isSelected, int row, int viewColumn) {
    atFirst =
        model
            .columns
            .get(column)
            .entryFor(model.rows.get(table.convertRowIndexToModel(row)).item());
    field.setBorder(BorderFactory.createLineBorder(table.getForeground()));
    field.setText(atFirst);
    field.selectAll();
    return field;
  }

  @Override
  public boolean stopCellEditing() {
    int row = table.getEditingRow();
    // An untouched text must not undo what was written from elsewhere meanwhile.
    if (row >= 0
        && !field.getText().equals(atFirst)
        && !model.write(field.getText(), table.convertRowIndexToModel(row), column)) {
      field.setBorder(BorderFactory.createLineBorder(Color.RED));
      return false;
    }
    fireEditingCanceled(); // At a stop, the table would write the entry a second time.
    return true;
  }
}
