package dev.sinew.internal.graph;

/** The errors for a thread that cannot enter a graph. Safe from any thread. */
final class EntryErrors {
  private static final int FRAMES_SHOWN = 60;

  private EntryErrors() {}

  static IllegalStateException acrossGraphs(Object touched, Engine its, Engine inside) {
    Observer running = inside.running;
    return new IllegalStateException(
        (touched == its ? its + " was entered" : touched + " belongs to " + its + ", but was used")
            + " from inside "
            + inside
            + (running == null ? "" : ", by " + running)
            + ". A thread is inside one graph at a time. Use that graph's own batch() from outside"
            + " this one, post() the code to it, or follow the signal with a mirror().");
  }

  /** Reads the holder's fields with no lock. They only make a message, and it is not moving. */
  static IllegalStateException stuck(Object touched, Engine engine) {
    Thread holder = engine.holder;
    Observer running = engine.running;
    StringBuilder message =
        new StringBuilder()
            .append(touched == engine ? "A batch" : touched)
            .append(" gave up waiting, and changed nothing: ")
            .append(holder == null ? "a thread" : "thread '" + holder.getName() + "'")
            .append(" has held ")
            .append(engine)
            .append(" for ")
            .append(engine.waitLimit().toMillis())
            .append(" ms, running ")
            .append(running == null ? "a batch" : running)
            .append(". Code that holds a graph must not wait for a thread that uses it, as a")
            .append(" parallel stream or invokeAndWait does. Read the signals first and hand over")
            .append(" plain values, or move the slow work out. The holder is");
    StackTraceElement[] frames = holder == null ? new StackTraceElement[0] : holder.getStackTrace();
    for (int i = 0; i < Math.min(frames.length, FRAMES_SHOWN); i++) {
      message.append("\n    in ").append(frames[i]);
    }
    if (frames.length == 0) {
      message.append(" gone now.");
    }
    return new IllegalStateException(message.toString());
  }
}
