package dev.sinew.ui.contract;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.store.Store;
import dev.sinew.ui.Column;
import dev.sinew.ui.Converter;
import dev.sinew.ui.Field;
import dev.sinew.ui.Form;
import java.lang.ref.WeakReference;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What both toolkits promise of tables, forms and fields that wait for a commit. */
public abstract class EditingContract<W> extends DesktopContract<W> {
  /** Returns a table that shows the items, in whatever it needs around it. */
  protected abstract <T> W table(List<T> items, List<Column<T>> columns);

  protected abstract <T> void bindSelection(W table, State<T> state);

  protected abstract <T> void bindSelectedItems(W table, State<List<T>> state);

  /** Returns the first column's values, as they are shown. */
  protected abstract List<Object> firstColumn(W table);

  protected abstract List<Integer> selectedRows(W table);

  /** Clicks a cell with the real pointer. Row -1 is the header. */
  protected abstract void clickCell(W table, int row, int column, int clicks, boolean withControl);

  /** Returns the text of the editor that has the focus, or null. */
  protected abstract String editorText(W table);

  /** Says whether the choices of a cell are open. */
  protected abstract boolean showsChoices(W table);

  /** In Swing, a double click leaves the caret where it was. */
  protected abstract void selectEditorText(W table);

  /** Returns the message that is shown for a refused cell, or null. */
  protected abstract String refusal(W table);

  protected abstract <T> Field bindTextOnCommit(W field, State<T> state, Converter<T> converter);

  protected abstract boolean isEnabled(W widget);

  /** Adds an action listener to a button through {@code listen}. */
  protected abstract Scope listenTo(W button, Runnable listener);

  /** Runs a button's action and leaves the focus where it is, as a menu's shortcut does. */
  protected abstract void fire(W button);

  /** Sorts by the first column, as a program would. */
  protected abstract void sort(W table, boolean isAscending);

  /** Returns the text that is drawn in a row's first cell. */
  protected abstract String drawnText(W table, int row);

  private static final char ESCAPE = 27;

  private Runnable naming(W widget) {
    return () -> log.add(widget.getClass());
  }

  private List<Integer> ranks() {
    return rows.stream().map(Row::rank).toList();
  }

  private static void setRank(Row row, int rank) {
    if (rank == 13) {
      throw new IllegalArgumentException("Not 13.");
    }
    row.setRank(rank);
  }

  private W rankTable(List<Row> items) {
    return table(
        items,
        List.of(
            Column.of("Rank", int.class, Row::rank)
                .editable((Row row, Integer rank) -> setRank(row, rank)),
            Column.of("Even", boolean.class, (Row row) -> row.rank() % 2 == 0)
                .editable((Row row, Boolean even) -> setRank(row, row.rank() + 1))));
  }

  /** The field takes the window's focus first. */
  private W shownTable(Supplier<W> making) {
    W table = ui(making);
    W field = ui(this::textField);
    shown(() -> panel(List.of(field, table)));
    focus(field);
    return table;
  }

