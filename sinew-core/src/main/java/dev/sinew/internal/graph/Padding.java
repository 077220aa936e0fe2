package dev.sinew.internal.graph;

/**
 * Two cache lines of unused space at the start of an object that every write changes. Without it, a
 * graph that is made straight after another shares a line with that one's last nodes, and two
 * threads on the two graphs run slower than one thread alone.
 */
@SuppressWarnings({"UnusedVariable", "MultiVariableDeclaration"})
abstract class Padding {
  /** Fills the gap after the object's header, where the JVM would put a field of the subclass. */
  private int gap;

  private long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12, p13, p14, p15;
}
