package dev.sinew.internal;

import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks and adapts what users pass. Safe from any thread. */
public final class Arguments {
  private Arguments() {}

  /** Returns the argument back. Refuses null at the call that passed it, not later in a run. */
  public static <A> A required(@Nullable A argument, String method, String parameter) {
    if (argument == null) {
      throw new NullPointerException(
          method
              + "() was given null as its "
              + parameter
              + ". Pass one, and if it comes from a field, assign that field first.");
    }
    return argument;
  }

  /** Returns the duration back, unless it is zero or negative. */
  public static Duration positive(Duration duration, String method, String parameter) {
    if (required(duration, method, parameter).isNegative() || duration.isZero()) {
      throw new IllegalArgumentException(
          method + "() needs a positive " + parameter + ", not " + duration + ".");
    }
    return duration;
  }

  /** Lets code with no result go where code with one is taken. */
  public static Supplier<@Nullable Void> givingNull(Runnable code) {
    return () -> {
      code.run();
      return null;
    };
  }
}
