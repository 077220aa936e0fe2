package dev.sinew.store;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.store.transfer.TypedPath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of an update to a store, in the terms of JSON Patch.
 *
 * <pre>{@code
 * store.onChange(changes -> changes.forEach(change -> log(change.path(), change.after())));
 * }</pre>
 *
 * @param kind what happened
 * @param path the names, keys and indexes from the root, as they were at this step
 * @param before a plain copy of the old value, or null for an addition
 * @param after a plain copy of the new value, or null for a removal
 */
@SuppressWarnings("exports")
public record Change(
    Kind kind, List<@Nullable Object> path, @Nullable Object before, @Nullable Object after) {
  /** What a change did. */
  public enum Kind {
    /** Put a value where there was none. In a list, that shifts the later items. */
    ADD,
    /** Took a value away. In a list, that shifts the later items. */
    REMOVE,
    /** Put one value in the place of another. */
    REPLACE
  }

  /** Copies the path. */
  public Change {
    required(kind, "Change", "kind");
    if (!(required(path, "Change", "path") instanceof TypedPath)) {
      path = Collections.unmodifiableList(new ArrayList<>(path));
    }
  }
}
