package dev.sinew.internal.graph;

import dev.sinew.internal.Arguments;
import dev.sinew.internal.StackSpace;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One graph: its counters, what is running in it, and the one way in and out. Being inside is being
 * in a batch, since the flush comes only on the way out. Public methods are safe from any thread
 * unless they say otherwise.
 */
public final class Engine extends GraphLock {
  /**
   * Loading a class takes stack, so the walks that must not overflow cannot be the first to ask.
   */
  @SuppressWarnings("UnusedVariable")
  private static final List<Class<?>> LOADED =
      List.of(
          ComputedNode.class,
          EffectNode.class,
          TriggerNode.class,
          StateNode.class,
          Traits.Guard.class,
          EffectExtras.class,
          MarkCache.class,
          FrequentStep.class,
          Failures.LeftOver.class,
          Error.class,
          VirtualMachineError.class,
          StackOverflowError.class);

  /** What a visit gives when it did not get in. */
  private static final Object REFUSED = new Object();

  private final String name;
  final WeakReference<Engine> self = new WeakReference<>(this);

  public final Flush flush = new Flush(this);
  public final Failures failures = new Failures(this);
  final MarkCaches markCaches = new MarkCaches();
  final Scheduling scheduling;

  /** Null until a node has held a mark. */
  public @Nullable HeldMarks heldMarks;

  /** {@link Flags#STALE} while a node holds a mark, so that any computed may be stale. Else 0. */
  public int heldMark;

  // The counters have 64 bits: at a billion steps a second, they last for 292 years.

  /** Goes up with each write. An unobserved computed that was checked at this time is current. */
  public long clock;

  /** How many steps of the clock only voided a cache, and so count as no write. */
  public long quietSteps;

  public long lastVersion;

  /** Marks from an earlier epoch do not stop marking. It goes down when a check is given up. */
  public long epoch = ComputedNode.NEVER - 1;

  /** The innermost observer whose code is running. */
  public @Nullable Observer running;

  /** Whether a read now makes a source of {@link #running}. */
  public boolean tracking;

  /** How many runs are on the stack. */
  int nesting;

  /** How many calls of {@link Closing#clear} are on the stack. */
  int closing;

  int freeReadBits = Flags.READ_BITS;

  /** Null unless a transaction is open. */
  public @Nullable Journal journal;

  /** Null unless the graph is traced or pictured. From outside, this is only a hint. */
  public @Nullable GraphListener listener;

  /** The owner given to {@link #within}. It counts only until a run starts inside that call. */
  private @Nullable Owner chosenOwner;

  private int chosenAtNesting = -1;

  private @Nullable List<Runnable> afterRelease;

  private volatile @Nullable EffectQueue defaultQueue;

  public Engine(String name, Function<Engine, Scheduling> scheduling) {
    this.name = name;
    this.scheduling = scheduling.apply(this);
    CurrentGraph.register(this);
  }

  /** The graph that this thread is inside, if any. */
  public static @Nullable Engine inside() {
    return CurrentGraph.inside();
  }

  /** Runs code so that its reads make no sources, whichever graph the thread is inside. */
  public static <R extends @Nullable Object> R untracked(Supplier<R> code) {
    Engine inside = inside();
    return inside == null ? code.get() : inside.withoutTracking(code);
  }

  public String name() {
    return name;
  }

  public boolean isInside() {
    return holder == Thread.currentThread();
  }

  /** The owner of what this thread makes in this graph now. */
  public @Nullable Owner owner() {
    if (isInside()) {
      if (chosenAtNesting == nesting) {
        return chosenOwner;
      }
      if (running != null) {
        running.onUseAsOwner();
        return running;
      }
    }
    Ambient ambient = Ambient.current();
    return ambient != null && ambient.engine() == this ? ambient.owner() : null;
  }

  /** The one scheduler queue of this graph for the executor. */
  public EffectQueue queueFor(Executor executor) {
    return scheduling.queueFor(executor);
  }

  /**
   * The scheduler queue that an effect made here and now inherits, from its owners or from the
   * graph.
   */
  public @Nullable EffectQueue inheritedQueue() {
    Context context = context();
    return context != null && context.queue != null ? context.queue : defaultQueue;
  }

