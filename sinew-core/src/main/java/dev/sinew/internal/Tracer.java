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
  private final Audience audience;

  private long lastNumber;
  private long runs;
  private @Nullable TracedRun current;

  /** The edit of a store that is being made. */
  private @Nullable Step editing;

  /** Where the value that is being delivered was sent, perhaps on another thread. */
  private @Nullable StackTraceElement sentAt;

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

  /** Runs code whose writes were asked for at another line. */
  public void onBehalfOf(@Nullable StackTraceElement sender, Runnable code) {
    StackTraceElement outer = sentAt;
    sentAt = sender;
    try {
      code.run();
    } finally {
      sentAt = outer;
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
      List<Step> reader = engine.tracking ? running() : List.of();
      audience.add(step(What.READ, place(path), Callers.nearest(), 0, reader));
    }
  }

  /** Comes before the write. */
  void written(Node source, boolean isUndoable) {
    Dossier dossier = engine.dossiers().of(source);
    Step write = write(subject(source), dossier, isUndoable);
    dossier.acted(write, 0);
    if (isUndoable) {
      changed(dossier, write);
    } else {
      dossier.change = write;
    }
  }

  void writtenEqual(Node state) {
    Step write = step(What.WRITTEN_EQUAL, subject(state), Callers.nearest(), 0, List.of());
    engine.dossiers().of(state).last = write;
    audience.add(write);
  }

  /** With no edit and no run, it is a rollback, or data that changes graphs. */
  void doubted(ProbeNode probe) {
    Dossier dossier = engine.dossiers().of(probe);
    Step cause = editing != null ? editing : running().stream().findFirst().orElse(null);
    if (cause != null) {
      dossier.acted(cause, 0);
    }
    changed(dossier, cause);
  }

  /** The probe's data changed while its keeper did not know of it. */
  void changedUnseen(ProbeNode probe) {
    changed(engine.dossiers().of(probe), null);
  }

  /** Runs the observer. */
  void run(Observer observer) {
    TracedRun run = new TracedRun(this, observer, engine.running == null ? null : current);
    Dossier dossier = engine.dossiers().of(observer);
    long version = observer.version;
    Object flight = FlightEvents.beginRun();
    StackTraceElement outerSender = sentAt;
    Step outerEdit = editing;
    boolean threw = true;
    long start = System.nanoTime();
    current = run;
    sentAt = null;
    editing = null;
    try {
      observer.evaluate();
      threw = false;
    } finally {
      current = run.outer;
      sentAt = outerSender;
      editing = outerEdit;
      long nanos = System.nanoTime() - start;
      boolean failed = threw || (observer.flags & Flags.FAILED) != 0;
      boolean changed = observer.version != version;
      What what =
          failed ? What.FAILED : run.isFirst ? What.RAN_FIRST : changed ? What.RAN : What.RAN_EQUAL;
      Step step = step(what, run.subject, dossier.madeAt, nanos, run.allCauses());
      FlightEvents.endRun(flight, engine, step);
      if (changed && observer instanceof ComputedNode) {
        changed(dossier, step);
      }
      ended(run, dossier, step);
    }
  }

  void made(EffectNode effect) {
    engine.dossiers().of(effect).madeAt = Callers.nearest();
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

  Step changeOf(Node source) {
    Dossier dossier = engine.dossiers().of(source);
    if (dossier.change == null) {
      dossier.change = step(What.CHANGED_UNSEEN, subject(source), null, 0, List.of());
    }
    return dossier.change;
  }

  long nextNumber() {
    return ++lastNumber;
  }

  Subject subject(Node node) {
    return new Subject(named(node::label), named(node::toString), node instanceof EffectNode);
  }

  private Subject place(Supplier<String> path) {
    String name = named(path);
    return new Subject(name, "'" + name + "'", false);
  }

  /** The keys in a path are the user's objects. A trace must not change what the program does. */
  private String named(Supplier<String> name) {
    try {
      return engine.withoutTracking(name);
    } catch (RuntimeException failure) {
      return "?";
    }
  }

  private Step write(Subject subject, @Nullable Dossier dossier, boolean isUndoable) {
    List<Step> writer = running();
    if (!writer.isEmpty() && writer.get(0).writes >= MOST_WRITES_IN_A_CHAIN) {
      writer = List.of(step(What.RUNNING, writer.get(0).subject, null, 0, List.of()));
    }
    Step write =
        step(What.WRITTEN, subject, sentAt != null ? sentAt : Callers.nearest(), 0, writer);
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
    return write;
  }

  private void changed(Dossier dossier, @Nullable Step change) {
    Step before = dossier.change;
    engine.onRollback(() -> dossier.change = before);
    dossier.change = change;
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
