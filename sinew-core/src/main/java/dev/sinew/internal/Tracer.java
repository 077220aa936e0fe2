package dev.sinew.internal;

import dev.sinew.internal.Step.Subject;
import dev.sinew.internal.Step.What;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Notes what happens in a graph, and what led to it. A graph has one only while it is traced, so
 * all that the engine pays otherwise is a test for null. It is used from inside the graph.
 */
public final class Tracer {
  /** Effects on schedulers can write to each other for ever, and the chain would keep it all. */
  private static final int MOST_WRITES_IN_A_CHAIN = 8;

  /** How far upstream to look for what spared an effect its run. */
  private static final int MOST_NODES_SEARCHED = 200;

  private final Engine engine;
  final Audience audience;

  private long lastNumber;
  private long runs;
  private @Nullable TracedRun current;

  /** The edit of a store that is being made. */
  private @Nullable Step editing;

  /** Who asked for the writes that are being made, if that was earlier. */
  private @Nullable Origin sender;

  /** The time spent on tracing, which is kept out of the runs' times. */
  private long overheadNanos;

  private Tracer(Engine engine) {
    this.engine = engine;
    audience = new Audience(engine);
  }

  public static void listen(Engine engine, Audience.Listener listener) {
    if (engine.tracer == null) {
      engine.tracer = new Tracer(engine);
    }
    engine.tracer.audience.listeners.add(listener);
  }

  public static void stopListening(Engine engine, Audience.Listener listener) {
    Tracer tracer = engine.tracer;
    if (tracer != null
        && tracer.audience.listeners.remove(listener)
        && tracer.audience.listeners.isEmpty()) {
      engine.tracer = null;
      engine.dossiers().forgetTrace();
    }
  }

  Origin origin() {
    return sender != null ? sender : new Origin(Callers.nearest(), running());
  }

  void onBehalfOf(Origin origin, Runnable code) {
    Origin outer = sender;
    sender = origin;
    try {
      code.run();
    } finally {
      sender = outer;
    }
  }

  /**
   * Runs code that edits data behind probes. Those that it doubts have this write as their cause.
   */
  public void edit(Supplier<String> path, Runnable code) {
    Step outer = editing;
    editing = write(place(path), null, true);
    try {
      code.run();
    } finally {
      editing = outer;
    }
  }

  /** Notes a read of data behind probes. */
  public void read(Supplier<String> path) {
    if (!engine.isBeingPictured && audience.wantsReads()) {
      long start = System.nanoTime();
      List<Step> reader = engine.tracking ? running() : List.of();
      audience.add(step(What.READ, place(path), Callers.nearest(), 0, reader));
      overheadNanos += System.nanoTime() - start;
    }
  }

  /** Comes before the write. */
  void written(Node source, boolean isUndoable) {
    Dossier dossier = engine.dossiers().of(source);
    Step write = write(subject(source), dossier, isUndoable);
    dossier.acted(write, 0);
    if (isUndoable) {
      changed(dossier, List.of(write));
    } else {
      dossier.changes = List.of(write);
    }
  }

  void writtenEqual(Node state) {
    Step write = step(What.WRITTEN_EQUAL, subject(state), Callers.nearest(), 0, List.of());
    engine.dossiers().of(state).last = write;
    audience.add(write);
  }

  /**
   * The edits since the probe last looked add up, as any of them may be the one that matters. With
   * no edit and no run, this is a rollback, or data that changes graphs.
   */
  void doubted(ProbeNode probe, boolean wasInDoubt) {
    Dossier dossier = engine.dossiers().of(probe);
    List<Step> changes = new ArrayList<>(wasInDoubt ? dossier.changes : List.of());
    for (Step cause : editing != null ? List.of(editing) : running()) {
      dossier.acted(cause, 0);
      if (changes.size() == TracedRun.MOST_CAUSES) {
        changes.remove(changes.size() - 1);
      }
      changes.add(cause);
    }
    changed(dossier, changes);
  }

  /** The probe's data changed while its keeper did not know of it. */
  void changedUnseen(ProbeNode probe) {
    changed(engine.dossiers().of(probe), List.of());
  }

  /** Runs the observer. */
  void run(Observer observer) {
    long entered = System.nanoTime();
    TracedRun run = new TracedRun(this, observer, engine.running == null ? null : current);
    Dossier dossier = engine.dossiers().of(observer);
    long version = observer.version;
    Object flight = FlightEvents.beginRun();
    Origin outerSender = sender;
    Step outerEdit = editing;
    boolean threw = true;
    long overheadBefore = overheadNanos;
    long start = System.nanoTime();
    current = run;
    sender = null;
    editing = null;
    try {
      observer.evaluate();
      threw = false;
    } finally {
      current = run.outer;
      sender = outerSender;
      editing = outerEdit;
      long nanos = Math.max(1, System.nanoTime() - start - (overheadNanos - overheadBefore));
      boolean failed = threw || (observer.flags & Flags.FAILED) != 0;
      boolean changed = observer.version != version;
      What what =
          failed ? What.FAILED : run.isFirst ? What.RAN_FIRST : changed ? What.RAN : What.RAN_EQUAL;
      Step step = step(what, run.subject, dossier.madeAt, nanos, run.allCauses());
      FlightEvents.endRun(flight, engine, step);
      if (changed && observer instanceof ComputedNode) {
        changed(dossier, List.of(step));
      }
      ended(run, dossier, step);
      overheadNanos = overheadBefore + System.nanoTime() - entered - nanos;
    }
  }

