package dev.sinew.javafx;

import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.sensor;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.Effect;
import dev.sinew.Scheduler;
import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.store.DerivedList;
import dev.sinew.store.KeyedList;
import dev.sinew.ui.Column;
import dev.sinew.ui.Converter;
import dev.sinew.ui.Field;
import dev.sinew.ui.Form;
import dev.sinew.ui.Item;
import dev.sinew.ui.WindowState;
import dev.sinew.ui.contract.EditingContract;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.collections.ListChangeListener;
import javafx.event.ActionEvent;
import javafx.event.EventHandler;
import javafx.geometry.Bounds;
import javafx.geometry.Dimension2D;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Slider;
import javafx.scene.control.Spinner;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn.SortType;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.control.skin.TableColumnHeader;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import javafx.scene.robot.Robot;
import javafx.scene.shape.Rectangle;
import javafx.stage.Modality;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The shared contract, and what only JavaFX's own widgets can show. */
class FxTest extends EditingContract<Node> {
  @BeforeAll
  static void start() {
    requireDisplay();
    Platform.startup(() -> Platform.setImplicitExit(false));
  }

  @Test
  void choicesGoBothWays() {
    State<Boolean> flag = state(true);
    State<String> side = state("left");
    State<Double> level = state(50.0);
    CheckBox box = ui(CheckBox::new);
    Map<String, RadioButton> sides =
        ui(() -> Map.of("left", new RadioButton(), "right", new RadioButton()));
    Slider slider = ui(Slider::new);
    Spinner<Double> spinner = ui(() -> new Spinner<>(0.0, 100.0, 0.0));
    ComboBox<String> combo = ui(ComboBox::new);
    Node field = ui(this::textField);
    shown(
        () -> {
          combo.getItems().addAll("left", "right");
          FxFields.bindSelected(box, flag);
          FxFields.bindGroup(
              sides,
              Signals.writable(
                  side,
                  (String chosen) -> {
                    log.add(chosen);
                    side.set(chosen);
                  }));
          FxFields.bindValue(slider, level);
          FxFields.bindValue(spinner, level);
          FxFields.bindValue(combo, side);
          return panel(
              List.of(field, box, sides.get("left"), sides.get("right"), slider, spinner, combo));
        });
    expect(
        () -> List.of(box.isSelected(), slider.getValue(), spinner.getValue()),
        List.of(true, 50.0, 50.0));
    focus(field);

    press(box);
    press(sides.get("right"));
    expect(() -> List.of(flag.get(), combo.getValue()), List.of(false, "right"));
    run(
        () -> {
          slider.setValue(7);
          combo.getSelectionModel().select(0);
        });

    expect(() -> List.of(spinner.getValue(), sides.get("left").isSelected()), List.of(7.0, true));
    assertThat(log).containsExactly("right");
  }

  @Test
  void aTableAgreesWithItsEventsAndKeepsItsSelectionWhileOtherThreadsWrite() {
    Row chosen = addRow(50);
    State<Row> selection = state(chosen);
    List<Row> sorted = byRank();
    List<Row> replayed = new ArrayList<>(sorted);
    TableView<Row> table = ui(TableView::new);
    shown(
        () -> {
          FxLists.bindRows(table, sorted, List.of(Column.of("Rank", int.class, Row::rank)));
          FxFields.bindSelection(
              table, Signals.writable(selection, (Row row) -> log.add("written")));
          table
              .getItems()
              .addListener(
                  (ListChangeListener<Row>)
                      change -> {
                        while (change.next()) {
                          List<Row> before = List.copyOf(replayed);
                          for (int i = change.getFrom();
                              change.wasPermutated() && i < change.getTo();
                              i++) {
                            replayed.set(change.getPermutation(i), before.get(i));
                          }
                          replayed
                              .subList(change.getFrom(), change.getFrom() + change.getRemovedSize())
                              .clear();
                          replayed.addAll(change.getFrom(), change.getAddedSubList());
                        }
                        if (!replayed.equals(change.getList())) {
                          log.add("disagreed");
                        }
                      });
          return table;
        });

    editFromOtherThreads();

    assertThat(replayed).hasSizeGreaterThan(5).isEqualTo(sorted);
    assertThat(ui(() -> List.copyOf(table.getSelectionModel().getSelectedItems())))
        .containsExactly(chosen);
    assertThat(log).isEmpty();
    sorted.get(0).setRank(-7);
    expect(
        () ->
            table.lookupAll(".table-cell").stream()
                .anyMatch(cell -> "-7".equals(((javafx.scene.control.Labeled) cell).getText())),
        true);
  }

