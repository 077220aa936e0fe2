package dev.sinew.web.wire;

import dev.sinew.internal.graph.Engine;

/** Where failures go that no caller can be given. Nothing of them reaches a browser. */
public final class Log {
  private static final System.Logger LOGGER = System.getLogger("dev.sinew.web");

  private Log() {}

  /** A logger may block, so it is called outside the graph. */
  public static void failure(String message, Throwable failure) {
    Engine.outside(() -> LOGGER.log(System.Logger.Level.ERROR, message, failure));
  }

  public static void warning(String message) {
    Engine.outside(() -> LOGGER.log(System.Logger.Level.WARNING, message));
  }
}
