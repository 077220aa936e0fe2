package dev.sinew.web.view;

import dev.sinew.Signal;
import org.jspecify.annotations.Nullable;

/**
 * A row of a {@code z-for}, and those around it.
 *
 * @param item null in a row that goes by its index, and so may come to show any item
 * @param key what its {@code z-key} gives, or null if it has none
 */
public record Row(@Nullable Row outer, @Nullable Signal<?> item, @Nullable Object key) {
  /** Empty outside any row, and null if one of them has no lasting name. */
  static @Nullable String nameOf(@Nullable Row row) {
    if (row == null) {
      return "";
    }
    String outside = nameOf(row.outer);
    String own =
        row.item == null ? null : StableIds.of(row.key != null ? row.key : row.item.peek());
    return outside == null || own == null ? null : outside + "/" + own;
  }

  /** The name of the row that shows this very object, if that has one. */
  static @Nullable String nameOfItem(@Nullable Row innermost, @Nullable Object item) {
    for (Row row = innermost; row != null; row = row.outer) {
      if (row.item != null && row.item.peek() == item) {
        return nameOf(row);
      }
    }
    return null;
  }

  /** What tells a client that an unbound control is in the same row as before a reload. */
  public String stamp() {
    String name = nameOf(this);
    return name == null ? "" : StableIds.digest(name);
  }
}
