package dev.sinew.jdbc.replica;

import dev.sinew.store.tree.Branch;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the JSON that the database has for each key of a map and each element of a set.
 *
 * <p>The log is played with no model, so it tells keys apart by their JSON. But equal keys can
 * differ in that, as two sets in different orders do. An operation that spelt its key afresh would
 * then miss the entry, and what was removed would be back after a restart.
 *
 * <p>Each change joins the open transaction.
 */
final class KeySpellings {
  private final Map<Branch, Map<@Nullable Object, Object>> byBranch = new WeakHashMap<>();

  /** Returns null for a key that is not there, or that has only one spelling. */
  @Nullable Object of(Branch branch, @Nullable Object key) {
    Map<@Nullable Object, Object> known = byBranch.get(branch);
    return known == null ? null : known.get(key);
  }

  void note(Branch branch, @Nullable Object key, @Nullable Object json) {
    if (json != null && !hasOneSpelling(key)) {
      Map<@Nullable Object, Object> known =
          byBranch.computeIfAbsent(branch, unused -> new HashMap<>());
      Object before = known.put(key, json);
      branch
          .engine()
          .onRollback(
              () -> {
                if (before == null) {
                  known.remove(key);
                } else {
                  known.put(key, before);
                }
              });
    }
  }

  void forget(Branch branch, @Nullable Object key) {
    Map<@Nullable Object, Object> known = byBranch.get(branch);
    Object before = known == null ? null : known.remove(key);
    if (known != null && before != null) {
      branch.engine().onRollback(() -> known.put(key, before));
    }
  }

  private static boolean hasOneSpelling(@Nullable Object key) {
    return key == null
        || key instanceof String
        || key instanceof Integer
        || key instanceof Long
        || key instanceof Enum
        || key instanceof UUID
        || Branch.of(key) != null;
  }
}
