package dev.sinew.jdbc.document;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One change to one node. Keys and values are as in a {@link DocumentNode}. */
public sealed interface Operation {
  long id();

  /** Makes the node, or replaces all that is in it. */
  record Define(long id, DocumentNode node) implements Operation {}

  /** Sets a property or an entry. For a set, it adds the key. */
  record Put(long id, @Nullable Object key, @Nullable Object value) implements Operation {}

  record Remove(long id, @Nullable Object key) implements Operation {}

  record Splice(long id, int at, int removed, List<@Nullable Object> added) implements Operation {
    public boolean fits(int listSize) {
      return at >= 0 && removed >= 0 && removed <= listSize - at;
    }
  }
}