  /** What the current owner hands down. */
  public @Nullable Context context() {
    Owner owner = owner();
    return owner == null ? null : owner.context;
  }

  public void setScheduler(@Nullable Executor executor) {
    defaultQueue = executor == null ? null : queueFor(executor);
  }

  /** Gives a failure to the nearest handler, or else to whoever entered. Only from inside. */
  public void report(@Nullable Context context, Throwable failure) {
    failures.report(context, failure);
  }

  /** Runs the action outside every graph: now, or when this thread leaves the one it is in. */
  public static void outside(Runnable action) {
    Engine inside = inside();
    if (inside == null) {
      action.run();
    } else {
      inside.afterRelease(action);
    }
  }

  public void setWaitLimit(Duration limit) {
    waitLimit = TimeUnit.NANOSECONDS.convert(limit);
  }

  public Duration waitLimit() {
    return Duration.ofNanos(waitLimit);
  }

  /** Runs code inside the graph as soon as that is free, and never waits for it. */
  public void post(Runnable code) {
    scheduling.post(code);
  }

  /** Whether a read now would make a source. Only from inside. */
  public boolean isTracking() {
    return tracking;
  }

  /** The innermost observer whose code is running. Only from inside. */
  public @Nullable Observer running() {
    return running;
  }

  /**
   * Tells unobserved computeds that data behind a {@link ProbeNode} has changed. Only from inside.
   */
  public void noteWrite() {
    clock++;
  }

  /**
   * Joins the open transaction, if there is one. The undo must not run the user's code. Only from
   * inside.
   */
  public void onRollback(Runnable undo) {
    if (journal != null) {
      journal.record(undo::run);
    }
  }

  /** Only from inside. */
  public <R extends @Nullable Object> R withoutTracking(Supplier<R> code) {
    boolean wasTracking = tracking;
    tracking = false;
    try {
      return code.get();
    } finally {
      tracking = wasTracking;
    }
  }

  /** Runs code as if no transaction were open. Only from inside. */
  public void withoutJournal(Runnable code) {
    Journal open = journal;
    journal = null;
    try {
      code.run();
    } finally {
      journal = open;
    }
  }

  /** Runs code untracked, with the given owner or none. Only from inside. */
  public <R extends @Nullable Object> R within(@Nullable Owner owner, Supplier<R> code) {
    Owner outer = chosenOwner;
    int outerNesting = chosenAtNesting;
    chosenOwner = owner;
    chosenAtNesting = nesting;
    try {
      return withoutTracking(code);
    } finally {
      chosenOwner = outer;
      chosenAtNesting = outerNesting;
    }
  }

  /** As {@link #within}, but reads are tracked as they were. Only from inside. */
  public <R extends @Nullable Object> R ownedBy(Owner owner, Supplier<R> code) {
    boolean wasTracking = tracking;
    return within(
        owner,
        () -> {
          tracking = wasTracking;
          return code.get();
        });
  }

  /** Runs the action on this thread once it has left the graph. Only from inside. */
  public void afterRelease(Runnable action) {
    if (afterRelease == null) {
      afterRelease = new ArrayList<>();
    }
    afterRelease.add(action);
  }

  /** Whether a read that took no lock was good. A thread must see what it has posted. */
  public boolean readWasGood(long ticket) {
    return !scheduling.hasPosts() && validate(ticket);
  }

  /** Throws if this thread, which is not inside this graph, is inside another. */
  public void requireOutsideOthers(Object touched) {
    CurrentGraph.moveTo(this, touched);
  }

  /**
   * Runs a step inside the graph. It takes the subject and an argument so that it need capture
   * nothing, and a write allocates nothing. Errors name the subject.
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // The result is what the step gave.
  public <S, A extends @Nullable Object, R extends @Nullable Object> R enter(
      S subject, BiFunction<S, A, R> step, A argument) {
    if (isInside()) {
      return step.apply(subject, argument);
    }
    Object result = visit(subject, step, argument, true);
    if (result == REFUSED) {
      throw EntryErrors.stuck(subject, this);
    }
    return (R) result;
  }

  /** As the other {@code enter}, for a step with no argument. */
  public <S, R extends @Nullable Object> R enter(S subject, Function<S, R> step) {
    return enter(subject, (given, function) -> function.apply(given), step);
  }

