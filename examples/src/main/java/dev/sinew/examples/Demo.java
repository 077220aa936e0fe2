package dev.sinew.examples;

import java.awt.GraphicsEnvironment;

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

  public static void requireDisplay() {
    if (GraphicsEnvironment.isHeadless()) {
      throw exit(
          "This demo opens a window, and there is no display. For the web demo, run: mvn -q -Pdemo");
    }
  }
}