  @Test
  void keysThatComeInOneFrameAllReachARowThatWasOutOfView() {
    IntStream.range(0, 200).forEach(this::addRow);
    Node table =
        shown(
            () ->
                table(
                    rows, List.of(Column.of("Rank", int.class, Row::rank).editable(Row::setRank))));
    focus(table);

    run(
        () -> {
          asTable(table).getSelectionModel().select(150);
          for (String key : List.of("7", "8", "9")) {
            table
                .getScene()
                .getFocusOwner()
                .fireEvent(
                    new KeyEvent(
                        KeyEvent.KEY_TYPED,
                        key,
                        "",
                        KeyCode.UNDEFINED,
                        false,
                        false,
                        false,
                        false));
          }
        });
    type("\n");

    expect(rows.get(150)::rank, 789);
  }

  @Test
  void aTableThatIsNotEditableTakesNoTick() {
    Row row = addRow(1);
    Column<Row> odd =
        Column.of("Odd", boolean.class, (Row each) -> each.rank() == 1)
            .editable((Row each, Boolean isOdd) -> each.setRank(isOdd ? 1 : 0));
    Node table = shown(() -> table(rows, List.of(odd)));
    CheckBox box = ui(() -> (CheckBox) ((TableCell<?, ?>) cellAt(table, 0, 0)).getGraphic());

    run(() -> asTable(table).setEditable(false));
    run(box::fire);
    assertThat(row.rank()).isEqualTo(1);
    run(() -> asTable(table).setEditable(true));
    run(box::fire);

    assertThat(row.rank()).isZero();
  }

  @Test
  void aSpinnerInAFormCanBeWithoutARecord() {
    State<Row> chosen = state(null);
    Spinner<Integer> spinner = ui(() -> new Spinner<>(0, 9, 0));
    shown(
        () -> {
          FxFields.bindValue(spinner, Form.of(chosen).field(Row::rank));
          return spinner;
        });

    chosen.set(addRow(4));
    expect(spinner::getValue, 4);
    chosen.set(null);

    expect(spinner::isDisabled, true);
    assertThat(rows.get(0).rank()).isEqualTo(4);
  }

  @Test
  void anAnonymousListenerEndsWithItsOwnerWhichDoesNotKeepTheWidget() {
    Scope lasting = Signals.scope();
    Supplier<Label> making =
        () -> {
          Label label = new Label();
          FxSignals.listen(
              label.textProperty()::addListener,
              label.textProperty()::removeListener,
              new ChangeListener<String>() {
                @Override
                public void changed(
                    ObservableValue<? extends String> text, String before, String now) {
                  log.add(label.getText());
                }
              });
          return label;
        };
    Label kept = ui(() -> lasting.call(making));
    WeakReference<Label> dropped = ui(() -> new WeakReference<>(lasting.call(making)));

    awaitCollection(dropped);
    run(() -> kept.setText("heard"));
    run(lasting::close);
    run(() -> kept.setText("not heard"));

    assertThat(log).containsExactly("heard");
  }

  @Test
  void anOwnerKeepsTheBindingAliveThatItListensTo() {
    Label label = ui(Label::new);
    Scope lasting = Signals.scope();
    run(
        () -> {
          ObservableValue<Boolean> isEmpty = label.textProperty().isEmpty();
          ChangeListener<Boolean> listener = (value, before, now) -> log.add(now);
          lasting.run(
              () -> FxSignals.listen(isEmpty::addListener, isEmpty::removeListener, listener));
        });

    System.gc();
    run(() -> label.setText("a"));
    run(lasting::close);
    run(() -> label.setText(""));

    assertThat(log).containsExactly(false);
  }

