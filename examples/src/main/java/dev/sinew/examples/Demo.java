package dev.sinew.examples;

import dev.sinew.web.WebServer;
import java.awt.GraphicsEnvironment;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;

/** Ends a demo that cannot start with a sentence, and no stack trace. */
public final class Demo {
  private Demo() {}

  /** It never returns. The result lets a caller write {@code throw}. */
  @SuppressWarnings("SystemExitOutsideMain") // Only a main method leads here.
  public static RuntimeException exit(String message) {
    System.err.println(message);
    System.exit(1);
    return new IllegalStateException(message);
  }

  /** Starts a server on the port that -Dport names, and says where it is. */
  public static void serve(IntFunction<WebServer> start) {
    String port = System.getProperty("port", "8080");
    if (!port.matches("[0-9]{1,5}") || Integer.parseInt(port) > 65_535) {
      throw exit("'" + port + "' is no port. Give a number up to 65535, as in -Dport=8081.");
    }
    try {
      System.out.println(
          "Open " + start.apply(Integer.parseInt(port)).uri() + " and stop with Ctrl+C.");
    } catch (UncheckedIOException failure) {
      throw exit(failure.getMessage() + " For example: -Dport=8081");
    }
  }

  /** Returns a system property, which must be one of the choices. */
  public static String choose(String property, String otherwise, Set<String> choices) {
    String chosen = System.getProperty(property, otherwise);
    if (!choices.contains(chosen)) {
      throw exit(
          "There is no "
              + property
              + " '"
              + chosen
              + "'. Give -D"
              + property
              + " one of "
              + new TreeSet<>(choices)
              + ".");
    }
    return chosen;
  }

  public static void requireDisplay() {
    if (GraphicsEnvironment.isHeadless()) {
      throw exit(
          "This demo opens a window, and there is no display. For the web demo, run: mvn -q -Pdemo");
    }
  }
}
