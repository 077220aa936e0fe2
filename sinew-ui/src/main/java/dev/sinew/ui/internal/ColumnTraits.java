package dev.sinew.ui.internal;

import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a table needs to know of a column, beyond its public methods.
 *
 * @param editing null for a column that is not editable
 */
public record ColumnTraits<T>(@Nullable Editing<T> editing, boolean isSortable) {
  /**
   * How a cell is edited.
   *
   * @param converter a {@code Converter}, or null for a boolean or an enum, which is chosen and not
   *     typed
   * @param formatsCells whether the converter also spells the cells that are not being edited
   */
  public record Editing<T>(
      Function<? super T, ? extends @Nullable Object> getter,
      BiConsumer<? super T, @Nullable Object> setter,
      @Nullable Object converter,
      boolean formatsCells) {}

  /** Set by the public class of columns, whose fields other packages cannot see. */
  private static volatile Function<Object, ColumnTraits<?>> reader =
      column -> new ColumnTraits<>(null, true);

  public static void setReader(Function<Object, ColumnTraits<?>> ofColumns) {
    reader = ofColumns;
  }

  @SuppressWarnings("unchecked") // A column's traits are for its own type of row.
  public static <T> ColumnTraits<T> of(Object column) {
    return (ColumnTraits<T>) reader.apply(column);
  }
}