  /** As {@code enter}, for a step with no argument and no result. */
  public <S> void run(S subject, Consumer<S> step) {
    enter(subject, Engine::accept, step);
  }

  private static <S> S accept(S subject, Consumer<S> step) {
    step.accept(subject);
    return subject;
  }

  /** Runs code inside the graph, untracked. Errors name the subject. */
  public void write(Object subject, Runnable code) {
    enter(subject, (unused, work) -> withoutTracking(work), Arguments.givingNull(code));
  }

  /** As {@link #run}, but returns false where that would fail at the wait limit. */
  public <S> boolean runUnlessStuck(S subject, Consumer<S> step) {
    if (isInside()) {
      step.accept(subject);
      return true;
    }
    return visit(subject, Engine::accept, step, true) != REFUSED;
  }

  /**
   * As {@link #run}, from outside, but returns false rather than wait. It does not run posted work.
   */
  public <S> boolean runIfFree(S subject, Consumer<S> step) {
    return visit(subject, Engine::accept, step, false) != REFUSED;
  }

  private <S, A extends @Nullable Object, R extends @Nullable Object> @Nullable Object visit(
      S subject, BiFunction<S, A, R> step, A argument, boolean patient) {
    requireOutsideOthers(subject);
    Thread me = Thread.currentThread();
    Object result = null;
    Throwable failure = null;
    List<Runnable> actions;
    boolean finished = false;
    try {
      if (!tryAcquire(me) && !(patient && await(me))) {
        return REFUSED;
      }
      if (failures.leftOver != null || failures.leftOverFirst != null) {
        failures.reportLeftOver();
      }
      if (patient && scheduling.hasPosts()) {
        scheduling.catchUp();
      }
      try {
        result =
            step instanceof FrequentStep<S, A, R> frequent
                ? frequent.apply(subject, argument)
                : step.apply(subject, argument);
      } catch (Throwable thrown) {
        failure = thrown; // The writes that were made stand, so their effects must still run.
      }
      if (listener != null || failures.unhandled != null || !flush.isEmpty()) {
        failure = finishUpdate(failure);
      }
      actions = afterRelease;
      if (actions != null) {
        StackSpace.requireSome(); // Or else they are better left to the next thread that enters.
        afterRelease = null;
      }
      finished = true;
    } finally {
      // No calls here: the graph must be released even if there is no stack left at all.
      if (holder == me) {
        if (!finished && (failure != null || failures.unhandled != null)) {
          failures.leftOverFirst = failure;
          failures.leftOver = failures.unhandled;
        }
        failures.unhandled = null;
        flush.number = ++flush.lastNumber;
        flush.open = null;
        holder = null;
        long held = sequence;
        sequence = held + 1;
      }
    }
    wakeFirst();
    if (actions != null) {
      runOnceFree(actions);
    }
    if (patient && scheduling.hasPosts()) {
      scheduling.drain();
    }
    if (failure != null) {
      throw Failures.rethrow(failure);
    }
    return result;
  }

  /** Flushes, and returns the failure together with all that no handler took. Only from inside. */
  public @Nullable Throwable finishUpdate(@Nullable Throwable failure) {
    // An interrupt is meant for the writer's own work. In an effect it could close a channel.
    boolean interrupted = Thread.interrupted();
    try {
      if (listener == null) {
        flush.run();
      } else {
        listener.flush(flush);
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    List<Throwable> unhandled = failures.unhandled;
    return unhandled == null
        ? failure
        : failures.takeSince(0, failure != null ? failure : unhandled.get(0));
  }

  private void runOnceFree(List<Runnable> actions) {
    Postponed.runOrKeep(() -> runAll(actions));
  }

  /** The actions are not the writer's, so they get neither its owner nor its interrupt. */
  private void runAll(List<Runnable> actions) {
    boolean interrupted = false;
    for (Runnable action : actions) {
      interrupted |= Thread.interrupted();
      try {
        Ambient.call(this, null, Arguments.givingNull(action));
      } catch (Throwable failure) {
        Failures.uncaught(failure);
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public String toString() {
    return "Graph '" + name + "'";
  }
}
