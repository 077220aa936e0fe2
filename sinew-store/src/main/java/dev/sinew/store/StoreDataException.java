package dev.sinew.store;

import dev.sinew.store.tree.BranchPaths;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says that data does not fit a store, and where. The store is as it was. */
@SuppressWarnings("exports")
public final class StoreDataException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String[] path;
  private final String problem;

  StoreDataException(List<@Nullable Object> path, String problem, @Nullable Throwable cause) {
    super(
        (path.isEmpty() ? "At the top" : "At '" + BranchPaths.join(path) + "'") + ": " + problem,
        cause);
    this.path = path.stream().map(String::valueOf).toArray(String[]::new);
    this.problem = problem;
  }

  /** Returns the keys and indexes that lead to the fault, from the top of the data. */
  public List<String> path() {
    return List.of(path);
  }

  /** Returns the message without the path. */
  public String problem() {
    return problem;
  }
}
