package dev.sinew.web.wire;

import dev.sinew.Scheduler;
import dev.sinew.internal.graph.Failures;
import dev.sinew.internal.scheduling.Background;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The scheduler of one tab, which runs one thing at a time. Its effects hold the graph, so more
 * threads would not help them, and they share a few. A handler may block, so it gets a thread of
 * its own. Effects go first, so that each event meets the page as the one before it left it.
 *
 * <p>It starts out with the thread that makes it, until that calls {@link #release}.
 */
public final class SerialExecutor implements Scheduler {
  /** Writes that never stop must not keep a tab from sending, or from taking events. */
  private static final int MOST_JOBS_IN_A_TURN = 8;

  private final Executor shared;
  private final Runnable afterJobs;
  private final Queue<Runnable> jobs = new ArrayDeque<>(2);
  private final Queue<Runnable> events = new ArrayDeque<>(2);
  private boolean isTaken = true;
  private volatile @Nullable Thread runner = Thread.currentThread();

  public SerialExecutor(Executor shared, Runnable afterJobs) {
    this.shared = shared;
    this.afterJobs = afterJobs;
  }

  @Override
  public boolean isCurrent() {
    return runner == Thread.currentThread();
  }

  @Override
  public void execute(Runnable job) {
    add(jobs, job);
  }

  public void addEvent(Runnable event) {
    add(events, event);
  }

  /** Only if events are waiting does this take a thread that may block. */
  public void afterEvents(Runnable job) {
    Queue<Runnable> queue;
    synchronized (this) {
      queue = events.isEmpty() ? jobs : events;
    }
    add(queue, job);
  }

  private void add(Queue<Runnable> queue, Runnable work) {
    synchronized (this) {
      queue.add(work);
      if (isTaken) {
        return;
      }
      isTaken = true;
    }
    release();
  }

  /** Only for the thread whose turn it is. */
  public void runJobs() {
    Runnable job;
    for (int i = 0; i < MOST_JOBS_IN_A_TURN && (job = take(jobs)) != null; i++) {
      run(job);
    }
  }

  /** Ends this thread's turn, and has another take what is waiting. */
  public void release() {
    boolean mayBlock;
    synchronized (this) {
      runner = null;
      mayBlock = !events.isEmpty();
      isTaken = mayBlock || !jobs.isEmpty();
      if (!isTaken) {
        return;
      }
    }
    (mayBlock ? Background.EXECUTOR : shared).execute(() -> turn(mayBlock));
  }

  private void turn(boolean mayBlock) {
    runner = Thread.currentThread();
    Runnable event;
    do {
      runJobs();
      run(afterJobs);
      event = mayBlock ? take(events) : null;
      if (event != null) {
        run(event);
      }
    } while (event != null);
    release();
  }

  private synchronized @Nullable Runnable take(Queue<Runnable> queue) {
    return queue.poll();
  }

  private static void run(Runnable work) {
    try {
      work.run();
    } catch (Throwable failure) {
      Failures.uncaught(failure);
    }
    Thread.interrupted(); // It was meant for that work, and would close the next one's channel.
  }
}
