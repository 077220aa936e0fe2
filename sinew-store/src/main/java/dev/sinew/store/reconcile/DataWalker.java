package dev.sinew.store.reconcile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Goes down through nested data without recursion, so that depth costs no stack, and knows the path
 * to where it is.
 */
final class DataWalker {
  private record Step(@Nullable Step above, @Nullable Object key) {}

  private record Job(@Nullable Step place, Runnable work) {}

  /** The path to here is this, and then {@link #keysBelow}. */
  private @Nullable Step place;

  /** Most steps are left again before anything needs to keep them, so they are not linked yet. */
  private final List<@Nullable Object> keysBelow = new ArrayList<>();

  /** The walker whose outermost {@link #complete} is under way. */
  private @Nullable Object walker;

  /** A stack. Each outermost {@link #complete} does the jobs above those that it found. */
  private final List<Job> jobs = new ArrayList<>();

  void down(@Nullable Object key) {
    keysBelow.add(key);
  }

  void up() {
    if (keysBelow.isEmpty()) {
      place = requireNonNull(place).above;
    } else {
      keysBelow.remove(keysBelow.size() - 1);
    }
  }

  void under(@Nullable Object key, Runnable work) {
    down(key);
    work.run();
    up();
  }

  private @Nullable Step place() {
    for (int i = 0; i < keysBelow.size(); i++) {
      place = new Step(place, keysBelow.get(i));
    }
    keysBelow.clear();
    return place;
  }

  private void goTo(@Nullable Step other) {
    keysBelow.clear();
    place = other;
  }

  List<@Nullable Object> path() {
    List<@Nullable Object> keys = new ArrayList<>();
    for (Step step = place(); step != null; step = step.above) {
      keys.add(step.key);
    }
    Collections.reverse(keys);
    return keys;
  }

  /** Returns what does the work at this place, whenever that is. */
  Runnable here(Runnable work) {
    Step now = place();
    return () -> {
      Step outer = place();
      goTo(now);
      work.run();
      goTo(outer);
    };
  }

  /** Has the work done at this place, before the walker's outermost {@link #complete} returns. */
  void later(Runnable work) {
    jobs.add(new Job(place(), work));
  }

  /** Runs the code and, unless this walker is already at work, all that it puts off. */
  <R extends @Nullable Object> R complete(Object asker, Supplier<R> code) {
    if (walker == asker) {
      return code.get();
    }
    Object outerWalker = walker;
    int outerJobs = jobs.size();
    Step start = place();
    walker = asker;
    try {
      R result = code.get();
      reverseJobsFrom(outerJobs);
      while (jobs.size() > outerJobs) {
        Job job = jobs.remove(jobs.size() - 1);
        int waiting = jobs.size();
        goTo(job.place);
        job.work.run();
        reverseJobsFrom(waiting);
      }
      return result;
    } finally {
      walker = outerWalker;
      while (jobs.size() > outerJobs) {
        jobs.remove(jobs.size() - 1);
      }
      goTo(start);
    }
  }

  /** Jobs are taken from the top of the stack, and the data's own order is wanted. */
  private void reverseJobsFrom(int first) {
    for (int low = first, high = jobs.size() - 1; low < high; low++, high--) {
      Collections.swap(jobs, low, high);
    }
  }
}
