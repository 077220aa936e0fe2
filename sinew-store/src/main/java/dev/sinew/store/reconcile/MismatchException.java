package dev.sinew.store.reconcile;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says that data does not fit, and where. Users get it as a {@code StoreDataException}. */
@SuppressWarnings("serial") // It never leaves this module.
public final class MismatchException extends IllegalArgumentException {
  public final List<@Nullable Object> path;

  MismatchException(List<@Nullable Object> path, String problem, @Nullable Throwable cause) {
    super(problem, cause);
    this.path = path;
  }

  public String problem() {
    return String.valueOf(getMessage());
  }
}