  @Test
  void theCellsOfATableRestWhileItsWindowIsClosed() {
    Row row = addRow(1);
    Function<Row, Integer> rank =
        each -> {
          log.add(each.rank());
          return each.rank();
        };
    shown(
        () -> {
          TableView<Row> table = new TableView<>();
          FxLists.bindRows(table, rows, List.of(Column.of("Rank", int.class, rank)));
          return table;
        });
    await(() -> log.contains(1));

    run(windows.get(0)::close);
    run(() -> row.setRank(2));
    assertThat(log).doesNotContain(2);
    run(windows.get(0)::reopen);
    await(() -> log.contains(2));
    row.setRank(3);

    await(() -> log.contains(3));
  }

  @Test
  void aRowWhoseSortKeyChangesStaysSelectedAndStaysTheLead() {
    List<Row> all = Stream.of(1, 2, 3, 4).map(this::addRow).toList();
    ListView<Row> raw = ui(() -> new ListView<>(FxLists.observableList(byRank())));
    ListView<Row> bound = ui(ListView::new);
    shown(
        () -> {
          FxLists.bindItems(bound, byRank());
          bound.getSelectionModel().setSelectionMode(javafx.scene.control.SelectionMode.MULTIPLE);
          List.of(3, 1).forEach(index -> bound.getSelectionModel().select((int) index));
          raw.getSelectionModel().select(1);
          return panel(List.of(raw, bound));
        });

    run(() -> all.get(1).setRank(0));

    expect(raw.getSelectionModel()::getSelectedItem, all.get(1));
    expect(bound.getSelectionModel()::getSelectedItem, all.get(1));
    expect(() -> List.copyOf(bound.getSelectionModel().getSelectedIndices()), List.of(0, 3));
  }

  @Test
  void aListByItselfEqualsItsSourceWhileOtherThreadsWrite() {
    addRow(50);
    List<Row> sorted = byRank();
    List<Row> live = ui(() -> FxLists.observableList(sorted));
    List<Row> follower =
        ui(() -> ((javafx.collections.ObservableList<Row>) live).filtered(row -> true));

    editFromOtherThreads();

    assertThat(ui(() -> List.copyOf(follower))).hasSizeGreaterThan(5).isEqualTo(sorted);
  }

  @Test
  void aSliderCatchesUpWhenItsRangeGrows() {
    State<Double> level = state(150.0);
    Slider slider = (Slider) shown(Slider::new);
    run(() -> FxFields.bindValue(slider, level));

    run(() -> slider.setMax(200));

    expect(slider::getValue, 150.0);
  }

  record User(int id, String name) {}

  @Test
  void aListAndAComboBoxKeepTheirChoiceByKeyAndLoseItWithItsItem() {
    KeyedList<Integer, User> users =
        KeyedList.of(User::id, List.of(new User(1, "a"), new User(2, "b")));
    List<User> sorted = DerivedList.of(users).sorted(Comparator.comparing(User::name));
    State<User> inList = state(new User(3, "c"));
    State<User> inBox = state(users.get(0));
    ListView<User> list = ui(ListView::new);
    ComboBox<User> box = ui(ComboBox::new);
    shown(
        () -> {
          FxFields.bindSelection(list, inList);
          FxLists.bindItems(list, sorted, User::id);
          FxFields.bindValue(box, inBox);
          FxLists.bindItems(box, sorted, User::id);
          return panel(List.of(list, box));
        });
    Supplier<List<Object>> all =
        () ->
            Arrays.asList(
                list.getSelectionModel().getSelectedIndex(),
                inList.get(),
                box.getSelectionModel().getSelectedIndex(),
                inBox.get());
    run(() -> users.put(new User(3, "c")));
    expect(all, List.of(2, new User(3, "c"), 0, new User(1, "a")));

    run(() -> users.setAll(List.of(new User(1, "z"), new User(2, "b"), new User(3, "a"))));
    expect(all, List.of(0, new User(3, "a"), 2, new User(1, "z")));
    run(() -> users.setAll(List.of(new User(4, "a"), new User(2, "b"))));

    expect(all, Arrays.asList(-1, null, -1, null));
  }

