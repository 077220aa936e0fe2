package dev.sinew;

import static dev.sinew.internal.Arguments.required;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A scheduler for tests: nothing runs and no time passes until the test says so.
 *
 * <pre>{@code
 * ManualScheduler manual = new ManualScheduler();
 * effect(manual, () -> seen.add(count.get()));
 * manual.runAll();
 * manual.advance(Duration.ofSeconds(5));
 * }</pre>
 *
 * <p>Jobs may come from any thread. They run in order, on the thread that asks, and what one throws
 * goes to that thread with the rest left waiting. The clock starts at {@link Instant#EPOCH}.
 */
public final class ManualScheduler implements Scheduler {
  private static final int JOB_LIMIT = 1_000_000;

  private record Timer(Duration due, long number, Runnable task) {}

  private final Object lock = new Object();
  private final Queue<Runnable> jobs = new ArrayDeque<>();
  private final TreeSet<Timer> timers =
      new TreeSet<>(Comparator.comparing(Timer::due).thenComparingLong(Timer::number));
  private Duration elapsed = Duration.ZERO;
  private long timersMade;
  private final Set<Thread> running = ConcurrentHashMap.newKeySet();

  /** Makes a scheduler with nothing to do. */
  public ManualScheduler() {}

  @Override
  public void execute(Runnable job) {
    required(job, "execute", "job");
    synchronized (lock) {
      jobs.add(job);
    }
  }

  /** Whether the calling thread is in one of this scheduler's jobs. */
  @Override
  public boolean isCurrent() {
    return running.contains(Thread.currentThread());
  }

  @Override
  public Instant now() {
    synchronized (lock) {
      return Instant.EPOCH.plus(elapsed);
    }
  }

  /** Runs the task in the call of {@link #advance} that passes its time. */
  @Override
  public Runnable after(Duration delay, Runnable task) {
    required(task, "after", "task");
    // Capped at 292 years, so that "for ever" does not overflow.
    long nanos = Math.max(0, TimeUnit.NANOSECONDS.convert(required(delay, "after", "delay")));
    synchronized (lock) {
      Timer timer = new Timer(elapsed.plusNanos(nanos), timersMade++, task);
      timers.add(timer);
      return () -> {
        synchronized (lock) {
          timers.remove(timer);
        }
      };
    }
  }

  /** Returns how many jobs are waiting to run. */
  public int pendingJobs() {
    synchronized (lock) {
      return jobs.size();
    }
  }

  /** Returns how many timers are set. */
  public int pendingTimers() {
    synchronized (lock) {
      return timers.size();
    }
  }

  /** Runs the oldest job, and returns whether there was one. */
  public boolean runNext() {
    Runnable job;
    synchronized (lock) {
      job = jobs.poll();
    }
    if (job != null) {
      run(job);
    }
    return job != null;
  }

  /**
   * Runs jobs until there are none, those that they post included, and gives how many ran.
   *
   * @throws IllegalStateException if there are still some after a million
   */
  public int runAll() {
    int count = 0;
    while (runNext()) {
      if (++count == JOB_LIMIT && pendingJobs() > 0) {
        throw new IllegalStateException(
            "A million jobs have run and more keep coming. Look for effects or tasks that restart each other.");
      }
    }
    return count;
  }

  /**
   * Runs all jobs, and then moves the clock on. It stops at each timer on the way, to run that and
   * the jobs that it posts.
   *
   * @throws IllegalArgumentException if the time is negative
   */
  public void advance(Duration time) {
    if (required(time, "advance", "time").isNegative()) {
      throw new IllegalArgumentException("advance() cannot go back in time, by " + time + ".");
    }
    Duration target;
    synchronized (lock) {
      target = elapsed.plus(time);
    }
    runAll();
    for (Timer timer; (timer = moveTowards(target)) != null; ) {
      run(timer.task);
      runAll();
    }
  }

  private @Nullable Timer moveTowards(Duration target) {
    synchronized (lock) {
      Timer next =
          !timers.isEmpty() && timers.first().due.compareTo(target) <= 0
              ? timers.pollFirst()
              : null;
      Duration reached = next != null ? next.due : target;
      // A job may have advanced the clock further by itself.
      elapsed = reached.compareTo(elapsed) > 0 ? reached : elapsed;
      return next;
    }
  }

  private void run(Runnable job) {
    boolean outermost = running.add(Thread.currentThread());
    try {
      job.run();
    } finally {
      if (outermost) {
        running.remove(Thread.currentThread());
      }
    }
  }
}
