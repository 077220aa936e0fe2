package dev.sinew.ui.contract;

import static dev.sinew.Signals.batch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sinew.Scheduler;
import dev.sinew.store.DerivedList;
import dev.sinew.store.Store;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/**
 * Real windows, and the few things that a test needs of a toolkit.
 *
 * @param <W> the type of a widget
 */
public abstract class DesktopFixture<W> {
  /** A window that is on show. */
  public interface Window {
    void close();

    void reopen();

    double contentWidth();
  }

  public interface Row {
    int rank();

    void setRank(int rank);
  }

  public interface Table {
    List<Row> rows();
  }

  private static final String NO_DISPLAY =
      "These tests open windows. Give them a display, as with: xvfb-run mvn verify";

  protected final List<Object> log = new CopyOnWriteArrayList<>();
  protected final List<Throwable> uncaught = new CopyOnWriteArrayList<>();
  protected final List<Row> rows = Store.of(Table.class).state().rows();
  protected final List<Window> windows = new ArrayList<>();

  protected abstract Scheduler scheduler();

  /** On the UI thread. */
  protected abstract Window open(W content);

  /** Clicks there with the real pointer, and returns when the toolkit has handled the click. */
  protected abstract void press(W widget);

  /** Presses the real key for a lower-case letter, a digit, a line break, a backspace or Escape. */
  protected abstract void press(char key);

  protected abstract boolean hasFocus(W widget);

  public static void requireDisplay() {
    if (System.getProperty("os.name").equals("Linux") && System.getenv("DISPLAY") == null) {
      System.err.println(NO_DISPLAY);
      assumeTrue(System.getenv("CI") != null, NO_DISPLAY);
      throw new AssertionError(NO_DISPLAY);
    }
  }

  @BeforeEach
  protected final void catchWhatIsUncaught() {
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> uncaught.add(failure));
  }

  @AfterEach
  protected final void closeTheWindows() {
    run(() -> windows.forEach(Window::close));
    Thread.setDefaultUncaughtExceptionHandler(null);
    assertThat(uncaught).isEmpty();
  }

  /** Runs code on the UI thread, after all that is queued there. */
  protected final <R> R ui(Supplier<R> code) {
    return CompletableFuture.supplyAsync(code, scheduler()).orTimeout(30, TimeUnit.SECONDS).join();
  }

  /** As {@link #ui}, and then waits for what that queued. */
  protected final void run(Runnable code) {
    ui(
        () -> {
          code.run();
          return true;
        });
    settle();
  }

  protected final void settle() {
    IntStream.range(0, 3).forEach(round -> ui(() -> round));
  }

  protected final W shown(Supplier<? extends W> making) {
    W content =
        ui(
            () -> {
              W made = making.get();
              windows.add(open(made));
              return made;
            });
    settle();
    return content;
  }

  /**
   * A new window gets the keyboard some time after it opens, and JavaFX then moves the caret. So a
   * test that types, selects or sets a caret calls this first. It always clicks, because JavaFX
   * claims the focus before the window manager has given it.
   */
  protected final void focus(W widget) {
    await(
        () -> {
          press(widget);
          LockSupport.parkNanos(100_000_000);
          return ui(() -> hasFocus(widget));
        });
  }

  protected final void type(String keys) {
    keys.chars().forEach(key -> press((char) key));
  }

  protected final <R> void expect(Supplier<R> onUi, R expected) {
    AtomicReference<R> last = new AtomicReference<>();
    tryUntil(() -> Objects.equals(last.updateAndGet(before -> ui(onUi)), expected));
    assertThat(last.get()).isEqualTo(expected);
  }

  protected static void await(BooleanSupplier condition) {
    assertThat(tryUntil(condition)).as("what was awaited").isTrue();
  }

  private static boolean tryUntil(BooleanSupplier condition) {
    for (long start = System.nanoTime();
        !condition.getAsBoolean();
        LockSupport.parkNanos(5_000_000)) {
      if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(15)) {
        return false;
      }
    }
    return true;
  }

  protected final Row addRow(int rank) {
    Row row = Store.create(Row.class, made -> made.setRank(rank));
    rows.add(row);
    return row;
  }

  protected final List<Row> byRank() {
    return DerivedList.of(rows).sorted(Comparator.comparing(Row::rank));
  }

  /** Edits the rows at random from two threads, and returns when both are done. */
  protected final void editFromOtherThreads() {
    IntStream.range(0, 2)
        .mapToObj(Random::new)
        .map(
            random ->
                CompletableFuture.runAsync(
                    () -> IntStream.range(0, 2000).forEach(i -> edit(random)),
                    work -> new Thread(work).start()))
        .toList()
        .forEach(CompletableFuture::join);
    settle();
  }

  /** The first row is never removed. */
  private void edit(Random random) {
    batch(
        () -> {
          int index = random.nextInt(rows.size());
          int choice = random.nextInt(rows.size() < 30 ? 4 : 3);
          if (choice == 3) {
            addRow(random.nextInt(100));
          } else if (choice == 2 && index > 0 && rows.size() > 10) {
            rows.remove(index);
          } else {
            rows.get(index).setRank(random.nextInt(100));
          }
        });
    LockSupport.parkNanos(random.nextInt(200_000));
  }
}
