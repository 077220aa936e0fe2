package dev.sinew.internal.graph;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A step for {@link Engine#enter} that every plain write takes. All other steps are lambdas, which
 * share one slow call through their interface. This kind has a call of its own, which the JIT can
 * inline.
 */
public abstract class FrequentStep<S, A extends @Nullable Object, R extends @Nullable Object>
    implements BiFunction<S, A, R> {
  @Override
  public abstract R apply(S subject, A argument);
}
