package dev.sinew.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The line and the run that asked for a write which is made later, perhaps by another thread. A
 * trace could find neither on the stack by then.
 */
public record Origin(@Nullable StackTraceElement line, List<Step> causes) {
  /** Null unless the graph that is to be written is traced. Safe from any thread. */
  public static @Nullable Origin here(Engine target) {
    if (target.tracer == null) {
      return null;
    }
    Engine inside = Engine.inside();
    Tracer tracer = inside == null ? null : inside.tracer;
    return tracer == null ? new Origin(Callers.nearest(), List.of()) : tracer.origin();
  }

  /** Runs the code that makes the write. Only from inside. */
  public static void run(Engine engine, @Nullable Origin origin, Runnable code) {
    if (engine.tracer == null || origin == null) {
      code.run();
    } else {
      engine.tracer.onBehalfOf(origin, code);
    }
  }
}
