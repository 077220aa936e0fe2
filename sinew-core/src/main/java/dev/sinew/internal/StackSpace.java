package dev.sinew.internal;

/** Finds out how much stack is left, by using it. Safe from any thread. */
public final class StackSpace {
  private static final int SOME_FRAMES = 96;
  private static final int AMPLE_FRAMES = 400;

  private StackSpace() {}

  /** Overflows now, while nothing has changed, rather than in the middle of a few calls. */
  public static void requireSome() {
    descend(SOME_FRAMES);
  }

  /** Overflows unless there is room for any ordinary effect to run. */
  public static void requireAmple() {
    descend(AMPLE_FRAMES);
  }

  private static void descend(int frames) {
    if (frames > 0) {
      descend(frames - 1);
    }
  }
}
