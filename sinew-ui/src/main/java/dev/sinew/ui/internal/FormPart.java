package dev.sinew.ui.internal;

import dev.sinew.Signal;
import java.util.Optional;

/** A state that is one field of a form. The binding of a control finds the form through it. */
public interface FormPart {
  /**
   * Returns an object that is another whenever the control must start afresh: for another record,
   * or after a cancel. This is tracked.
   */
  Object entry();

  /** This is tracked. */
  boolean hasRecord();

  /** Counts the control's error towards the form's, until the current owner closes. */
  void register(Signal<Optional<String>> error);
}
