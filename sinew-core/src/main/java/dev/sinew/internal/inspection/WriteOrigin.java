package dev.sinew.internal.inspection;

import dev.sinew.internal.graph.Engine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The line and the run that asked for a write which is made later, perhaps by another thread. A
 * trace could find neither on the stack by then.
 */
public record WriteOrigin(@Nullable StackTraceElement line, List<TraceStep> causes) {
  /** Null unless the graph that is to be written is traced. Safe from any thread. */
  public static @Nullable WriteOrigin here(Engine target) {
    if (Tracer.of(target) == null) {
      return null;
    }
    Engine inside = Engine.inside();
    Tracer tracer = inside == null ? null : Tracer.of(inside);
    return tracer == null ? new WriteOrigin(CallSites.nearest(), List.of()) : tracer.origin();
  }

  /** Runs the code that makes the write. Only from inside. */
  public static void run(Engine engine, @Nullable WriteOrigin origin, Runnable code) {
    Tracer tracer = Tracer.of(engine);
    if (tracer == null || origin == null) {
      code.run();
    } else {
      tracer.onBehalfOf(origin, code);
    }
  }
}