  @Test
  void aListByItselfTellsOfUpdatesAndPermutations() {
    List.of(1, 2, 3).forEach(this::addRow);
    run(
        () ->
            FxLists.observableList(byRank())
                .addListener(
                    (ListChangeListener<Row>)
                        change -> {
                          while (change.next()) {
                            log.add(
                                (change.wasPermutated()
                                        ? "moved "
                                        : change.wasUpdated() ? "updated " : "other ")
                                    + change.getFrom()
                                    + change.getTo());
                          }
                        }));
    KeyedList<String, String> words = KeyedList.of(word -> word, List.of("a", "b", "c"));
    ListView<String> view = ui(() -> new ListView<>(FxLists.observableList(words)));

    run(() -> rows.get(2).setRank(4));
    run(() -> view.getSelectionModel().select(0));
    run(() -> words.move(0, 2));

    assertThat(log).containsExactly("updated 23");
    assertThat(ui(view.getSelectionModel()::getSelectedIndex)).isEqualTo(2);
  }

  @Test
  void anObservableValueShowsNoHalfUpdateAndSubscribesOnlyWhileItHasAListener() {
    State<Integer> n = state(1);
    Signal<Integer> zero = sensor(0, emit -> () -> log.add("stop"));
    ChangeListener<Integer> listener = (value, before, now) -> log.add(now);
    ObservableValue<Integer> sum =
        FxSignals.observable(() -> n.get() + n.map(each -> 10 * each).get() + zero.get());
    run(() -> sum.addListener(listener));

    run(() -> List.of(2, 3).forEach(n::set));
    run(() -> sum.removeListener(listener));
    n.set(4);

    assertThat(log).containsExactly(33, "stop");
    assertThat(ui(sum::getValue)).isEqualTo(44);
  }

  @Test
  void aJavaFxBindingThatNobodyKeepsSurvivesTheCollector() {
    IntegerProperty n = new SimpleIntegerProperty(1);
    run(
        () -> {
          Signal<Number> next = FxSignals.signal(n.add(1));
          effect(() -> log.add(next.get()));
        });

    System.gc();
    run(() -> n.set(5));

    assertThat(log).containsExactly(2, 6);
  }

  @Test
  void sizeScrollingWindowStateAndLookAndFeelAreSignals() {
    ScrollPane pane =
        (ScrollPane)
            shown(
                () -> {
                  ScrollPane made = new ScrollPane(new Rectangle(500, 500));
                  // With no bar and no padding, the view is as high as the pane after any layout.
                  made.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
                  made.setStyle("-fx-padding: 0");
                  made.setPrefHeight(100);
                  return made;
                });
    Stage stage = ui(Stage::new);
    Scene scene = ui(() -> new Scene(new Pane()));
    List<Signal<?>> all =
        ui(
            () ->
                List.of(
                    FxSignals.size(pane.getContent()),
                    FxSignals.scrollPosition(pane),
                    FxSignals.windowState(stage),
                    FxSignals.lookAndFeel(scene)));
    Effect logging = effect(() -> log.add(all.stream().map(Signal::get).toList()));
    settle();

    run(
        () -> {
          ((Rectangle) pane.getContent()).setWidth(400);
          pane.setVvalue(1);
          stage.setIconified(true);
          scene.setUserAgentStylesheet("data:text/css,");
        });

    expect(
        () -> log.get(log.size() - 1),
        List.of(
            new Dimension2D(400, 500),
            new Point2D(0, 400),
            WindowState.MINIMIZED,
            Optional.of("data:text/css,")));
    logging.close();
  }

  @Override
  protected Window open(Node content) {
    Stage stage = new Stage();
    stage.setScene(new Scene(new VBox(content)));
    stage.show();
    return new Window() {
      @Override
      public void close() {
        stage.close();
      }

      @Override
      public void reopen() {
        stage.show();
      }

      @Override
      public double contentWidth() {
        return stage.getScene().getWidth();
      }
    };
  }

  @Override
  protected void press(Node widget) {
    pointAt(widget);
    click(widget.getScene());
  }

  /** A window that has just opened may not know its place yet, so this aims until it hits. */
  private void pointAt(Node widget) {
    await(
        () -> {
          run(
              () -> {
                if (!widget.getScene().getWindow().isFocused()) {
                  widget.getScene().getWindow().requestFocus();
                }
                Bounds box = widget.getLayoutBounds();
                double x = widget instanceof TableCell ? box.getCenterX() : 8;
                new Robot().mouseMove(widget.localToScreen(x, box.getCenterY()));
              });
          return ui(widget::isHover);
        });
  }

