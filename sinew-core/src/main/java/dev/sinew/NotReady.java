package dev.sinew;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Carries a task's status out of the input of one that needs it, through any computeds between. */
@SuppressWarnings("serial") // The status is of use only within its graph.
final class NotReady extends IllegalStateException {
  private final transient Task.Status<?> status;

  NotReady(Task<?> task, Task.Status<?> status) {
    super(
        task
            + " is "
            + status.getClass().getSimpleName().toLowerCase(Locale.ROOT)
            + ", so require() has no value to give. Outside another task's input, use value() or match().",
        status instanceof Task.Failed<?> failed ? failed.error() : null);
    this.status = status;
  }

  NotReady() {
    super(
        "Task.idleUnless() was given false outside a task's input, so there is no task to keep idle.");
    status = new Task.Idle<>(Optional.empty());
  }

  /** Reads every status, so that all the tasks start, and throws for the one that is worst off. */
  static void requireAll(List<Task<?>> tasks) {
    Task<?> worst = null;
    int worstRank = 0;
    for (Task<?> task : tasks) {
      Task.Status<?> status = task.status();
      int rank =
          status instanceof Task.Failed
              ? 3
              : status instanceof Task.Loading ? 2 : status instanceof Task.Idle ? 1 : 0;
      if (rank > worstRank) {
        worst = task;
        worstRank = rank;
      }
    }
    if (worst != null) {
      worst.require();
    }
  }

  /** The status of a task whose input threw this or any other exception. */
  static <T> Task.Status<T> statusAfter(Exception thrown) {
    return thrown instanceof NotReady notReady
        ? TaskRun.withValue(notReady.status, Optional.empty())
        : new Task.Failed<>(thrown, Optional.empty());
  }
}
