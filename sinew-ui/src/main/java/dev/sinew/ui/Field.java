package dev.sinew.ui;

import java.util.Optional;

/**
 * A two-way binding between a control and a state, and whether what the user entered is valid.
 *
 * <pre>{@code
 * Field age = bindText(input, years, Converter.integer());
 * bind(hint, JLabel::setText, () -> age.error().orElse(""));
 * bind(save, JButton::setEnabled, age::isValid);
 * }</pre>
 *
 * <p>An entry is invalid if the converter throws for it, or a guard or a setter throws an {@link
 * IllegalArgumentException}. Any other exception is reported as a failure. The state then stays as
 * it was. A text stays for the user to mend, and any other control goes back to the state's value.
 */
public interface Field extends AutoCloseable {
  /** Returns why the entry is invalid, in words for the user. This is tracked. */
  Optional<String> error();

  /** Says whether there is no error. This is tracked. */
  default boolean isValid() {
    return error().isEmpty();
  }

  /**
   * Shows the state's value again, and drops an entry that is invalid or not yet committed, with
   * its error. Any thread may call it. A field of your own that keeps no entry can leave this as it
   * is.
   */
  default void reset() {}

  /** Ends the binding, as closing its owner does. */
  @Override
  void close();
}
