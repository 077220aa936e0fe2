package dev.sinew.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An action that is called by name. It is a transaction, and tracks nothing.
 *
 * <pre>{@code
 * store.addAction("rename", (state, arguments) -> state.put("name", arguments.get(0)));
 * store.call("rename", "Grace");
 * }</pre>
 *
 * @param <S> the type of the store's state
 */
@FunctionalInterface
@SuppressWarnings("exports")
public interface NamedAction<S> {
  /** Changes the state, on the caller's thread, and gives any result. */
  @Nullable Object run(S state, List<@Nullable Object> arguments);
}
