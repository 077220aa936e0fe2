package dev.sinew.swing;

import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.scope;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.sinew.Effect;
import dev.sinew.Scheduler;
import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.internal.graph.Engine;
import dev.sinew.store.DerivedList;
import dev.sinew.store.KeyedList;
import dev.sinew.ui.Column;
import dev.sinew.ui.Converter;
import dev.sinew.ui.Field;
import dev.sinew.ui.Item;
import dev.sinew.ui.WindowState;
import dev.sinew.ui.contract.EditingContract;
import java.awt.AWTException;
import java.awt.Dimension;
import java.awt.Frame;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.ActionListener;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.WindowEvent;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.Box;
import javax.swing.DefaultListSelectionModel;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import javax.swing.JRadioButton;
import javax.swing.JScrollPane;
import javax.swing.JSlider;
import javax.swing.JSpinner;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.JToolTip;
import javax.swing.ListSelectionModel;
import javax.swing.LookAndFeel;
import javax.swing.RowFilter;
import javax.swing.RowSorter;
import javax.swing.SortOrder;
import javax.swing.UIManager;
import javax.swing.event.ListDataEvent;
import javax.swing.event.ListDataListener;
import javax.swing.event.TableModelEvent;
import javax.swing.event.UndoableEditEvent;
import javax.swing.event.UndoableEditListener;
import javax.swing.plaf.metal.MetalLookAndFeel;
import javax.swing.table.TableModel;
import javax.swing.table.TableRowSorter;
import javax.swing.undo.UndoManager;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The shared contract, and what only Swing's own widgets can show. */
class SwingTest extends EditingContract<JComponent> {
  private static Robot robot;

  @BeforeAll
  static void start() throws AWTException {
    requireDisplay();
    robot = new Robot();
  }

  @Test
  void choicesGoBothWays() {
    State<Boolean> flag = state(true);
    State<String> side = state("left");
    State<Integer> level = state(500);
    JCheckBox box = ui(JCheckBox::new);
    Map<String, JRadioButton> sides =
        ui(() -> Map.of("left", new JRadioButton(), "right", new JRadioButton()));
    JSlider slider = ui(JSlider::new);
    JSpinner spinner = ui(JSpinner::new);
    JComboBox<String> combo = ui(() -> new JComboBox<>(new String[] {"left", "right"}));
    JComponent field = ui(this::textField);
    shown(
        () -> {
          SwingFields.bindSelected(box, flag);
          SwingFields.bindGroup(
              sides,
              Signals.writable(
                  side,
                  (String chosen) -> {
                    log.add(chosen);
                    side.set(chosen);
                  }));
          SwingFields.bindValue(slider, level);
          SwingFields.bindValue(spinner, level);
          SwingFields.bindValue(combo, side);
          return panel(
              List.of(field, box, sides.get("left"), sides.get("right"), slider, spinner, combo));
        });
    expect(
        () -> List.of(box.isSelected(), slider.getValue(), spinner.getValue(), level.get()),
        List.of(true, 100, 500, 500));
    focus(field);

    press(box);
    press(sides.get("right"));
    expect(() -> List.of(flag.get(), combo.getSelectedItem()), List.of(false, "right"));
    run(
        () -> {
          slider.setValue(7);
          combo.setSelectedIndex(0);
        });

    expect(() -> List.of(spinner.getValue(), sides.get("left").isSelected()), List.of(7, true));
    assertThat(log).containsExactly("right");
  }

