package dev.sinew.json.values;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DatabindException;

/** A refusal in Sinew's own words. It is one of Jackson's exceptions so that it gains its path. */
final class Refusal extends DatabindException {
  private static final long serialVersionUID = 1;

  Refusal(String problem) {
    super(problem);
  }

  static Refusal mismatch(String expected, @Nullable Object found) {
    return new Refusal(Expectations.mismatch(expected, found));
  }
}
