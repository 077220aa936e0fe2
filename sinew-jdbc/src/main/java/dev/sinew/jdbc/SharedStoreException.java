package dev.sinew.jdbc;

import org.jspecify.annotations.Nullable;

/**
 * Says that the database could not be used, and why. A write that throws this has been taken back
 * in this JVM. The message holds no password.
 */
@SuppressWarnings("exports")
public final class SharedStoreException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean isOutcomeUnknown;

  SharedStoreException(String message, @Nullable Throwable cause, boolean isOutcomeUnknown) {
    super(message, cause);
    this.isOutcomeUnknown = isOutcomeUnknown;
  }

  /**
   * Whether the write may have been committed all the same: the answer was lost, and the database
   * could not be asked. If it was, it comes back as another JVM's would.
   */
  public boolean isOutcomeUnknown() {
    return isOutcomeUnknown;
  }
}
