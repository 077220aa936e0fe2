package dev.sinew.internal;

import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the user's line behind a call. Safe from any thread. */
public final class Callers {
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private static final Pattern OUR_PACKAGES =
      Pattern.compile("dev\\.sinew(\\.(internal|store|json|ui|web|swing|javafx)(\\..*)?)?");

  /** What is below these on the stack only happened to hold the graph. */
  private static final Set<Class<?>> BOUNDARIES = Set.of(Inbox.class, Flush.class, Lane.class);

  private static final ClassValue<Boolean> IS_THE_USERS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          ClassLoader loader = type.getClassLoader();
          return loader != null
              && loader != ClassLoader.getPlatformClassLoader()
              && !Proxy.isProxyClass(type)
              && !OUR_PACKAGES.matcher(type.getPackageName()).matches();
        }
      };

  private Callers() {}

  /** Null if it is all Sinew's and the JDK's doing. */
  public static @Nullable StackTraceElement nearest() {
    return WALKER
        .walk(
            frames ->
                frames
                    .takeWhile(frame -> !BOUNDARIES.contains(frame.getDeclaringClass()))
                    .filter(frame -> IS_THE_USERS.get(frame.getDeclaringClass()))
                    .findFirst())
        .map(
            frame ->
                new StackTraceElement(
                    frame.getClassName(),
                    frame.getMethodName(),
                    frame.getFileName(),
                    frame.getLineNumber()))
        .orElse(null);
  }
}
