package dev.sinew.examples.todo;

import static dev.sinew.Signals.state;
import static dev.sinew.swing.SwingComponents.children;
import static dev.sinew.swing.SwingComponents.component;
import static dev.sinew.swing.SwingFields.bindGroup;
import static dev.sinew.swing.SwingFields.bindSelected;
import static dev.sinew.swing.SwingFields.bindText;
import static dev.sinew.swing.SwingSignals.bind;
import static dev.sinew.swing.SwingSignals.onAction;

import dev.sinew.State;
import dev.sinew.examples.Demo;
import dev.sinew.examples.todo.Todos.Filter;
import dev.sinew.examples.todo.Todos.Todo;
import dev.sinew.store.History;
import dev.sinew.store.Stores;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JRadioButton;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.UIManager;
import javax.swing.UnsupportedLookAndFeelException;
import javax.swing.WindowConstants;
import javax.swing.plaf.nimbus.NimbusLookAndFeel;

/** The todo list in a Swing window. */
public final class TodoSwing {
  private final Todos todos;
  private final History history;
  private final State<Filter> filter = state(Filter.ALL);

  private TodoSwing(TodoData data) {
    todos = data.todos;
    history = data.history;
  }

  public static void main(String[] args) throws UnsupportedLookAndFeelException {
    Demo.requireDisplay();
    TodoData data = TodoData.forDemo();
    UIManager.setLookAndFeel(new NimbusLookAndFeel());
    EventQueue.invokeLater(
        () -> {
          JFrame window = new JFrame("Todos");
          window.setDefaultCloseOperation(WindowConstants.EXIT_ON_CLOSE);
          window.add(component(new TodoSwing(data)::setUp));
          window.pack();
          window.setVisible(true);
        });
  }

  private Supplier<JComponent> setUp() {
    Box rows = Box.createVerticalBox();
    List<Todo> visible = todos.matching(filter);
    children(rows, () -> visible, todo -> todo, todo -> row(todo.get()));
    JPanel top = new JPanel(new BorderLayout());
    top.add(rows, BorderLayout.NORTH);
    JScrollPane list = new JScrollPane(top);
    list.setPreferredSize(new Dimension(600, 240));

    JPanel all = new JPanel(new BorderLayout(0, 8));
    all.setBorder(BorderFactory.createEmptyBorder(12, 12, 12, 12));
    all.add(header(), BorderLayout.NORTH);
    all.add(list);
    all.add(footer(), BorderLayout.SOUTH);
    return () -> all;
  }

  private JComponent header() {
    State<String> draft = state("");
    JTextField input = new JTextField();
    bindText(input, draft);
    onAction(input, () -> todos.submit(draft));
    return line(
        new JLabel("New todo: "),
        input,
        button("Undo", history::canUndo, history::undo),
        button("Redo", history::canRedo, history::redo));
  }

  private JComponent row(Todo todo) {
    JCheckBox done = new JCheckBox();
    bindSelected(done, Stores.state(todo, Todo::done));
    JTextField title = new JTextField();
    bindText(title, Stores.state(todo, Todo::title));
    bind(title, JTextField::setForeground, () -> todo.done() ? Color.GRAY : Color.BLACK);
    JComponent row =
        line(done, title, button("Delete", () -> true, () -> todos.remove(todo.number())));
    row.setBorder(BorderFactory.createEmptyBorder(2, 6, 0, 2));
    return row;
  }

  private JComponent footer() {
    JLabel counts = new JLabel();
    bind(counts, JLabel::setText, todos::summary);
    JRadioButton all = new JRadioButton("All");
    JRadioButton active = new JRadioButton("Active");
    JRadioButton completed = new JRadioButton("Completed");
    bindGroup(Map.of(Filter.ALL, all, Filter.ACTIVE, active, Filter.COMPLETED, completed), filter);
    return line(
        counts,
        Box.createHorizontalGlue(),
        all,
        active,
        completed,
        button("Clear completed", () -> todos.completed() > 0, todos::clearCompleted));
  }

  private static JButton button(String text, Supplier<Boolean> enabled, Runnable action) {
    JButton button = new JButton(text);
    bind(button, JButton::setEnabled, enabled);
    onAction(button, action);
    return button;
  }

  private static JComponent line(java.awt.Component... parts) {
    Box line = Box.createHorizontalBox();
    for (java.awt.Component part : parts) {
      line.add(part);
      line.add(Box.createHorizontalStrut(4));
    }
    return line;
  }
}
