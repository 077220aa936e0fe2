package dev.sinew.json.values;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DatabindException;

/** A refusal in Sinew's own words. It is one of Jackson's exceptions so that it gains its path. */
final class RefusedValueException extends DatabindException {
  private static final long serialVersionUID = 1;

  RefusedValueException(String problem) {
    super(problem);
  }

  static RefusedValueException mismatch(String expected, @Nullable Object found) {
    return new RefusedValueException(TypeDescriptions.mismatch(expected, found));
  }
}
