package dev.sinew;

import static dev.sinew.internal.Arguments.positive;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.inspection.TraceListeners;
import dev.sinew.internal.inspection.TraceStep;
import dev.sinew.internal.inspection.Tracer;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Tells what happens in a graph, and why, until it is closed.
 *
 * <pre>{@code
 * try (Trace trace = Graph.current().trace(System.out::println)) {
 *   price.set(12);
 * }
 * }</pre>
 *
 * <p>Events have names, keys and source lines, and no values, since those may be secrets. While a
 * graph is traced it is many times slower, and it gives Flight Recorder the events {@code
 * dev.sinew.Flush} and {@code dev.sinew.SlowRun}. No owner closes a trace.
 */
@SuppressWarnings("exports")
public final class Trace implements AutoCloseable {
  /** What an event tells of. Later releases may add kinds. */
  public enum Kind {
    /** A state or a store was written, or a trigger was fired. */
    WRITE,
    /** A state was given a value equal to its own, so nothing followed. */
    EQUAL_WRITE,
    /** A transaction took a write back. */
    ROLLBACK,
    /** A store was read. The cause is the run that tracked the read, if one did. */
    READ,
    /** A computed ran. */
    COMPUTED_RUN,
    /** An effect ran. */
    EFFECT_RUN,
    /** An effect did not run, since its sources turned out as they were. */
    EFFECT_SKIP,
    /** A warning: a run took longer than the {@linkplain Trace#setSlowLimit limit}. */
    SLOW_RUN,
    /** A warning: an effect read nothing, so it will never run again. */
    READ_NOTHING
  }

  /** One thing that happened. It is immutable, and its {@code toString} tells the whole chain. */
  public static final class Event {
    private final TraceStep step;

    Event(TraceStep step) {
      this.step = step;
    }

    /** Returns what happened. */
    public Kind kind() {
      return switch (step.what) {
        case WRITTEN, CHANGED_UNSEEN -> Kind.WRITE;
        case WRITTEN_EQUAL -> Kind.EQUAL_WRITE;
        case ROLLED_BACK -> Kind.ROLLBACK;
        case READ -> Kind.READ;
        case RUNNING, RAN, RAN_FIRST, RAN_EQUAL, FAILED ->
            step.subject.isEffect() ? Kind.EFFECT_RUN : Kind.COMPUTED_RUN;
        case SKIPPED -> Kind.EFFECT_SKIP;
        case SLOW -> Kind.SLOW_RUN;
        case READ_NOTHING -> Kind.READ_NOTHING;
      };
    }

    /** Returns the node's name or label, or the path in a store. */
    public String name() {
      return step.subject.name();
    }

    /**
     * Returns your line that wrote or read. For an effect that was made during the trace, it is the
     * line that made it.
     */
    public Optional<StackTraceElement> location() {
      return Optional.ofNullable(step.location);
    }

    /** Returns the name of the thread that held the graph. */
    public String thread() {
      return step.thread;
    }

    /** Returns how long a finished run took. For anything else it is zero. */
    public Duration duration() {
      return Duration.ofNanos(step.nanos);
    }

    /**
     * Returns what led to this: for a run, the changes of its sources, up to 16; for a write, the
     * run that made it. A chain goes back through at most 8 writes.
     */
    public List<Event> causes() {
      return step.causes.stream().map(Event::new).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Event event && event.step == step;
    }

    @Override
    public int hashCode() {
      return step.hashCode();
    }

    @Override
    public String toString() {
      return TraceText.of(step);
    }
  }

  private final Engine engine;
  private final Listening listening;

  private Trace(Engine engine, Listening listening) {
    this.engine = engine;
    this.listening = listening;
    engine.run(engine, inside -> Tracer.listen(inside, listening));
  }

  static Trace toListener(Engine engine, Consumer<? super Event> listener) {
    return new Trace(engine, new Listening(listener, true));
  }

  static Trace toLogger(Engine engine) {
    System.Logger logger = System.getLogger("dev.sinew.trace");
    return new Trace(
        engine,
        new Listening(
            event -> logger.log(levelOf(event.kind()), event::toString),
            logger.isLoggable(levelOf(Kind.READ))));
  }

  private static Level levelOf(Kind kind) {
    return switch (kind) {
      case SLOW_RUN, READ_NOTHING -> Level.WARNING;
      case EFFECT_RUN, EFFECT_SKIP -> Level.INFO;
      case WRITE, EQUAL_WRITE, ROLLBACK, COMPUTED_RUN -> Level.DEBUG;
      case READ -> Level.TRACE;
    };
  }

  /**
   * Sets how long a run may hold the graph before a warning. It is 50 milliseconds at first.
   *
   * @throws IllegalArgumentException if the limit is not positive
   */
  public void setSlowLimit(Duration limit) {
    listening.slowNanos = TimeUnit.NANOSECONDS.convert(positive(limit, "setSlowLimit", "limit"));
  }

  /**
   * Returns whether to tell of reads of stores, which are many, and each cost a look at the stack.
   */
  public void setStoreReads(boolean told) {
    listening.wantsReads = told;
  }

  /** Ends the trace. What has happened until now is still told. It never waits for the graph. */
  @Override
  public void close() {
    Runnable stop = () -> Tracer.stopListening(engine, listening);
    if (engine.isInside()) {
      stop.run();
    } else {
      engine.post(stop);
    }
  }

  @Override
  public String toString() {
    return "Trace of " + engine;
  }

  private static final class Listening implements TraceListeners.Listener {
    private final Consumer<? super Event> listener;
    volatile boolean wantsReads;
    volatile long slowNanos = TimeUnit.MILLISECONDS.toNanos(50);

    Listening(Consumer<? super Event> listener, boolean wantsReads) {
      this.listener = listener;
      this.wantsReads = wantsReads;
    }

    @Override
    public void tell(TraceStep step) {
      if (wantsReads || step.what != TraceStep.What.READ) {
        listener.accept(new Event(step));
      }
    }

    @Override
    public boolean wantsReads() {
      return wantsReads;
    }

    @Override
    public long slowNanos() {
      return slowNanos;
    }
  }
}
