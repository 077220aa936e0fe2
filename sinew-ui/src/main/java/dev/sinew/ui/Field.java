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
  /** Gives the message of that exception, if there was one. This is tracked. */
  Optional<String> error();

  /** Says whether there is no error. This is tracked. */
  default boolean isValid() {
    return error().isEmpty();
  }

  /** Ends the binding, as closing its owner does. */
  @Override
  void close();
}
