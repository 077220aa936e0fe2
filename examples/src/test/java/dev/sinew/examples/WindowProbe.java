package dev.sinew.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.web.browser.Browser;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.Window;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.Label;
import javax.swing.JLabel;

/**
 * Runs a program's main method, and exits with 0 once one of its windows has a label with the given
 * text.
 */
final class WindowProbe {
  private WindowProbe() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          failure.printStackTrace();
          Runtime.getRuntime().halt(1);
        });
    Class.forName(args[0]).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    boolean isFx = args[0].endsWith("Fx");
    Browser.eventually(
        () ->
            assertThat(
                    CompletableFuture.supplyAsync(
                            isFx ? WindowProbe::fxTexts : WindowProbe::swingTexts,
                            isFx ? Platform::runLater : EventQueue::invokeLater)
                        .join())
                .contains(args[1]));
    Runtime.getRuntime().halt(0);
  }

  private static List<String> fxTexts() {
    return javafx.stage.Window.getWindows().stream()
        .flatMap(window -> window.getScene().getRoot().lookupAll(".label").stream())
        .map(label -> ((Label) label).getText())
        .toList();
  }

  private static List<String> swingTexts() {
    return Stream.of(Window.getWindows()).flatMap(WindowProbe::textsIn).toList();
  }

  private static Stream<String> textsIn(Component widget) {
    return widget instanceof JLabel label && label.isShowing()
        ? Stream.ofNullable(label.getText())
        : Stream.of(((Container) widget).getComponents()).flatMap(WindowProbe::textsIn);
  }
}