  @Test
  void aTableAgreesWithItsEventsAndKeepsItsSelectionWhileOtherThreadsWrite() {
    Row chosen = addRow(50);
    State<Row> selection = state(chosen);
    List<Row> sorted = byRank();
    List<Object> replayed = new ArrayList<>();
    JTable table = ui(JTable::new);
    shown(
        () -> {
          SwingLists.bindRows(table, sorted, List.of(Column.of("Rank", int.class, Row::rank)));
          SwingFields.bindSelection(
              table, Signals.writable(selection, (Row row) -> log.add("written")));
          TableModel model = table.getModel();
          replayed.add(50);
          model.addTableModelListener(
              event -> {
                if (event.getType() != TableModelEvent.INSERT) {
                  replayed.subList(event.getFirstRow(), event.getLastRow() + 1).clear();
                }
                for (int i = event.getFirstRow();
                    i <= event.getLastRow() && event.getType() != TableModelEvent.DELETE;
                    i++) {
                  replayed.add(i, model.getValueAt(i, 0));
                }
                if (!replayed.equals(
                    IntStream.range(0, model.getRowCount())
                        .mapToObj(i -> model.getValueAt(i, 0))
                        .toList())) {
                  log.add("disagreed");
                }
              });
          return new JScrollPane(table);
        });

    editFromOtherThreads();

    assertThat(replayed).hasSizeGreaterThan(5).isEqualTo(sorted.stream().map(Row::rank).toList());
    assertThat(ui(table::getSelectedRows)).containsExactly(sorted.indexOf(chosen));
    assertThat(log).isEmpty();
  }

  @Test
  void aValueFromSwingsOwnEditorMustPassTheConverterToo() {
    Row row = addRow(1);
    Column<Row> rank =
        Column.of("Rank", int.class, Row::rank)
            .editable(Row::setRank, Converter.integer().require(n -> n > 0, "Above zero."));
    TableModel model = ui(() -> SwingLists.tableModel(rows, List.of(rank)));

    run(() -> model.setValueAt(2, 0, 0));
    run(() -> model.setValueAt(-3, 0, 0));
    run(() -> model.setValueAt(null, 0, 0));

    assertThat(row.rank()).isEqualTo(2);
  }

