package dev.sinew.ui.internal;

import dev.sinew.Signal;
import java.util.Optional;

/** A state that is one field of a form. The binding of a control finds the form through it. */
public interface FormPart {
  /**
   * Returns a token that changes whenever the control must start afresh: for another record, or
   * after a cancel. This is tracked.
   */
  Object entry();

  /** This is tracked. */
  boolean hasRecord();

  /**
   * Tells the form of a control, until the current owner closes.
   *
   * @param isUnwritten whether the control shows an entry that is refused or not yet committed
   * @param hasLeft whether it has left its window. Nobody could mend its entry, so it does not
   *     count
   */
  void register(
      Signal<Optional<String>> error, Signal<Boolean> isUnwritten, Signal<Boolean> hasLeft);
}
