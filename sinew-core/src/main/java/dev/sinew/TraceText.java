package dev.sinew;

import dev.sinew.internal.inspection.TraceStep;
import dev.sinew.internal.inspection.TraceStep.What;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** A step of a trace and the tree of its causes, in words. */
final class TraceText {
  /** Below this, a chain jumps to its write. */
  private static final int DEEPEST = 10;

  private static final int MOST_LINES = 60;

  private final List<String> lines = new ArrayList<>();
  private final Set<TraceStep> told = new HashSet<>();

  private TraceText() {}

  static String of(TraceStep step) {
    TraceText text = new TraceText();
    text.lines.add(headline(step));
    if (step.what != What.READ) {
      text.addCauses(step, 1);
    }
    return String.join("\n", text.lines);
  }

  private void addCauses(TraceStep step, int depth) {
    String indent = "  ".repeat(depth);
    for (TraceStep cause : step.causes) {
      if (lines.size() >= MOST_LINES) {
        lines.add(indent + "and more");
        return;
      }
      TraceStep shown = cause;
      int passed = 0;
      for (; depth > DEEPEST && shown.what != What.WRITTEN && !shown.causes.isEmpty(); passed++) {
        shown = shown.causes.get(0);
      }
      String link =
          step.what == What.SKIPPED ? "after " : step.what == What.WRITTEN ? "while " : "because ";
      if (passed > 0) {
        link = "and " + passed + " further back, because ";
      }
      boolean isNew = told.add(shown);
      lines.add(
          indent + link + clause(shown) + (isNew || shown.causes.isEmpty() ? "" : ", as above"));
      if (isNew) {
        addCauses(shown, depth + 1);
      }
    }
  }

  private static String headline(TraceStep step) {
    String who = step.subject.description();
    String made = step.location == null ? "" : " (made" + at(step) + ")";
    return switch (step.what) {
      case RAN -> who + made + " ran";
      case RAN_FIRST -> who + made + " ran for the first time";
      case FAILED -> who + made + " ran and threw";
      case SKIPPED -> who + made + " did not run: its sources are as it last saw them";
      case SLOW ->
          who
              + made
              + " held the graph for "
              + TimeUnit.NANOSECONDS.toMillis(step.nanos)
              + " ms. Move slow work to a task.";
      case READ_NOTHING ->
          who
              + made
              + " read no signal, so it will not run again. Call get() in its body, not before it or in untracked code.";
      case READ ->
          clause(step)
              + (step.causes.isEmpty()
                  ? ", untracked"
                  : " by " + step.causes.get(0).subject.description());
      default -> clause(step);
    };
  }

  private static String clause(TraceStep step) {
    String who = step.subject.description();
    return switch (step.what) {
      case WRITTEN -> who + " was written" + at(step);
      case WRITTEN_EQUAL -> who + " was given an equal value" + at(step);
      case ROLLED_BACK -> who + " was written" + at(step) + " and rolled back";
      case READ -> who + " was read" + at(step);
      case CHANGED_UNSEEN -> who + " changed while it was not traced or not observed";
      case RUNNING -> who + " ran";
      case RAN_EQUAL -> who + " ran and gave an equal value";
      case FAILED -> who + " threw";
      default -> who + " changed";
    };
  }

  private static String at(TraceStep step) {
    StackTraceElement line = step.location;
    if (line == null) {
      return "";
    }
    return " at "
        + (line.getFileName() == null ? line : line.getFileName() + ":" + line.getLineNumber());
  }
}
