package dev.sinew.store.tree;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The records that a store started with. A file from before a record gained a component takes that
 * component from here. Lists and sets are left out: an initial item says nothing about another.
 */
public final class InitialRecords {
  static final InitialRecords NONE = new InitialRecords();

  private record Place(Branch branch, @Nullable Object key) {}

  private final Map<Place, Record> records = new HashMap<>();

  private InitialRecords() {}

  public static InitialRecords of(Branch root) {
    InitialRecords initial = new InitialRecords();
    Set<Branch> seen = new HashSet<>(List.of(root));
    Deque<Branch> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      Branch branch = pending.remove();
      branch.forEach(
          (key, stored) -> {
            if (stored instanceof ObjectBranch || stored instanceof MapBranch) {
              if (seen.add((Branch) stored)) {
                pending.add((Branch) stored);
              }
            } else if (Stored.isValue(stored) || stored instanceof Stored.Shallow) {
              if (Stored.content(Stored.expose(stored)) instanceof Record record) {
                initial.records.put(new Place(branch, key), record);
              }
            }
          });
    }
    return initial;
  }

  public @Nullable Record at(Branch branch, @Nullable Object key) {
    return records.isEmpty() ? null : records.get(new Place(branch, key));
  }
}
