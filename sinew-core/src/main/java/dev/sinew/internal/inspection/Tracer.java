package dev.sinew.internal.inspection;

import dev.sinew.internal.graph.ComputedNode;
import dev.sinew.internal.graph.Edge;
import dev.sinew.internal.graph.EffectNode;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Flags;
import dev.sinew.internal.graph.Flush;
import dev.sinew.internal.graph.GraphListener;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.graph.Observer;
import dev.sinew.internal.inspection.TraceStep.Subject;
import dev.sinew.internal.inspection.TraceStep.What;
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
public final class Tracer implements GraphListener {
  /** Effects on schedulers can write to each other for ever, and the chain would keep it all. */
  private static final int MOST_WRITES_IN_A_CHAIN = 8;

  /** How far upstream to look for what spared an effect its run. */
  private static final int MOST_NODES_SEARCHED = 200;

  private final Engine engine;
  private final DebugInfos infos;
  final TraceListeners listeners;

  /** Whether values or keys are being turned into text, which must compute nothing. */
  boolean isPicturing;

  private long lastNumber;
  private long runs;
  private @Nullable TracedRun current;

  /** The edit of a store that is being made. */
  private @Nullable TraceStep editing;

  /** Who asked for the writes that are being made, if that was earlier. */
  private @Nullable WriteOrigin sender;

  /** The time spent on tracing, which is kept out of the runs' times. */
  private long overheadNanos;

  private Tracer(Engine engine) {
    this.engine = engine;
    infos = DebugInfos.in(engine);
    listeners = new TraceListeners(engine);
  }

  /** Null unless the graph is traced. From outside, this is only a hint. */
  public static @Nullable Tracer of(Engine engine) {
    return engine.listener instanceof Tracer tracer ? tracer : null;
  }

  public static void listen(Engine engine, TraceListeners.Listener listener) {
    Tracer tracer = of(engine);
    if (tracer == null) {
      tracer = new Tracer(engine);
      engine.listener = tracer;
    }
    tracer.listeners.all.add(listener);
  }

  public static void stopListening(Engine engine, TraceListeners.Listener listener) {
    Tracer tracer = of(engine);
    if (tracer != null && tracer.listeners.all.remove(listener) && tracer.listeners.all.isEmpty()) {
      engine.listener = null;
      tracer.infos.forgetTrace();
    }
  }

  WriteOrigin origin() {
    return sender != null ? sender : new WriteOrigin(CallSites.nearest(), running());
  }

  void onBehalfOf(WriteOrigin origin, Runnable code) {
    WriteOrigin outer = sender;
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
    TraceStep outer = editing;
    editing = write(place(path), null, true);
    try {
      code.run();
    } finally {
      editing = outer;
    }
  }

  /** Notes a read of data behind probes. */
  public void read(Supplier<String> path) {
    if (!isPicturing && listeners.wantsReads()) {
      long start = System.nanoTime();
      List<TraceStep> reader = engine.tracking ? running() : List.of();
      listeners.add(step(What.READ, place(path), CallSites.nearest(), 0, reader));
      overheadNanos += System.nanoTime() - start;
    }
  }

  @Override
  public void written(Node source, boolean isUndoable) {
    DebugInfo info = infos.of(source);
    TraceStep write = write(subject(source), info, isUndoable);
    info.acted(write, 0);
    if (isUndoable) {
      changed(info, List.of(write));
    } else {
      info.changes = List.of(write);
    }
  }

  @Override
  public void writtenEqual(Node state) {
    TraceStep write = step(What.WRITTEN_EQUAL, subject(state), CallSites.nearest(), 0, List.of());
    infos.of(state).last = write;
    listeners.add(write);
  }

  /**
   * The edits since the probe last looked add up, as any of them may be the one that matters. With
   * no edit and no run, this is a rollback, or data that changes graphs.
   */
  @Override
  public void probeMarked(Node probe, boolean wasMarked) {
    DebugInfo info = infos.of(probe);
    List<TraceStep> changes = new ArrayList<>(wasMarked ? info.changes : List.of());
    for (TraceStep cause : editing != null ? List.of(editing) : running()) {
      info.acted(cause, 0);
      if (changes.size() == TracedRun.MOST_CAUSES) {
        changes.remove(changes.size() - 1);
      }
      changes.add(cause);
    }
    changed(info, changes);
  }

  @Override
  public void probeChangedUnseen(Node probe) {
    changed(infos.of(probe), List.of());
  }

