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

  private @Nullable Step place;

  /** The walker whose outermost {@link #complete} is under way, and what it has put off. */
  private @Nullable Object walker;

  private List<Job> putOff = new ArrayList<>();

  void down(@Nullable Object key) {
    place = new Step(place, key);
  }

  void up() {
    place = requireNonNull(place).above;
  }

  void under(@Nullable Object key, Runnable work) {
    down(key);
    work.run();
    up();
  }

  List<@Nullable Object> path() {
    List<@Nullable Object> keys = new ArrayList<>();
    for (Step step = place; step != null; step = step.above) {
      keys.add(step.key);
    }
    Collections.reverse(keys);
    return keys;
  }

  /** Returns what does the work at this place, whenever that is. */
  Runnable here(Runnable work) {
    Step now = place;
    return () -> {
      Step outer = place;
      place = now;
      work.run();
      place = outer;
    };
  }

  /** Has the work done at this place, before the walker's outermost {@link #complete} returns. */
  void later(Runnable work) {
    putOff.add(new Job(place, work));
  }

  /** Runs the code and, unless this walker is already at work, all that it puts off. */
  <R extends @Nullable Object> R complete(Object asker, Supplier<R> code) {
    if (walker == asker) {
      return code.get();
    }
    Object outerWalker = walker;
    List<Job> outerJobs = putOff;
    Step start = place;
    List<Job> jobs = new ArrayList<>();
    walker = asker;
    putOff = jobs;
    try {
      R result = code.get();
      Collections.reverse(jobs); // It is a stack, and the data's own order is wanted.
      while (!jobs.isEmpty()) {
        Job job = jobs.remove(jobs.size() - 1);
        int waiting = jobs.size();
        place = job.place;
        job.work.run();
        Collections.reverse(jobs.subList(waiting, jobs.size()));
      }
      return result;
    } finally {
      walker = outerWalker;
      putOff = outerJobs;
      place = start;
    }
  }
}
