package dev.sinew.store.reconcile;

import dev.sinew.store.Change;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.Parents;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Spots the changes that repeat one edit for another path. An edit under an object in two places is
 * published once for each, one straight after the other. A replica that has one object in both
 * places too must make it once, or an item would be added or removed twice. One of these serves one
 * call of {@link Stores#apply}.
 */
public final class RepeatedChanges {
  /** The latest change to a collection, and the paths by which it has come. */
  private record Made(long number, @Nullable Object value, Set<List<@Nullable Object>> paths) {}

  private final Branch start;
  private final ReconcileSettings options;
  private Map<Branch, Made> made = new HashMap<>();
  private long count;
  private Change.@Nullable Kind kind;
  private @Nullable Object key;

  public RepeatedChanges(Branch start, ReconcileSettings options) {
    this.start = start;
    this.options = options;
  }

  /** Makes the change, unless it has been made by another path. */
  public void apply(Change change) {
    if (!isRepeat(change)) {
      applier().apply(start, change);
    }
  }

  private boolean isRepeat(Change change) {
    List<@Nullable Object> path = change.path();
    int last = path.size() - 1;
    if (last < 0 || change.kind() == Change.Kind.REPLACE) {
      kind = null; // Replacing twice does no harm.
      return false;
    }
    if (!(applier().find(start, path.subList(0, last)) instanceof Branch holder)) {
      return false;
    }
    if (change.kind() != kind || !Objects.equals(path.get(last), key)) {
      made = new HashMap<>();
      kind = change.kind();
      key = path.get(last);
    }
    Made earlier = made.get(holder);
    if (earlier != null
        && earlier.paths.add(path)
        && !hasMovedSince(holder, earlier)
        && Objects.deepEquals(earlier.value, change.after())) {
      return true;
    }
    made.put(holder, new Made(count++, change.after(), new HashSet<>(Set.of(path))));
    return false;
  }

  /** A later edit above the holder may have shifted it, and then a new path means no repeat. */
  private boolean hasMovedSince(Branch holder, Made earlier) {
    return Parents.above(holder).stream()
        .map(made::get)
        .anyMatch(above -> above != null && above.number > earlier.number);
  }

  private ChangeApplier applier() {
    return new ChangeApplier(new BranchBuilder(start.tree, options));
  }
}