  @Override
  public void run(Observer observer) {
    long entered = System.nanoTime();
    TracedRun run = new TracedRun(this, observer, engine.running == null ? null : current);
    DebugInfo info = infos.of(observer);
    long version = observer.version;
    Object flight = FlightEvents.beginRun();
    WriteOrigin outerSender = sender;
    TraceStep outerEdit = editing;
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
      TraceStep step = step(what, run.subject, info.madeAt, nanos, run.allCauses());
      FlightEvents.endRun(flight, engine, step);
      if (changed && observer instanceof ComputedNode) {
        changed(info, List.of(step));
      }
      ended(run, info, step);
      overheadNanos = overheadBefore + System.nanoTime() - entered - nanos;
    }
  }

  @Override
  public void made(EffectNode effect) {
    long start = System.nanoTime();
    DebugInfo info = infos.of(effect);
    info.madeAt = CallSites.nearest();
    info.isSinews = info.madeAt == null;
    overheadNanos += System.nanoTime() - start;
  }

  private void ended(TracedRun run, DebugInfo info, TraceStep step) {
    runs++;
    long ownNanos = step.nanos - run.nestedNanos;
    info.acted(step, ownNanos);
    if (run.outer != null) {
      run.outer.nestedNanos += step.nanos;
      run.outer.nested(run.observer, step);
    }
    listeners.add(step);

    // A slow computed is warned of once, and not again for each computed that waited for it.
    long blamed = step.subject.isEffect() ? step.nanos : ownNanos;
    for (TraceListeners.Listener listener : listeners.all) {
      if (blamed >= listener.slowNanos()) {
        listeners.add(listener, step(What.SLOW, step.subject, step.location, blamed, step.causes));
      }
    }
    if (step.subject.isEffect()
        && step.what != What.FAILED
        && !info.isSinews
        && run.observer.firstSource == null
        && (run.observer.flags & Flags.CLOSED) == 0) {
      listeners.add(step(What.READ_NOTHING, step.subject, step.location, 0, List.of()));
    }
  }

  @Override
  public void skipped(EffectNode effect) {
    DebugInfo info = infos.of(effect);
    long since = info.last == null ? 0 : info.last.number;
    List<TraceStep> stops = new ArrayList<>();
    Set<Node> seen = new HashSet<>();
    Deque<Observer> pending = new ArrayDeque<>(List.of(effect));
    while (!pending.isEmpty()) {
      Edge edge = pending.remove().firstSource;
      for (; edge != null && seen.size() < MOST_NODES_SEARCHED; edge = edge.nextSource) {
        if (seen.add(edge.source)) {
          DebugInfo source = infos.find(edge.source);
          TraceStep last = source == null ? null : source.last;
          if (last != null && last.number > since && last.what != What.WRITTEN_EQUAL) {
            stops.add(last);
          } else if (edge.source instanceof Observer computed) {
            pending.add(computed);
          }
        }
      }
    }
    info.last =
        step(What.SKIPPED, subject(effect), info.madeAt, 0, stops.stream().distinct().toList());
    listeners.add(info.last);
  }

  @Override
  public void beforeUpdate(ComputedNode<?> computed) {
    if (isPicturing) {
      GraphSnapshot.REFUSING.beforeUpdate(computed);
    }
  }

  @Override
  public Runnable posting(Runnable code) {
    return listeners.posting(code);
  }

  @Override
  public void serving(@Nullable Runnable post) {
    listeners.serving(post);
  }

  @Override
  public void flush(Flush flush) {
    long before = runs;
    Object flight = FlightEvents.beginFlush();
    flush.run();
    FlightEvents.endFlush(flight, engine, runs - before);
  }

  List<TraceStep> changesOf(Node source) {
    DebugInfo info = infos.of(source);
    if (info.changes.isEmpty()) {
      info.changes = List.of(step(What.CHANGED_UNSEEN, subject(source), null, 0, List.of()));
    }
    return info.changes;
  }

  long nextNumber() {
    return ++lastNumber;
  }

  Subject subject(Node node) {
    return new Subject(
        GraphSnapshot.name(engine, node::label),
        GraphSnapshot.name(engine, node::toString),
        node instanceof EffectNode);
  }

  private Subject place(Supplier<String> path) {
    String name = GraphSnapshot.name(engine, path);
    return new Subject(name, "'" + name + "'", false);
  }

  private TraceStep write(Subject subject, @Nullable DebugInfo info, boolean isUndoable) {
    long start = System.nanoTime();
    WriteOrigin origin = origin();
    List<TraceStep> writer = origin.causes();
    if (!writer.isEmpty() && writer.get(0).writes >= MOST_WRITES_IN_A_CHAIN) {
      writer = List.of(step(What.RUNNING, writer.get(0).subject, null, 0, List.of()));
    }
    TraceStep write = step(What.WRITTEN, subject, origin.line(), 0, writer);
    listeners.add(write);
    if (engine.journal != null && isUndoable) {
      engine.journal.afterRollback(
          () -> {
            TraceStep undone = step(What.ROLLED_BACK, subject, write.location, 0, List.of());
            if (info != null) {
              info.last = undone;
            }
            listeners.add(undone);
          });
    }
    overheadNanos += System.nanoTime() - start;
    return write;
  }

  private void changed(DebugInfo info, List<TraceStep> changes) {
    List<TraceStep> before = info.changes;
    engine.onRollback(() -> info.changes = before);
    info.changes = changes;
  }

  private List<TraceStep> running() {
    TracedRun run = current;
    return run == null || run.observer != engine.running
        ? List.of()
        : List.of(step(What.RUNNING, run.subject, null, 0, run.causes()));
  }

  private TraceStep step(
      What what,
      Subject subject,
      @Nullable StackTraceElement location,
      long nanos,
      List<TraceStep> causes) {
    return new TraceStep(what, subject, location, nanos, causes, nextNumber());
  }
}
