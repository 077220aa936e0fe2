package dev.sinew.examples.guis;

import static dev.sinew.web.browser.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.AWTException;
import java.awt.Color;
import java.awt.Frame;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The seven tasks, driven by real keys and clicks. Each leaves a picture in target/screenshots. */
abstract class SevenTasks {
  /** What a test knows of a widget. The bounds are on the screen. */
  record Widget(String kind, String text, Rectangle bounds, boolean isEnabled, boolean hasFocus) {}

  private static Robot robot;
  private final List<Throwable> uncaught = new CopyOnWriteArrayList<>();

  abstract Executor thread();

  abstract void open(String task);

  abstract void closeWindows();

  /** Returns what is on that part of the screen. */
  BufferedImage capture(Rectangle area) {
    return robot.createScreenCapture(area);
  }

  /**
   * Returns those of all windows and popups, in order. A table's cells are of the kind "cell", row
   * by row.
   */
  abstract List<Widget> widgets();

  static void requireDisplay() throws AWTException {
    boolean hasDisplay =
        !System.getProperty("os.name").equals("Linux") || System.getenv("DISPLAY") != null;
    if (!hasDisplay
        || !java.awt.Toolkit.getDefaultToolkit().isFrameStateSupported(Frame.MAXIMIZED_BOTH)) {
      String missing =
          "These tests need a display with a window manager. Install xvfb and openbox, and run: xvfb-run sh -c 'openbox & mvn verify'";
      assumeTrue(System.getenv("CI") != null, missing);
      throw new AssertionError(missing);
    }
    System.setProperty("awt.robot.gtk", "false"); // It may load another version than JavaFX needs.
    robot = new Robot();
    robot.setAutoDelay(10);
  }

  private <R> R ui(Supplier<R> code) {
    return CompletableFuture.supplyAsync(code, thread()).orTimeout(30, TimeUnit.SECONDS).join();
  }

  private List<Widget> all(String kind) {
    return ui(this::widgets).stream().filter(each -> each.kind.equals(kind)).toList();
  }

  private List<String> texts(String kind) {
    return all(kind).stream().map(Widget::text).toList();
  }

