package dev.sinew.internal.scheduling;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Sinew's own threads. They start on demand, end when idle, and never keep the JVM alive. They
 * inherit no thread-locals, since the writer that happens to start one is not whom it works for.
 */
public final class Background {
  private static final long IDLE_MILLIS = 500;

  /** Virtual threads where the JDK has them, and otherwise daemon threads. It never queues. */
  public static final Executor EXECUTOR =
      Runtime.version().feature() >= 21 ? virtualThreads() : daemonThreads();

  private static final ScheduledThreadPoolExecutor TIMER = timer();

  private Background() {}

  /** Runs the task after the delay, unless the result is run first. Safe from any thread. */
  public static Runnable after(Duration delay, Runnable task) {
    // A task may run effects, which must not hold up the one thread that keeps time for all.
    Future<?> due =
        TIMER.schedule(
            () -> EXECUTOR.execute(task),
            TimeUnit.NANOSECONDS.convert(delay),
            TimeUnit.NANOSECONDS);
    return () -> due.cancel(false);
  }

  private static Executor virtualThreads() {
    try {
      Class<?> builder = Class.forName("java.lang.Thread$Builder");
      Object virtual = Thread.class.getMethod("ofVirtual").invoke(null);
      builder.getMethod("inheritInheritableThreadLocals", boolean.class).invoke(virtual, false);
      ThreadFactory plain = (ThreadFactory) builder.getMethod("factory").invoke(virtual);
      ThreadFactory factory = work -> withClassLoader(requireNonNull(plain.newThread(work)));
      return (Executor)
          Executors.class
              .getMethod("newThreadPerTaskExecutor", ThreadFactory.class)
              .invoke(null, factory);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This JDK should have virtual threads.", e);
    }
  }

  private static Executor daemonThreads() {
    return new ThreadPoolExecutor(
        0,
        Integer.MAX_VALUE,
        IDLE_MILLIS,
        TimeUnit.MILLISECONDS,
        new SynchronousQueue<>(),
        work -> daemon(work, "sinew-worker"));
  }

  private static ScheduledThreadPoolExecutor timer() {
    var timer = new ScheduledThreadPoolExecutor(1, work -> daemon(work, "sinew-timer"));
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(IDLE_MILLIS, TimeUnit.MILLISECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }

  private static Thread daemon(Runnable work, String name) {
    Thread thread = new Thread(null, work, name, 0, false);
    thread.setDaemon(true);
    return withClassLoader(thread);
  }

  /**
   * On newer JDKs, a thread that inherits no thread-locals gets the system's class loader too, in
   * which work could not find the services of an application in a container.
   */
  private static Thread withClassLoader(Thread thread) {
    thread.setContextClassLoader(Thread.currentThread().getContextClassLoader());
    return thread;
  }
}