  void made(EffectNode effect) {
    long start = System.nanoTime();
    Dossier dossier = engine.dossiers().of(effect);
    dossier.madeAt = Callers.nearest();
    dossier.isSinews = dossier.madeAt == null;
    overheadNanos += System.nanoTime() - start;
  }

  private void ended(TracedRun run, Dossier dossier, Step step) {
    runs++;
    long ownNanos = step.nanos - run.nestedNanos;
    dossier.acted(step, ownNanos);
    if (run.outer != null) {
      run.outer.nestedNanos += step.nanos;
      run.outer.nested(run.observer, step);
    }
    audience.add(step);

    // A slow computed is warned of once, and not again for each computed that waited for it.
    long blamed = step.subject.isEffect() ? step.nanos : ownNanos;
    for (Audience.Listener listener : audience.listeners) {
      if (blamed >= listener.slowNanos()) {
        audience.add(listener, step(What.SLOW, step.subject, step.location, blamed, step.causes));
      }
    }
    if (step.subject.isEffect()
        && step.what != What.FAILED
        && !dossier.isSinews
        && run.observer.firstSource == null
        && (run.observer.flags & Flags.CLOSED) == 0) {
      audience.add(step(What.READ_NOTHING, step.subject, step.location, 0, List.of()));
    }
  }

  /** The effect was queued, and its check found no change. */
  void skipped(EffectNode effect) {
    Dossier dossier = engine.dossiers().of(effect);
    long since = dossier.last == null ? 0 : dossier.last.number;
    List<Step> stops = new ArrayList<>();
    Set<Node> seen = new HashSet<>();
    Deque<Observer> pending = new ArrayDeque<>(List.of(effect));
    while (!pending.isEmpty()) {
      Edge edge = pending.remove().firstSource;
      for (; edge != null && seen.size() < MOST_NODES_SEARCHED; edge = edge.nextSource) {
        if (seen.add(edge.source)) {
          Dossier source = engine.dossiers().find(edge.source);
          Step last = source == null ? null : source.last;
          if (last != null && last.number > since && last.what != What.WRITTEN_EQUAL) {
            stops.add(last);
          } else if (edge.source instanceof Observer computed) {
            pending.add(computed);
          }
        }
      }
    }
    dossier.last =
        step(What.SKIPPED, subject(effect), dossier.madeAt, 0, stops.stream().distinct().toList());
    audience.add(dossier.last);
  }

  void flush() {
    long before = runs;
    Object flight = FlightEvents.beginFlush();
    engine.flush.run();
    FlightEvents.endFlush(flight, engine, runs - before);
  }

  List<Step> changesOf(Node source) {
    Dossier dossier = engine.dossiers().of(source);
    if (dossier.changes.isEmpty()) {
      dossier.changes = List.of(step(What.CHANGED_UNSEEN, subject(source), null, 0, List.of()));
    }
    return dossier.changes;
  }

  long nextNumber() {
    return ++lastNumber;
  }

  Subject subject(Node node) {
    return new Subject(
        Survey.name(engine, node::label),
        Survey.name(engine, node::toString),
        node instanceof EffectNode);
  }

  private Subject place(Supplier<String> path) {
    String name = Survey.name(engine, path);
    return new Subject(name, "'" + name + "'", false);
  }

  private Step write(Subject subject, @Nullable Dossier dossier, boolean isUndoable) {
    long start = System.nanoTime();
    Origin origin = origin();
    List<Step> writer = origin.causes();
    if (!writer.isEmpty() && writer.get(0).writes >= MOST_WRITES_IN_A_CHAIN) {
      writer = List.of(step(What.RUNNING, writer.get(0).subject, null, 0, List.of()));
    }
    Step write = step(What.WRITTEN, subject, origin.line(), 0, writer);
    audience.add(write);
    if (engine.transaction != null && isUndoable) {
      engine.transaction.afterRollback(
          () -> {
            Step undone = step(What.ROLLED_BACK, subject, write.location, 0, List.of());
            if (dossier != null) {
              dossier.last = undone;
            }
            audience.add(undone);
          });
    }
    overheadNanos += System.nanoTime() - start;
    return write;
  }

  private void changed(Dossier dossier, List<Step> changes) {
    List<Step> before = dossier.changes;
    engine.onRollback(() -> dossier.changes = before);
    dossier.changes = changes;
  }

  private List<Step> running() {
    TracedRun run = current;
    return run == null || run.observer != engine.running
        ? List.of()
        : List.of(step(What.RUNNING, run.subject, null, 0, run.causes()));
  }

  private Step step(
      What what,
      Subject subject,
      @Nullable StackTraceElement location,
      long nanos,
      List<Step> causes) {
    return new Step(what, subject, location, nanos, causes, nextNumber());
  }
}