  private Widget named(String text) {
    AtomicReference<Widget> found = new AtomicReference<>();
    eventually(
        () ->
            found.set(
                ui(this::widgets).stream()
                    .filter(each -> each.text.equals(text) && !each.bounds.isEmpty())
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("There is no '" + text + "'."))));
    return found.get();
  }

  private void expect(String kind, String... texts) {
    eventually(() -> assertThat(texts(kind)).containsExactly(texts));
  }

  private void expectEnabled(String text, boolean isEnabled) {
    eventually(() -> assertThat(named(text).isEnabled).as(text).isEqualTo(isEnabled));
  }

  private void start(String task) {
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> uncaught.add(failure));
    CompletableFuture.runAsync(() -> open(task), thread()).join();
    eventually(() -> assertThat(all("window")).allMatch(Widget::hasFocus));
    // A window manager may still be moving the window into its frame.
    eventually(
        () -> {
          List<Widget> before = all("window");
          robot.delay(200);
          assertThat(all("window")).isEqualTo(before);
        });
  }

  @AfterEach
  void closeAll() {
    CompletableFuture.runAsync(this::closeWindows, thread()).join();
    Thread.setDefaultUncaughtExceptionHandler(null);
    assertThat(uncaught).isEmpty();
  }

  private Color colorAt(int x, int y) {
    return new Color(ui(() -> capture(new Rectangle(x, y, 1, 1))).getRGB(0, 0));
  }

  private void picture(String name) throws IOException {
    robot.delay(150); // Nothing tells when a toolkit has painted.
    Rectangle area =
        all("window").stream().map(Widget::bounds).reduce(Rectangle::union).orElseThrow();
    ImageIO.write(
        ui(() -> capture(area)),
        "png",
        Files.createDirectories(Path.of("target", "screenshots"))
            .resolve(getClass().getSimpleName() + "-" + name + ".png")
            .toFile());
  }

  private static void click(Widget widget) {
    click(widget, widget.bounds.width / 2, widget.bounds.height / 2, InputEvent.BUTTON1_DOWN_MASK);
  }

  private static void click(Widget widget, int x, int y, int button) {
    robot.mouseMove(widget.bounds.x + x, widget.bounds.y + y);
    robot.mousePress(button);
    robot.mouseRelease(button);
  }

  private static void chord(int... keys) {
    IntStream.of(keys).forEach(robot::keyPress);
    for (int i = keys.length - 1; i >= 0; i--) {
      robot.keyRelease(keys[i]);
    }
  }

  private static void type(String text) {
    for (int i = 0; i < text.length(); i++) {
      char key = text.charAt(i);
      if (key == '+' || Character.isUpperCase(key)) {
        chord(KeyEvent.VK_SHIFT, key == '+' ? KeyEvent.VK_EQUALS : key);
      } else {
        chord(KeyEvent.getExtendedKeyCodeForChar(key));
      }
    }
  }

  private void retype(int field, String text) {
    click(all("field").get(field));
    eventually(() -> assertThat(all("field").get(field).hasFocus).isTrue());
    chord(KeyEvent.VK_CONTROL, KeyEvent.VK_A);
    type(text);
  }

  @Test
  void counter() throws IOException {
    start("counter");
    type("   ");
    expect("label", "3");
    picture("counter");
  }

  @Test
  void temperature() throws IOException {
    start("temperature");
    expect("field", "", "");
    type("100");
    expect("field", "100", "212");
    type("x");
    expect("field", "100x", "212");
    retype(1, "100\t");
    expect("field", "37.78", "100");
    picture("temperature");
  }

  @Test
  void flightBooker() throws IOException {
    start("flight");
    assertThat(all("field")).extracting(Widget::isEnabled).containsExactly(true, false);
    chord(KeyEvent.VK_DOWN);
    chord(KeyEvent.VK_DOWN);
    chord(KeyEvent.VK_ENTER);
    eventually(() -> assertThat(all("field").get(1).isEnabled).isTrue());
    retype(0, "04.04.2044");
    expectEnabled("Book", false);
    retype(1, "31.04.2044");
    expectPink(1, true);
    picture("flight");
    retype(1, "30.04.2044");
    expectEnabled("Book", true);
    type("\t ");
    expect("label", "Booked for 04.04.2044, back on 30.04.2044.");

    retype(1, "x");
    expectPink(1, true);
    expectEnabled("Book", false);
    chord(KeyEvent.VK_SHIFT, KeyEvent.VK_TAB);
    chord(KeyEvent.VK_SHIFT, KeyEvent.VK_TAB);
    chord(KeyEvent.VK_DOWN);
    chord(KeyEvent.VK_UP);
    chord(KeyEvent.VK_ENTER);
    expectEnabled("Book", true);
    expectPink(1, false);
  }

  private void expectPink(int field, boolean isPink) {
    eventually(
        () -> {
          Rectangle box = all("field").get(field).bounds;
          Color color = colorAt(box.x + box.width - 10, box.y + box.height / 2);
          assertThat(color.getRed() > color.getGreen() + 10)
              .as("%s is pink", color)
              .isEqualTo(isPink);
        });
  }

  @Test
  void timer() throws IOException {
    start("timer");
    chord(KeyEvent.VK_HOME);
    eventually(() -> assertThat(texts("label").get(0)).endsWith(" of 0 s"));
    type("\t ");
    expect("label", "0.0 s of 0 s", "Duration");
    chord(KeyEvent.VK_SHIFT, KeyEvent.VK_TAB);
    chord(KeyEvent.VK_RIGHT);
    expect("label", "1.0 s of 1 s", "Duration");
    picture("timer");
  }

  @Test
  void crud() throws IOException {
    start("crud");
    expectEnabled("Update", false);
    retype(1, "Emmy\tNoether");
    expectEnabled("Create", true);
    click(named("Create"));
    named("Noether");
    click(named("Surname"));
    expect("cell", "Hopper", "Grace", "Lovelace", "Ada", "Noether", "Emmy", "Turing", "Alan");

    click(named("Lovelace"));
    expect("field", "", "Ada", "Lovelace");
    retype(2, "King");
    expectEnabled("Cancel", true);
    click(named("Update"));
    expect("cell", "Hopper", "Grace", "King", "Ada", "Noether", "Emmy", "Turing", "Alan");
    click(named("Turing"));
    expect("field", "", "Alan", "Turing");
    chord(KeyEvent.VK_F2);
    eventually(() -> assertThat(all("field")).hasSize(4).anyMatch(Widget::hasFocus));
    type("\b\n");
    named("Enter a name.");
    picture("crud");
    chord(KeyEvent.VK_ESCAPE);
    click(named("Delete"));
    retype(0, "k");
    expect("cell", "King", "Ada");

    // A new person that the filter hides must not be open to Update and Delete.
    retype(1, "Mary\tShaw");
    expect("field", "k", "Mary", "Shaw");
    expectEnabled("Create", true);
    click(named("Create"));
    expect("field", "k", "", "");
    expectEnabled("Delete", false);
  }

  private void expectGrey(Widget canvas, int x, int y, boolean isGrey) {
    eventually(
        () ->
            assertThat(!colorAt(canvas.bounds.x + x, canvas.bounds.y + y).equals(Color.WHITE))
                .isEqualTo(isGrey));
  }

  @Test
  void circleDrawer() throws IOException {
    start("circles");
    Widget canvas = all("canvas").get(0);
    expectEnabled("Undo", false);
    click(canvas, 60, 60, InputEvent.BUTTON1_DOWN_MASK);
    click(canvas, 110, 130, InputEvent.BUTTON1_DOWN_MASK);
    expectGrey(canvas, 100, 130, true);
    expectGrey(canvas, 60, 60, false);

    click(canvas, 110, 130, InputEvent.BUTTON3_DOWN_MASK);
    click(named("Adjust diameter..."));
    eventually(() -> assertThat(all("window")).hasSize(2).last().matches(Widget::hasFocus));
    eventually(
        () -> {
          click(all("slider").get(0));
          assertThat(all("slider").get(0).hasFocus).isTrue();
        });
    chord(KeyEvent.VK_LEFT);
    chord(KeyEvent.VK_END);
    expectGrey(canvas, 20, 130, true);
    picture("circles");
    chord(KeyEvent.VK_ENTER);
    eventually(() -> assertThat(all("window")).singleElement().matches(Widget::hasFocus));

    click(named("Undo"));
    expectGrey(canvas, 20, 130, false);
    expectEnabled("Redo", true);
    type("  ");
    expectEnabled("Undo", false);
  }

  @Test
  void cells() throws IOException {
    start("cells");
    click(all("cell").get(1));
    type("20\n");
    click(all("cell").get(2));
    type("=a0+a0\n");
    named("40");
    click(all("cell").get(1));
    type("7\n");
    click(named("14"));
    chord(KeyEvent.VK_F2);
    expect("field", "=a0+a0");
    picture("cells");
  }
}
