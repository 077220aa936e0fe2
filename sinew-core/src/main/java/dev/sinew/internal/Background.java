package dev.sinew.internal;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Sinew's own threads. They start on demand, end when idle, and never keep the JVM alive. */
public final class Background {
  public static final Executor EXECUTOR = Executors.newCachedThreadPool(Background::daemon);

  private Background() {}

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(null, work, "sinew-worker", 0, false);
    thread.setDaemon(true);
    return thread;
  }
}
