package dev.sinew.store.tree;

import java.util.ConcurrentModificationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a function that restructures the collection whose write has called it, as the JDK's
 * collections do. The write would go on to hit the wrong item, or bring a removed one back.
 */
public final class ModificationCheck {
  private ModificationCheck() {}

  /** Calls the user's code, which may replace values, but not add or remove keys. */
  static <R extends @Nullable Object> R keepingKeys(
      KeyedBranch branch, String method, Supplier<R> code) {
    long before = branch.keyChanges;
    R result = code.get();
    if (branch.keyChanges != before) {
      throw changed(BranchPaths.name(branch, Stored.ABSENT), method);
    }
    return result;
  }

  public static ConcurrentModificationException changed(String collection, String method) {
    return new ConcurrentModificationException(
        "'"
            + collection
            + "' was changed by the function that was given to its "
            + method
            + "(). Make that change before or after the call.");
  }
}
