package dev.sinew.internal.inspection;

import dev.sinew.internal.graph.Engine;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Threshold;
import org.jspecify.annotations.Nullable;

/** Flight Recorder's events. Only the nested classes need its module, which may be missing. */
final class FlightEvents {
  private static final boolean AVAILABLE =
      ModuleLayer.boot()
          .findModule("jdk.jfr")
          .filter(FlightEvents.class.getModule()::canRead)
          .isPresent();

  private FlightEvents() {}

  /** Returns what to hand to {@link #endRun}. */
  static @Nullable Object beginRun() {
    return AVAILABLE ? SlowRun.start() : null;
  }

  static void endRun(@Nullable Object begun, Engine engine, TraceStep run) {
    if (begun != null) {
      SlowRun.finish(begun, engine, run);
    }
  }

  /** Returns what to hand to {@link #endFlush}. */
  static @Nullable Object beginFlush() {
    return AVAILABLE ? Flushed.start() : null;
  }

  static void endFlush(@Nullable Object begun, Engine engine, long runs) {
    if (begun != null && runs > 0) {
      Flushed.finish(begun, engine, runs);
    }
  }

  @Name("dev.sinew.SlowRun")
  @Label("Slow Run")
  @Description("A computed or an effect held its graph for long")
  @Category("Sinew")
  @Threshold("10 ms")
  @StackTrace(false)
  static final class SlowRun extends Event {
    @Label("Graph")
    @Nullable String graph;

    @Label("Node")
    @Nullable String node;

    static @Nullable Object start() {
      SlowRun event = new SlowRun();
      event.begin();
      return event.isEnabled() ? event : null;
    }

    static void finish(Object begun, Engine engine, TraceStep run) {
      SlowRun event = (SlowRun) begun;
      event.graph = engine.name();
      event.node = run.subject.description();
      event.commit();
    }
  }

  @Name("dev.sinew.Flush")
  @Label("Flush")
  @Description("The runs that followed a write or a batch")
  @Category("Sinew")
  static final class Flushed extends Event {
    @Label("Graph")
    @Nullable String graph;

    @Label("Runs")
    long runs;

    static @Nullable Object start() {
      Flushed event = new Flushed();
      event.begin();
      return event.isEnabled() ? event : null;
    }

    static void finish(Object begun, Engine engine, long runs) {
      Flushed event = (Flushed) begun;
      event.graph = engine.name();
      event.runs = runs;
      event.commit();
    }
  }
}