  /** Waits for the click, as a window manager can swallow one that follows in the same instant. */
  private void click(Scene scene) {
    AtomicBoolean hasArrived = new AtomicBoolean();
    EventHandler<MouseEvent> noting = event -> hasArrived.set(true);
    run(
        () -> {
          scene.addEventFilter(MouseEvent.MOUSE_RELEASED, noting);
          new Robot().mouseClick(MouseButton.PRIMARY);
        });
    await(hasArrived::get);
    run(() -> scene.removeEventFilter(MouseEvent.MOUSE_RELEASED, noting));
  }

  @Override
  protected void press(char key) {
    KeyCode code =
        switch (key) {
          case '\n' -> KeyCode.ENTER;
          case '\b' -> KeyCode.BACK_SPACE;
          case 27 -> KeyCode.ESCAPE;
          case '↓' -> KeyCode.DOWN;
          default -> KeyCode.getKeyCode(String.valueOf(Character.toUpperCase(key)));
        };
    run(() -> new Robot().keyType(code));
  }

  @Override
  protected boolean hasFocus(Node widget) {
    return widget.isFocused();
  }

  @Override
  protected Node label(String text) {
    return new Label(text);
  }

  @Override
  protected Node boundLabel(Supplier<String> text) {
    Label label = new Label();
    FxSignals.bind(label.textProperty(), text);
    return label;
  }

  @Override
  protected Node textField() {
    return new TextField();
  }

  @Override
  protected Node button(Runnable handler) {
    Button button = new Button("Press");
    FxSignals.onAction(button, handler);
    return button;
  }

  @Override
  protected Node panel(List<Node> children) {
    return new VBox(children.toArray(Node[]::new));
  }

  @Override
  protected List<Node> childrenOf(Node panel) {
    return panel instanceof Pane pane ? List.copyOf(pane.getChildren()) : List.of();
  }

  @Override
  protected void add(Node panel, Node child) {
    ((Pane) panel).getChildren().add(child);
  }

  @Override
  protected void remove(Node panel, Node child) {
    ((Pane) panel).getChildren().remove(child);
  }

  @Override
  protected String text(Node widget) {
    return widget instanceof Label label
        ? label.getText()
        : widget instanceof TextField field
            ? field.getText()
            : childrenOf(widget).stream().map(this::text).collect(Collectors.joining());
  }

  @Override
  protected int caret(Node field) {
    return ((TextField) field).getCaretPosition();
  }

  @Override
  protected void append(Node field, String text) {
    ((TextField) field).appendText(text);
  }

  @Override
  protected Runnable undoOf(Node field) {
    return ((TextField) field)::undo;
  }

  @Override
  protected void setCaret(Node field, int position) {
    ((TextField) field).positionCaret(position);
  }

  @Override
  protected void showModal(Consumer<Runnable> closer) {
    Stage dialog = new Stage();
    dialog.initModality(Modality.APPLICATION_MODAL);
    closer.accept(dialog::close);
    dialog.showAndWait();
  }

  @Override
  protected Scheduler scheduler() {
    return FxSignals.scheduler();
  }

  @Override
  protected Node component(Supplier<Supplier<Node>> setup) {
    return FxComponents.component(setup);
  }

  @Override
  protected Node child(Object key, Supplier<Supplier<Node>> setup) {
    return FxComponents.child(key, setup);
  }

  @Override
  protected void onBuilt(Runnable hook) {
    FxComponents.onBuilt(hook);
  }

  @Override
  protected Node showIf(BooleanSupplier condition, Supplier<Node> setup) {
    return FxComponents.showIf(condition, setup);
  }

  @Override
  protected Node boundary(Supplier<Node> content, BiFunction<Throwable, Runnable, Node> fallback) {
    return FxComponents.boundary(content, fallback);
  }

  @Override
  protected void children(
      Node panel, Supplier<List<String>> items, Function<Item<String>, Node> setup) {
    FxComponents.children((Pane) panel, items, item -> item, setup);
  }

  @Override
  protected void every(Duration period, Runnable code) {
    FxSignals.every(period, code);
  }

  @Override
  protected void later(Runnable code) {
    FxSignals.later(code);
  }

