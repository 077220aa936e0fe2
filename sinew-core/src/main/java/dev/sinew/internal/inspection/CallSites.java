package dev.sinew.internal.inspection;

import dev.sinew.internal.graph.Flush;
import dev.sinew.internal.scheduling.Engines;
import java.lang.StackWalker.StackFrame;
import java.lang.reflect.Proxy;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the user's line behind a call. Safe from any thread. */
public final class CallSites {
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private static final Pattern OUR_PACKAGES =
      Pattern.compile("dev\\.sinew(\\.(internal|store|json|ui|web|swing|javafx)(\\..*)?)?");

  /** What is below these on the stack only happened to hold the graph. */
  private static boolean isABoundary(StackFrame frame) {
    return frame.getDeclaringClass() == Flush.class
        || frame.getDeclaringClass().getPackageName().equals(Engines.class.getPackageName());
  }

  private static final ThreadLocal<@Nullable StackTraceElement> GIVEN = new ThreadLocal<>();

  private static final ClassValue<Boolean> IS_THE_USERS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          ClassLoader loader = type.getClassLoader();
          return loader != null
              && loader != ClassLoader.getPlatformClassLoader()
              && !Proxy.isProxyClass(type)
              && !isSinews(type);
        }
      };

  private CallSites() {}

  static boolean isSinews(Class<?> type) {
    return OUR_PACKAGES.matcher(type.getPackageName()).matches();
  }

  /** Runs code for a line that is not Java. Writes with no nearer line are put down to it. */
  public static void from(StackTraceElement line, Runnable code) {
    StackTraceElement outer = GIVEN.get();
    GIVEN.set(line);
    try {
      code.run();
    } finally {
      GIVEN.set(outer);
    }
  }

  /** Runs code whose caller, such as a web container, is not to blame for its writes. */
  public static <R extends @Nullable Object> R fromNoLine(Supplier<R> code) {
    return code.get();
  }

  /** Null if it is all Sinew's and the JDK's doing. */
  public static @Nullable StackTraceElement nearest() {
    StackFrame frame =
        WALKER.walk(frames -> frames.filter(CallSites::endsSearch).findFirst()).orElse(null);
    if (frame == null || isABoundary(frame)) {
      return null;
    }
    return frame.getDeclaringClass() == CallSites.class
        ? GIVEN.get()
        : new StackTraceElement(
            frame.getClassName(),
            frame.getMethodName(),
            frame.getFileName(),
            frame.getLineNumber());
  }

  private static boolean endsSearch(StackFrame frame) {
    return frame.getDeclaringClass() == CallSites.class
        ? frame.getMethodName().startsWith("from")
        : IS_THE_USERS.get(frame.getDeclaringClass()) || isABoundary(frame);
  }
}
