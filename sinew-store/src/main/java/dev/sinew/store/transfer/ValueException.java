package dev.sinew.store.transfer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says that a format cannot read or write a value. The message is a whole sentence for users. */
public final class ValueException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String[] path;

  public ValueException(List<String> path, String problem, @Nullable Throwable cause) {
    super(problem, cause);
    this.path = path.toArray(String[]::new);
  }

  public ValueException(String problem) {
    this(List.of(), problem, null);
  }

  /** The steps from the value down to the fault in it. */
  public List<String> path() {
    return List.of(path);
  }

  public String problem() {
    return String.valueOf(getMessage());
  }
}