  @Override
  protected Signal<Boolean> focused(Node widget) {
    return FxSignals.focused(widget);
  }

  @Override
  protected <T> Field bindText(Node field, State<T> state, Converter<T> converter) {
    return FxFields.bindText((TextField) field, state, converter);
  }

  @SuppressWarnings("unchecked")
  private static <T> TableView<T> asTable(Node table) {
    return (TableView<T>) table;
  }

  @Override
  protected <T> Node table(List<T> items, List<Column<T>> columns) {
    TableView<T> table = new TableView<>();
    FxLists.bindRows(table, items, columns);
    return table;
  }

  @Override
  protected <T> void bindSelection(Node table, State<T> state) {
    FxFields.bindSelection(FxTest.<T>asTable(table), state);
  }

  @Override
  protected <T> void bindSelectedItems(Node table, State<List<T>> state) {
    FxFields.bindSelectedItems(FxTest.<T>asTable(table), state);
  }

  @Override
  protected List<Object> firstColumn(Node table) {
    return IntStream.range(0, asTable(table).getItems().size())
        .<Object>mapToObj(asTable(table).getColumns().get(0)::getCellData)
        .toList();
  }

  @Override
  protected List<Integer> selectedRows(Node table) {
    return asTable(table).getSelectionModel().getSelectedIndices().stream().sorted().toList();
  }

  @Override
  protected void clickCell(Node table, int row, int column, int clicks, boolean withControl) {
    pointAt(ui(() -> cellAt(table, row, column)));
    if (withControl) {
      run(() -> new Robot().keyPress(KeyCode.CONTROL));
    }
    IntStream.range(0, clicks).forEach(i -> click(table.getScene()));
    run(() -> new Robot().keyRelease(KeyCode.CONTROL));
  }

  private Node cellAt(Node table, int row, int column) {
    table.getScene().getRoot().layout();
    Object wanted = asTable(table).getColumns().get(column);
    return table.lookupAll(row < 0 ? ".table-column" : ".table-cell").stream()
        .filter(
            each ->
                row < 0
                    ? each instanceof TableColumnHeader header
                        && wanted.equals(header.getTableColumn())
                    : each instanceof TableCell<?, ?> cell
                        && cell.getIndex() == row
                        && wanted.equals(cell.getTableColumn())
                        && cell.getParent().isVisible())
        .findFirst()
        .orElseThrow();
  }

  @Override
  protected String editorText(Node table) {
    return table.lookup(".text-field") instanceof TextField field && field.isFocused()
        ? field.getText()
        : null;
  }

  @Override
  protected boolean showsChoices(Node table) {
    return table.lookupAll(".choice-box").stream()
        .anyMatch(box -> ((ChoiceBox<?>) box).isShowing());
  }

  @Override
  protected String refusal(Node table) {
    return javafx.stage.Window.getWindows().stream()
        .filter(Tooltip.class::isInstance)
        .map(tip -> ((Tooltip) tip).getText())
        .findAny()
        .orElse(null);
  }

  @Override
  protected <T> Field bindTextOnCommit(Node field, State<T> state, Converter<T> converter) {
    return FxFields.bindTextOnCommit((TextField) field, state, converter);
  }

  @Override
  protected boolean isEnabled(Node widget) {
    return !widget.isDisabled();
  }

  @Override
  protected Scope listenTo(Node button, Runnable listener) {
    return FxSignals.<EventHandler<ActionEvent>>listen(
        each -> button.addEventHandler(ActionEvent.ACTION, each),
        each -> button.removeEventHandler(ActionEvent.ACTION, each),
        event -> listener.run());
  }

  @Override
  protected void fire(Node button) {
    ((Button) button).fire();
  }

  @Override
  protected void sort(Node table, boolean isAscending) {
    asTable(table)
        .getColumns()
        .get(0)
        .setSortType(isAscending ? SortType.ASCENDING : SortType.DESCENDING);
  }

  @Override
  protected String drawnText(Node table, int row) {
    return ((TableCell<?, ?>) cellAt(table, row, 0)).getText();
  }

  @Override
  protected void selectEditorText(Node table) {
    run(() -> ((TextField) table.lookup(".text-field")).selectAll());
  }
}
