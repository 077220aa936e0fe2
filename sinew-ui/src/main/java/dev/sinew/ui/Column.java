package dev.sinew.ui;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.store.declaration.Types;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table that shows a live list.
 *
 * <pre>{@code
 * List.of(Column.of("Title", String.class, Todo::title), Column.of("Done", Boolean.class, Todo::done))
 * }</pre>
 *
 * @param <T> the type of the rows
 */
@SuppressWarnings("exports")
public final class Column<T> {
  private final String name;
  private final Class<?> type;
  private final Function<? super T, ? extends @Nullable Object> value;

  private Column(
      String name, Class<?> type, Function<? super T, ? extends @Nullable Object> value) {
    this.name = required(name, "Column.of", "name");
    this.type = Types.boxed(required(type, "Column.of", "type"));
    this.value = required(value, "Column.of", "function");
  }

  /** The function is tracked for each row. The type decides how a cell is drawn. */
  public static <T, V> Column<T> of(
      String name, Class<V> type, Function<? super T, ? extends @Nullable V> value) {
    return new Column<>(name, type, value);
  }

  /** Gives the heading. */
  public String name() {
    return name;
  }

  /** Gives the class of the cells' values. */
  public Class<?> type() {
    return type;
  }

  /** Gives the value of a row's cell. */
  public @Nullable Object valueIn(T row) {
    return value.apply(row);
  }
}