  /** Adds an adapter and an anonymous listener, both of which refer to the field. */
  private void listenWithClasses(JTextField field) {
    SwingSignals.listen(
        field::addMouseListener,
        field::removeMouseListener,
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent event) {
            log.add(field.getText());
          }
        });
    SwingSignals.listen(
        field.getDocument()::addUndoableEditListener,
        field.getDocument()::removeUndoableEditListener,
        new UndoableEditListener() {
          @Override
          public void undoableEditHappened(UndoableEditEvent event) {
            log.add(field.getText());
          }
        });
  }

  @Test
  void aListenerOfAClassEndsWithItsOwnerWhichDoesNotKeepTheWidget() {
    JTextField kept = ui(JTextField::new);
    int usual = ui(kept::getMouseListeners).length;
    Scope lasting = Signals.scope();
    run(() -> lasting.run(() -> listenWithClasses(kept)));
    WeakReference<JTextField> dropped =
        ui(
            () -> {
              JTextField field = new JTextField();
              lasting.run(() -> listenWithClasses(field));
              return new WeakReference<>(field);
            });

    awaitCollection(dropped);
    run(() -> kept.setText("heard"));
    run(lasting::close);
    run(() -> kept.setText("not heard"));

    assertThat(log).containsExactly("heard");
    assertThat(ui(kept::getMouseListeners)).hasSize(usual);
  }

  @Test
  void halfOfAReplacementIsNeverWrittenAndAHandlerSeesARemoval() {
    State<Integer> number = state(123);
    JTextField field = (JTextField) shown(this::textField);
    run(() -> SwingFields.bindText(field, number, Converter.integer()));
    run(() -> SwingSignals.onAction(field, () -> log.add(number.get())));

    run(
        () -> {
          field.select(1, 3);
          field.replaceSelection("x");
        });
    assertThat(number.get()).isEqualTo(123);
    run(
        () -> {
          field.select(1, 2);
          field.replaceSelection("");
          field.postActionEvent();
        });

    assertThat(log).containsExactly(1);
  }

  @Test
  void aWriteAfterARemovalWinsAndATextAreaOpensAtItsStart() {
    State<String> text = state("line\n".repeat(100));
    JTextArea area = ui(JTextArea::new);
    shown(
        () -> {
          SwingFields.bindText(area, text);
          return new JScrollPane(area);
        });
    assertThat(ui(area::getCaretPosition)).isZero();

    run(
        () -> {
          area.setText("");
          text.set("new");
        });

    assertThat(text.get() + ui(area::getText)).isEqualTo("newnew");
  }

  @Test
  void aComboBoxFiresOnceForEachChangeOfItsChoiceAndNotForItsItems() {
    State<Row> choice = state(addRow(1));
    addRow(2);
    JComboBox<Row> box = ui(JComboBox::new);
    shown(
        () -> {
          SwingLists.bindItems(box, rows);
          SwingFields.bindValue(box, choice);
          return box;
        });
    run(() -> box.addActionListener(event -> log.add(box.getSelectedIndex())));

    run(() -> box.setSelectedIndex(1));
    run(
        () ->
            Signals.batch(
                () -> {
                  choice.set(null);
                  rows.remove(1);
                }));
    run(() -> rows.get(0).setRank(3));

    assertThat(log).containsExactly(1, -1);
  }

  @Test
  void aSelectionKeepsItsItemsItsAnchorAndItsLeadThroughRandomEdits() {
    IntStream.range(0, 20).forEach(this::addRow);
    List<Row> sorted = byRank();
    JList<Row> list = ui(JList::new);
    shown(
        () -> {
          SwingLists.bindItems(list, sorted);
          return list;
        });
    Random random = new Random(14);
    for (int i = 0; i < 200; i++) {
      Row anchor = sorted.get(random.nextInt(rows.size()));
      Row lead = sorted.get(random.nextInt(rows.size()));
      run(() -> list.setSelectionInterval(sorted.indexOf(anchor), sorted.indexOf(lead)));
      List<Row> selected = ui(list::getSelectedValuesList);

      run(
          () -> {
            addRow(random.nextInt(20));
            rows.get(random.nextInt(rows.size())).setRank(random.nextInt(20));
          });

      assertThat(ui(list::getSelectedValuesList)).containsExactlyInAnyOrderElementsOf(selected);
      assertThat(ui(() -> List.of(list.getAnchorSelectionIndex(), list.getLeadSelectionIndex())))
          .containsExactly(sorted.indexOf(anchor), sorted.indexOf(lead));
    }
  }

  @Test
  void aRowInsertedInASingleIntervalJoinsItAndAnEditLooksAtNoSelectedRow() {
    List.of(1, 3, 5).forEach(this::addRow);
    JTable table = ui(JTable::new);
    shown(
        () -> {
          table.setSelectionModel(
              new DefaultListSelectionModel() {
                @Override
                public boolean isSelectedIndex(int index) {
                  if (Engine.inside() != null) {
                    log.add(index);
                  }
                  return super.isSelectedIndex(index);
                }
              });
          table.setSelectionMode(ListSelectionModel.SINGLE_INTERVAL_SELECTION);
          SwingLists.bindRows(table, byRank(), List.of(Column.of("Rank", int.class, Row::rank)));
          table.setRowSelectionInterval(0, 1);
          return table;
        });

    run(() -> addRow(2));
    assertThat(ui(table::getSelectedRows)).containsExactly(0, 1, 2);
    log.clear();
    run(() -> rows.get(0).setRank(0));

    assertThat(log).isEmpty();
  }

  @Test
  void aRowSorterAndARangeMoveTheControlAndNotTheState() {
    List<Row> all = Stream.of(1, 2, 3).map(this::addRow).toList();
    State<Row> chosen = state(all.get(0));
    State<Integer> level = state(80);
    JTable table = ui(JTable::new);
    JSlider slider = ui(JSlider::new);
    TableRowSorter<TableModel> sorter = ui(TableRowSorter::new);
    shown(
        () -> {
          SwingLists.bindRows(table, rows, List.of(Column.of("Rank", int.class, Row::rank)));
          sorter.setModel(table.getModel());
          table.setRowSorter(sorter);
          SwingFields.bindSelection(table, Signals.writable(chosen, (Row row) -> log.add(row)));
          SwingFields.bindValue(slider, level);
          return panel(List.of(table, slider));
        });

    run(() -> sorter.toggleSortOrder(0));
    run(() -> sorter.setRowFilter(RowFilter.regexFilter("3")));
    run(() -> chosen.set(all.get(1)));
    run(() -> sorter.setRowFilter(null));
    run(() -> slider.setMaximum(50));
    run(() -> slider.setMaximum(100));

    assertThat(log).isEmpty();
    expect(() -> List.of(table.getSelectedRow(), slider.getValue()), List.of(1, 80));
  }

  @Test
  void menusAndTabsTakeKeyedChildrenAndAHiddenTabStaysHidden() {
    State<List<String>> keys = state(List.of("a", "b", "c"));
    State<Boolean> flag = state(false);
    JMenu menu = ui(JMenu::new);
    JTabbedPane tabs = ui(JTabbedPane::new);
    shown(
        () -> {
          menu.add("first");
          children(menu, keys, item -> new JMenuItem(item.get()));
          children(tabs, keys, item -> showIf(flag::get, () -> label(item.get())));
          JMenuBar bar = new JMenuBar();
          bar.add(menu);
          return panel(List.of(bar, tabs));
        });

    run(() -> flag.set(true));
    run(() -> keys.set(List.of("c", "x", "a", "b")));

    expect(
        () -> IntStream.range(0, 5).mapToObj(i -> menu.getItem(i).getText()).toList(),
        List.of("first", "c", "x", "a", "b"));
    expect(
        () ->
            IntStream.range(0, 4)
                .mapToObj(i -> (JComponent) tabs.getComponentAt(i))
                .map(page -> page.isVisible() ? "[" + text(page) + "]" : text(page))
                .toList(),
        List.of("c", "x", "[a]", "b"));
  }

  @Test
  void aGroupFollowsItsStateWhileAnyOfItsButtonsIsInAWindow() {
    State<Integer> choice = state(0);
    List<JRadioButton> buttons = ui(() -> List.of(new JRadioButton(), new JRadioButton()));
    shown(
        () -> {
          SwingFields.bindGroup(
              new TreeMap<>(Map.of(0, buttons.get(0), 1, buttons.get(1))), choice);
          return buttons.get(1);
        });

    choice.set(1);

    expect(buttons.get(1)::isSelected, true);
  }

  record User(int id, String name) {}

  @Test
  void aListAndAComboBoxKeepTheirChoiceByKeyAndLoseItWithItsItem() {
    KeyedList<Integer, User> users =
        KeyedList.of(User::id, List.of(new User(1, "a"), new User(2, "b")));
    List<User> sorted = DerivedList.of(users).sorted(Comparator.comparing(User::name));
    State<User> inList = state(new User(3, "c"));
    State<User> inBox = state(users.get(0));
    JList<User> list = ui(JList::new);
    JComboBox<User> box = ui(JComboBox::new);
    shown(
        () -> {
          SwingFields.bindSelection(list, inList);
          SwingLists.bindItems(list, sorted, User::id);
          SwingFields.bindValue(box, inBox);
          SwingLists.bindItems(box, sorted, User::id);
          return panel(List.of(list, box));
        });
    run(() -> users.put(new User(3, "c")));
    expect(list::getSelectedIndex, 2);

    run(() -> users.setAll(List.of(new User(1, "z"), new User(2, "b"), new User(3, "a"))));
    expect(
        () -> List.of(list.getSelectedIndex(), inList.get(), box.getSelectedIndex(), inBox.get()),
        List.of(0, new User(3, "a"), 2, new User(1, "z")));
    run(() -> users.setAll(List.of(new User(4, "a"), new User(2, "b"))));

    expect(
        () ->
            Arrays.asList(
                inList.get(), inBox.get(), list.getSelectedIndex(), box.getSelectedIndex()),
        Arrays.asList(null, null, -1, -1));
  }

  @Test
  void aModelByItselfFiresForJustTheRowThatChangedUntilItsOwnerCloses() {
    List.of(1, 2, 3).forEach(this::addRow);
    Scope owner = scope();
    run(
        () ->
            owner
                .call(() -> SwingLists.listModel(rows))
                .addListDataListener(
                    new ListDataListener() {
                      @Override
                      public void intervalAdded(ListDataEvent event) {
                        log.add("added " + event.getIndex0());
                      }

                      @Override
                      public void intervalRemoved(ListDataEvent event) {
                        log.add("removed " + event.getIndex0());
                      }

                      @Override
                      public void contentsChanged(ListDataEvent event) {
                        log.add("changed " + event.getIndex0() + event.getIndex1());
                      }
                    }));

    run(() -> rows.get(1).setRank(9));
    run(() -> addRow(4));
    run(() -> rows.remove(0));
    owner.close();
    run(rows::clear);

    assertThat(log).containsExactly("changed 11", "added 3", "removed 0");
  }

  @Test
  void theItemOfAClosedMenuFollowsItsWindow() {
    State<Boolean> enabled = state(true);
    JMenuItem item = ui(JMenuItem::new);
    shown(
        () -> {
          SwingSignals.bind(item, JMenuItem::setEnabled, enabled);
          JMenuBar bar = new JMenuBar();
          bar.add(new JMenu()).add(item);
          return bar;
        });

    enabled.set(false);
    expect(item::isEnabled, false);
    run(windows.get(0)::close);
    run(() -> enabled.set(true));

    assertThat(ui(item::isEnabled)).isFalse();
  }

  @Test
  void sizeScrollingWindowStateAndLookAndFeelAreSignals() {
    JScrollPane pane = ui(() -> new JScrollPane(Box.createRigidArea(new Dimension(500, 500))));
    // The panel gives the pane the size that it prefers, whatever a window manager does.
    shown(
        () -> {
          JPanel holder = new JPanel();
          holder.add(pane);
          return holder;
        });
    AtomicInteger extended = new AtomicInteger();
    // With no window manager, a real window cannot be minimized.
    @SuppressWarnings("serial")
    class Minimizing extends Frame {
      @Override
      public int getExtendedState() {
        return extended.get();
      }

      void minimize() {
        extended.set(ICONIFIED);
        processWindowStateEvent(
            new WindowEvent(this, WindowEvent.WINDOW_STATE_CHANGED, NORMAL, ICONIFIED));
      }
    }
    Minimizing window = ui(Minimizing::new);
    LookAndFeel other = new MetalLookAndFeel();
    List<Signal<?>> all =
        ui(
            () ->
                List.of(
                    SwingSignals.size(pane),
                    SwingSignals.scrollPosition(pane),
                    SwingSignals.windowState(window),
                    SwingSignals.lookAndFeel()));
    Effect logging = effect(() -> log.add(all.stream().map(Signal::get).toList()));
    settle();

    run(
        () -> {
          pane.setPreferredSize(new Dimension(200, 100));
          pane.invalidate();
          pane.getParent().validate();
          pane.getViewport().setViewPosition(new Point(3, 40));
          window.minimize();
          assertThatCode(() -> UIManager.setLookAndFeel(other)).doesNotThrowAnyException();
        });

    expect(
        () -> log.get(log.size() - 1),
        List.of(new Dimension(200, 100), new Point(3, 40), WindowState.MINIMIZED, other));
    logging.close();
  }

  @Override
  protected Window open(JComponent content) {
    JFrame frame = new JFrame();
    frame.add(content);
    Window window =
        new Window() {
          @Override
          public void close() {
            frame.dispose();
          }

          @Override
          public void reopen() {
            frame.pack();
            frame.setVisible(true);
          }

          @Override
          public double contentWidth() {
            return content.getWidth();
          }
        };
    window.reopen();
    return window;
  }

  @Override
  protected void press(JComponent widget) {
    robot.waitForIdle();
    Point corner = ui(widget::getLocationOnScreen);
    robot.mouseMove(corner.x + 8, corner.y + ui(widget::getHeight) / 2);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    robot.waitForIdle();
  }

  @Override
  protected void press(char key) {
    int code = key == '↓' ? KeyEvent.VK_DOWN : KeyEvent.getExtendedKeyCodeForChar(key);
    robot.keyPress(code);
    robot.keyRelease(code);
  }

  @Override
  protected boolean hasFocus(JComponent widget) {
    return widget.isFocusOwner();
  }

  @Override
  protected JComponent label(String text) {
    return new JLabel(text);
  }

  @Override
  protected JComponent boundLabel(Supplier<String> text) {
    JLabel label = new JLabel();
    SwingSignals.bind(label, JLabel::setText, text);
    return label;
  }

  @Override
  protected JComponent textField() {
    return new JTextField(12);
  }

  @Override
  protected JComponent button(Runnable handler) {
    JButton button = new JButton("Press");
    SwingSignals.onAction(button, handler);
    return button;
  }

  @Override
  protected JComponent panel(List<JComponent> children) {
    Box panel = Box.createVerticalBox();
    children.forEach(panel::add);
    return panel;
  }

  @Override
  protected List<JComponent> childrenOf(JComponent panel) {
    return Stream.of(panel.getComponents()).map(JComponent.class::cast).toList();
  }

  @Override
  protected void add(JComponent panel, JComponent child) {
    panel.add(child);
  }

  @Override
  protected void remove(JComponent panel, JComponent child) {
    panel.remove(child);
  }

  @Override
  protected String text(JComponent widget) {
    return widget instanceof JLabel label
        ? label.getText()
        : widget instanceof JTextField field
            ? field.getText()
            : childrenOf(widget).stream().map(this::text).collect(Collectors.joining());
  }

  @Override
  protected int caret(JComponent field) {
    return ((JTextField) field).getCaretPosition();
  }

  @Override
  protected void append(JComponent field, String text) {
    setCaret(field, text(field).length());
    ((JTextField) field).replaceSelection(text);
  }

  @Override
  protected Runnable undoOf(JComponent field) {
    UndoManager undo = new UndoManager();
    ((JTextField) field)
        .getDocument()
        .addUndoableEditListener(event -> undo.addEdit(event.getEdit()));
    return () -> {
      if (undo.canUndo()) {
        undo.undo();
      }
    };
  }

  @Override
  protected void setCaret(JComponent field, int position) {
    ((JTextField) field).setCaretPosition(position);
  }

  @Override
  protected void showModal(Consumer<Runnable> closer) {
    JDialog dialog = new JDialog((Frame) null, true);
    closer.accept(dialog::dispose);
    dialog.setVisible(true);
  }

  @Override
  protected Scheduler scheduler() {
    return SwingSignals.scheduler();
  }

  @Override
  protected JComponent component(Supplier<Supplier<JComponent>> setup) {
    return SwingComponents.component(setup);
  }

  @Override
  protected JComponent child(Object key, Supplier<Supplier<JComponent>> setup) {
    return SwingComponents.child(key, setup);
  }

  @Override
  protected void onBuilt(Runnable hook) {
    SwingComponents.onBuilt(hook);
  }

  @Override
  protected JComponent showIf(BooleanSupplier condition, Supplier<JComponent> setup) {
    return SwingComponents.showIf(condition, setup);
  }

  @Override
  protected JComponent boundary(
      Supplier<JComponent> content, BiFunction<Throwable, Runnable, JComponent> fallback) {
    return SwingComponents.boundary(content, fallback);
  }

  @Override
  protected void children(
      JComponent panel, Supplier<List<String>> items, Function<Item<String>, JComponent> setup) {
    SwingComponents.children(panel, items, item -> item, setup);
  }

  @Override
  protected void every(Duration period, Runnable code) {
    SwingSignals.every(period, code);
  }

  @Override
  protected void later(Runnable code) {
    SwingSignals.later(code);
  }

  @Override
  protected Signal<Boolean> focused(JComponent widget) {
    return SwingSignals.focused(widget);
  }

  @Override
  protected <T> Field bindText(JComponent field, State<T> state, Converter<T> converter) {
    return SwingFields.bindText((JTextField) field, state, converter);
  }

  private static JTable inside(JComponent pane) {
    return (JTable) ((JScrollPane) pane).getViewport().getView();
  }

  @Override
  protected <T> JComponent table(List<T> items, List<Column<T>> columns) {
    JTable table = new JTable();
    table.setPreferredScrollableViewportSize(new Dimension(300, 200));
    SwingLists.bindRows(table, items, columns);
    return new JScrollPane(table);
  }

  @Override
  protected <T> void bindSelection(JComponent table, State<T> state) {
    SwingFields.bindSelection(inside(table), state);
  }

  @Override
  protected <T> void bindSelectedItems(JComponent table, State<List<T>> state) {
    SwingFields.bindSelectedItems(inside(table), state);
  }

  @Override
  protected List<Object> firstColumn(JComponent table) {
    return IntStream.range(0, inside(table).getRowCount())
        .mapToObj(row -> inside(table).getValueAt(row, 0))
        .toList();
  }

  @Override
  protected List<Integer> selectedRows(JComponent table) {
    return IntStream.of(inside(table).getSelectedRows()).boxed().toList();
  }

  @Override
  protected void clickCell(JComponent pane, int row, int column, int clicks, boolean withControl) {
    Point corner = ui(() -> inside(pane).getLocationOnScreen());
    Rectangle cell = ui(() -> inside(pane).getCellRect(Math.max(0, row), column, true));
    robot.mouseMove(
        corner.x + (int) cell.getCenterX(), corner.y + (row < 0 ? -8 : (int) cell.getCenterY()));
    if (withControl) {
      robot.keyPress(KeyEvent.VK_CONTROL);
    }
    for (int i = 0; i < clicks; i++) {
      robot.waitForIdle();
      robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
      robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    }
    robot.keyRelease(KeyEvent.VK_CONTROL);
    robot.waitForIdle();
  }

  @Override
  protected String editorText(JComponent table) {
    return inside(table).getEditorComponent() instanceof JTextField field && field.isFocusOwner()
        ? field.getText()
        : null;
  }

  @Override
  protected boolean showsChoices(JComponent table) {
    return inside(table).getEditorComponent() instanceof JComboBox<?> box
        && box.isPopupVisible()
        && box.isFocusOwner();
  }

  @Override
  protected String refusal(JComponent table) {
    return Stream.of(table.getRootPane().getLayeredPane().getComponents())
        .filter(JToolTip.class::isInstance)
        .map(tip -> ((JToolTip) tip).getTipText())
        .findAny()
        .orElse(null);
  }

  @Override
  protected <T> Field bindTextOnCommit(JComponent field, State<T> state, Converter<T> converter) {
    return SwingFields.bindTextOnCommit((JTextField) field, state, converter);
  }

  @Override
  protected boolean isEnabled(JComponent widget) {
    return widget.isEnabled();
  }

  @Override
  protected Scope listenTo(JComponent widget, Runnable listener) {
    JButton button = (JButton) widget;
    button.setContentAreaFilled(
        false); // Or the look and feel keeps it in a soft cache of its gradients.
    return SwingSignals.<ActionListener>listen(
        button::addActionListener, button::removeActionListener, event -> listener.run());
  }

  @Override
  protected void fire(JComponent button) {
    ((JButton) button).doClick(0);
  }

  @Override
  protected void sort(JComponent table, boolean isAscending) {
    SortOrder order = isAscending ? SortOrder.ASCENDING : SortOrder.DESCENDING;
    inside(table).getRowSorter().setSortKeys(List.of(new RowSorter.SortKey(0, order)));
  }

  @Override
  protected String drawnText(JComponent pane, int row) {
    JTable table = inside(pane);
    return ((JLabel) table.prepareRenderer(table.getCellRenderer(row, 0), row, 0)).getText();
  }

  @Override
  protected void selectEditorText(JComponent table) {
    run(() -> ((JTextField) inside(table).getEditorComponent()).selectAll());
  }
}