  /**
   * On a busy machine two clicks may come too far apart for a double click, so this tries again.
   */
  private void edit(W table, int row, String before, String keys) {
    await(
        () -> {
          clickCell(table, row, 0, 2, false);
          settle();
          return ui(() -> editorText(table)) != null;
        });
    expect(() -> editorText(table), before);
    selectEditorText(table);
    type(keys);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anEditStaysWithItsItemWhileRowsArriveLeaveAndMove(boolean isSorted) {
    IntStream.of(10, 20, 30).forEach(this::addRow);
    Row edited = rows.get(1);
    W table = shownTable(() -> rankTable(rows));
    if (isSorted) {
      clickCell(table, -1, 0, 1, false);
    }
    edit(table, 1, "20", "");
    Random random = new Random(1);
    StringBuilder typed = new StringBuilder();
    for (int step = 0; step < 8; step++) {
      int at = random.nextInt(rows.size());
      switch (step % 4) {
        case 0 -> rows.add(0, Store.create(Row.class, row -> row.setRank(1)));
        case 1 -> batch(() -> rows.add(at, rows.remove(rows.indexOf(edited))));
        case 2 -> rows.remove(rows.get(0) == edited ? 1 : 0);
        default -> edited.setRank(step == 3 ? 0 : 99);
      }
      settle();
      type(String.valueOf(step + 1));
      expect(() -> editorText(table), typed.append(step + 1).toString());
    }
    type("\n");

    expect(edited::rank, 12345678);
    assertThat(ranks()).containsOnlyOnce(12345678);
    expect(() -> editorText(table), null);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anEditGoesOnWhenItsRowIsTakenOutOfView(boolean isMoved) {
    IntStream.range(100, 200).forEach(this::addRow);
    Row edited = rows.get(1);
    W table = shownTable(() -> rankTable(rows));
    edit(table, 1, "101", "1");
    expect(() -> editorText(table), "1");

    batch(
        () -> {
          if (isMoved) {
            rows.add(70, rows.remove(1));
          } else {
            IntStream.range(0, 70).forEach(i -> rows.add(0, Store.create(Row.class)));
          }
        });
    settle();
    type("2");
    expect(() -> editorText(table), "12");
    assertThat(edited.rank()).isEqualTo(101);
    type("3\n");

    expect(edited::rank, 123);
  }

  @Test
  void anEditAndASelectionOfSeveralStayWithTheirItemsWhenTheTableIsSorted() {
    IntStream.of(20, 40, 10, 30).forEach(this::addRow);
    List<Row> all = List.copyOf(rows);
    State<List<Row>> chosen = state(List.of());
    W table =
        shownTable(
            () -> {
              W made = rankTable(rows);
              bindSelectedItems(made, chosen);
              return made;
            });
    clickCell(table, -1, 0, 1, false);
    expect(() -> firstColumn(table), List.of(10, 20, 30, 40));
    edit(table, 0, "10", "3");
    expect(() -> editorText(table), "3");

    run(() -> sort(table, false));
    expect(() -> firstColumn(table), List.of(40, 30, 20, 10));
    type("5\n");
    expect(this::ranks, List.of(20, 40, 35, 30));

    chosen.set(List.of(all.get(1), all.get(3)));
    expect(() -> selectedRows(table), List.of(0, 2));
    run(() -> sort(table, true));
    expect(() -> selectedRows(table), List.of(1, 3));
    assertThat(chosen.get()).containsExactlyInAnyOrder(all.get(1), all.get(3));
  }

  @Test
  void anActionSeesTheCellThatIsBeingEdited() {
    addRow(10);
    W table = shownTable(() -> rankTable(rows));
    W save = ui(() -> button(() -> log.add(ranks())));
    edit(table, 0, "10", "13");
    expect(() -> editorText(table), "13");
    run(() -> fire(save));
    expect(() -> refusal(table), "Not 13.");

    type("0");
    expect(() -> editorText(table), "130");
    run(() -> fire(save));

    assertThat(log).containsExactly(List.of(10), List.of(130));
  }

  @Test
  void anEditableNumberIsDrawnAsItMustBeTyped() {
    addRow(1234);
    Locale before = Locale.getDefault(Locale.Category.FORMAT);
    Locale.setDefault(Locale.Category.FORMAT, Locale.GERMANY);
    Column<Row> column;
    try {
      column =
          Column.of("Weight", double.class, (Row row) -> row.rank() / 1000.0)
              .editable((Row row, Double weight) -> row.setRank((int) (weight * 1000)));
    } finally {
      Locale.setDefault(Locale.Category.FORMAT, before);
    }
    W table = shownTable(() -> table(rows, List.of(column)));
    expect(() -> drawnText(table, 0), "1,234");

    edit(table, 0, "1,234", "75\n");

    expect(this::ranks, List.of(75_000));
  }

  @Test
  void anEditWhoseRowHasLeftGoesToNoOther() {
    IntStream.of(10, 20, 30).forEach(this::addRow);
    W table = shownTable(() -> rankTable(rows));
    edit(table, 1, "20", "5");
    expect(() -> editorText(table), "5");

    rows.remove(1);

    expect(() -> editorText(table), null);
    assertThat(ranks()).containsExactly(10, 30);
  }

  @Test
  void aChoiceGoesToItsItemThoughARowArrivesWhileItIsOpen() {
    IntStream.of(4, 1).forEach(this::addRow);
    Column<Row> day =
        Column.of("Day", DayOfWeek.class, (Row row) -> DayOfWeek.of(row.rank()))
            .editable((Row row, DayOfWeek chosen) -> row.setRank(chosen.getValue()));
    W table = shownTable(() -> table(rows, List.of(day)));
    clickCell(table, 1, 0, 1, false);
    expect(() -> showsChoices(table), true);

    rows.add(0, Store.create(Row.class, row -> row.setRank(6)));
    expect(() -> firstColumn(table).size(), 3);
    type("↓\n");

    expect(this::ranks, List.of(6, 4, 2));
  }

  @Test
  void aRefusalShowsAndTheEntryStaysToBeMended() {
    addRow(10);
    W table = shownTable(() -> rankTable(rows));
    edit(table, 0, "10", "1x\n");
    expect(() -> refusal(table), "Enter a whole number.");
    type("\b3\n");
    expect(() -> refusal(table), "Not 13.");
    type("\b2\n");
    expect(this::ranks, List.of(12));
    expect(() -> refusal(table), null);

    clickCell(table, 0, 1, 1, false);
    expect(() -> refusal(table), "Not 13.");
    edit(table, 0, "12", "7" + ESCAPE);
    expect(() -> editorText(table), null);
    assertThat(ranks()).containsExactly(12);
  }

  @Test
  void aHeaderSortsLiveAndKeepsTheSelection() {
    IntStream.of(20, 100, 3).forEach(this::addRow);
    State<Row> chosen = state(rows.get(0));
    W table =
        shownTable(
            () -> {
              W made = rankTable(rows);
              bindSelection(made, chosen);
              return made;
            });

    clickCell(table, -1, 0, 1, false);
    expect(() -> firstColumn(table), List.of(3, 20, 100));
    assertThat(ranks()).containsExactly(20, 100, 3);
    rows.get(1).setRank(1);
    expect(
        () -> List.of(firstColumn(table), selectedRows(table)),
        List.of(List.of(1, 3, 20), List.of(2)));
    batch(
        () ->
            IntStream.range(0, 60)
                .forEach(
                    i ->
                        rows.add(
                            i % 2 * rows.size(),
                            Store.create(Row.class, row -> row.setRank(50 + i)))));
    batch(() -> rows.forEach(row -> row.setRank(-row.rank())));
    expect(
        () -> List.of(firstColumn(table), selectedRows(table)),
        List.of(ranks().stream().sorted().toList(), List.of(60)));
    assertThat(chosen.get().rank()).isEqualTo(-20);
  }

  @Test
  void severalRowsAreSelectedBothWays() {
    IntStream.of(10, 20, 30, 40).forEach(this::addRow);
    List<Row> all = List.copyOf(rows);
    State<List<Row>> chosen = state(List.of(all.get(3), all.get(1)));
    W table =
        shownTable(
            () -> {
              W made =
                  table(
                      rows,
                      List.of(Column.of("Rank", int.class, Row::rank).editable(Row::setRank)));
              bindSelectedItems(made, chosen);
              return made;
            });
    expect(() -> selectedRows(table), List.of(1, 3));

    clickCell(table, 0, 0, 1, true);
    expect(chosen, List.of(all.get(0), all.get(1), all.get(3)));
    rows.remove(1);
    expect(chosen, List.of(all.get(0), all.get(3)));
    chosen.set(List.of(all.get(2)));
    expect(() -> selectedRows(table), List.of(1));
  }

  @Test
  void aFieldCommitsOnEnterAndOnLosingTheFocusAndCanBeReset() {
    State<Integer> number = state(null);
    W field = ui(this::textField);
    W other = ui(this::textField);
    Field binding = ui(() -> bindTextOnCommit(field, number, Converter.integer().orNull()));
    shown(() -> panel(List.of(field, other)));
    focus(field);

    type("12");
    expect(() -> text(field), "12");
    assertThat(number.get()).isNull();
    number.set(5);
    type("\n");
    expect(number, 12);

    type("x\n");
    expect(binding::error, Optional.of("Enter a whole number."));
    type("\b");
    expect(binding::isValid, true);
    type("y\n");
    expect(binding::isValid, false);
    binding.reset();
    expect(() -> List.of(text(field), binding.isValid()), List.of("12", true));

    run(() -> setCaret(field, 2));
    type("3");
    expect(() -> text(field), "123");
    focus(other);
    expect(number, 123);
  }

  @Test
  void aClickOnAnotherRowCommitsToTheRecordThatWasShown() {
    IntStream.of(10, 20).forEach(this::addRow);
    State<Row> chosen = state(null);
    W field = ui(this::textField);
    W table = ui(() -> rankTable(rows));
    shown(
        () -> {
          bindSelection(table, chosen);
          bindTextOnCommit(field, Form.of(chosen).field(Row::rank), Converter.integer());
          return panel(List.of(field, table));
        });
    expect(() -> List.of(isEnabled(field), text(field)), List.of(false, ""));
    chosen.set(rows.get(0));
    expect(() -> isEnabled(field), true);
    focus(field);
    run(() -> setCaret(field, 2));
    type("5");
    expect(() -> text(field), "105");

    clickCell(table, 1, 0, 1, false);

    expect(() -> List.of(text(field), ranks()), List.of("20", List.of(105, 20)));
  }

  @Test
  void aBufferedFormSavesCancelsAndKeepsEachRecordsEntries() {
    IntStream.of(1, 2).forEach(this::addRow);
    State<Row> chosen = state(rows.get(0));
    Form<Row> form = Form.buffered(chosen);
    W field =
        shown(
            () -> {
              W made = textField();
              bindText(
                  made,
                  form.<Integer>field(Row::rank, EditingContract::setRank),
                  Converter.integer());
              return made;
            });
    focus(field);
    run(() -> setCaret(field, 1));

    type("3");
    expect(form::isDirty, true);
    assertThat(form.save()).isFalse();
    assertThat(form.error()).contains("Not 13.");
    chosen.set(rows.get(1));
    expect(
        () -> List.of(text(field), form.isDirty(), form.error()),
        List.of("2", false, Optional.empty()));
    type("x");
    expect(form::isValid, false);
    form.cancel();
    expect(() -> List.of(text(field), form.isValid()), List.of("2", true));

    chosen.set(rows.get(0));
    expect(() -> text(field), "13");
    run(() -> setCaret(field, 2));
    type("0");
    expect(() -> text(field), "130");
    assertThat(ranks()).containsExactly(1, 2);
    assertThat(form.save()).isTrue();
    assertThat(ranks()).containsExactly(130, 2);
    assertThat(form.isDirty()).isFalse();
  }

  @Test
  void aFormIsDirtyFromTheFirstKeyAndSavesWhatIsNotYetCommitted() {
    Row row = addRow(1);
    Form<Row> form = Form.buffered(() -> row);
    W eager = ui(this::textField);
    W waiting = ui(this::textField);
    shown(
        () -> {
          State<Integer> rank = form.field(Row::rank);
          bindText(eager, rank, Converter.integer());
          bindTextOnCommit(waiting, rank, Converter.integer());
          return panel(List.of(eager, waiting));
        });
    focus(eager);
    type("x");
    expect(() -> List.of(form.isValid(), form.isDirty()), List.of(false, true));
    form.cancel();
    expect(() -> List.of(text(eager), form.isDirty()), List.of("1", false));

    focus(waiting);
    run(() -> setCaret(waiting, 1));
    type("2");
    expect(form::isDirty, true);
    assertThat(ui(form::save)).isTrue();

    assertThat(row.rank()).isEqualTo(12);
    expect(form::isDirty, false);
  }

  @Test
  void whatWasLeftInAClosedWindowNeitherBlocksItsFormNorIsWrittenLater() {
    Row row = addRow(10);
    Form<Row> form = Form.buffered(() -> row);
    W field = ui(this::textField);
    W table = ui(() -> rankTable(rows));
    run(() -> bindText(field, form.field(Row::rank), Converter.integer()));
    shown(() -> panel(List.of(field, table)));
    focus(field);
    type("x");
    expect(form::isValid, false);
    edit(table, 0, "10", "5");
    expect(() -> editorText(table), "5");

    run(() -> windows.remove(0).close());

    expect(() -> List.of(form.isValid(), form.isDirty()), List.of(true, false));
    assertThat(ui(form::save)).isTrue();
    assertThat(row.rank()).isEqualTo(10);
  }

  @Test
  void aLastingOwnerAndFormKeepNoClosedWindowWithAnOpenEdit() {
    addRow(10);
    Scope lasting = Signals.scope();
    State<Row> chosen = state(null);
    Form<Row> form = Form.buffered(chosen);
    AtomicReference<W> table = new AtomicReference<>(ui(() -> lasting.call(() -> rankTable(rows))));
    WeakReference<W> watched = new WeakReference<>(table.get());
    shownTable(
        () ->
            lasting.call(
                () -> {
                  W field = textField();
                  bindSelection(table.get(), chosen);
                  bindTextOnCommit(field, form.field(Row::rank), Converter.integer());
                  return panel(List.of(field, table.get()));
                }));
    edit(table.getAndSet(null), 0, "10", "");

    run(() -> windows.remove(0).close());
    // Swing remembers the last widget that had a selected text, too.
    edit(shownTable(() -> rankTable(rows)), 0, "10", "");

    awaitCollection(watched);
    assertThat(form.isValid()).isTrue();
    lasting.close();
  }

  protected final void awaitCollection(WeakReference<?> watched) {
    await(
        () -> {
          System.gc();
          settle();
          return watched.get() == null;
        });
  }

  @Test
  void aListenerWorksUntilItsScopeClosesAndKeepsNoClosedWindow() {
    Scope lasting = Signals.scope();
    AtomicReference<W> button = new AtomicReference<>(ui(() -> button(() -> log.add("handler"))));
    WeakReference<W> watched = new WeakReference<>(button.get());
    Scope first = ui(() -> listenTo(button.get(), () -> log.add("closed")));
    run(() -> lasting.run(() -> listenTo(button.get(), naming(button.get()))));
    run(() -> lasting.run(() -> listenTo(button.get(), () -> log.add("open"))));
    shown(() -> panel(List.of(textField(), button.get())));
    focus(button.get());
    System.gc();
    run(first::close);
    log.clear();
    press(button.getAndSet(null));
    expect(() -> log.containsAll(List.of("handler", "open")), true);
    assertThat(log).doesNotContain("closed");

    run(() -> windows.remove(0).close());
    // A toolkit remembers the last widget that had the focus or the pointer.
    focus(shown(this::textField));
    awaitCollection(watched);
    lasting.close();
  }
}
