package dev.sinew.ui;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.store.declaration.Types;
import dev.sinew.ui.internal.ColumnTraits;
import java.time.LocalDate;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table that shows a live list. A click on its header sorts the table, if its type is
 * comparable.
 *
 * <pre>{@code
 * List.of(Column.of("Title", String.class, Todo::title).editable(Todo::setTitle), Column.of("Done", Boolean.class, Todo::done))
 * }</pre>
 *
 * @param <T> the type of the rows
 */
@SuppressWarnings("exports")
public final class Column<T> {
  private final String name;
  private final Class<?> type;
  private final Function<? super T, ? extends @Nullable Object> value;

  private final ColumnTraits<T> traits;

  static {
    ColumnTraits.setReader(column -> ((Column<?>) column).traits);
  }

  private Column(
      String name,
      Class<?> type,
      Function<? super T, ? extends @Nullable Object> value,
      ColumnTraits<T> traits) {
    this.name = required(name, "Column.of", "name");
    this.type = Types.boxed(required(type, "Column.of", "type"));
    this.value = required(value, "Column.of", "function");
    this.traits = traits;
  }

  /** The function is tracked for each row. The type decides how a cell is drawn. */
  public static <T, V> Column<T> of(
      String name, Class<V> type, Function<? super T, ? extends @Nullable V> value) {
    return new Column<>(name, type, value, new ColumnTraits<>(null, true));
  }

  /**
   * Returns a copy whose cells a user can edit. A text, a number of the default locale or an ISO
   * date is typed, a boolean is ticked, and an enum is chosen. The setter runs on the UI thread, as
   * a batch. If it throws an {@link IllegalArgumentException}, the user sees the message and can go
   * on editing.
   *
   * <p>A lambda must name its types, as in {@code (Todo todo, String title) -> ...}.
   *
   * @throws IllegalArgumentException for any other type, which needs a converter
   */
  public <V extends @Nullable Object> Column<T> editable(BiConsumer<? super T, V> setter) {
    // A cell that showed 1.234 to a German user would teach them to type a thousand times too much.
    return editing(value, setter, usualConverter(), Number.class.isAssignableFrom(type));
  }

  /**
   * As the other {@code editable}, with a converter that spells the cells and reads what is typed.
   */
  public <V extends @Nullable Object> Column<T> editable(
      BiConsumer<? super T, V> setter, Converter<V> converter) {
    return editing(value, setter, required(converter, "editable", "converter"), true);
  }

  /**
   * As the other {@code editable}, where what is edited is not what is shown, such as the formula
   * behind a result.
   */
  public <V extends @Nullable Object> Column<T> editable(
      Function<? super T, ? extends V> getter,
      BiConsumer<? super T, V> setter,
      Converter<V> converter) {
    return editing(
        required(getter, "editable", "getter"),
        setter,
        required(converter, "editable", "converter"),
        false);
  }

  /** Returns a copy whose header does nothing when it is clicked. */
  public Column<T> unsortable() {
    return new Column<>(name, type, value, new ColumnTraits<>(traits.editing(), false));
  }

  // The setter is given what the converter has made, or a value of the column's type.
  @SuppressWarnings("unchecked")
  private Column<T> editing(
      Function<? super T, ? extends @Nullable Object> getter,
      BiConsumer<? super T, ? extends @Nullable Object> setter,
      @Nullable Object converter,
      boolean formatsCells) {
    var untyped = (BiConsumer<? super T, @Nullable Object>) required(setter, "editable", "setter");
    return new Column<>(
        name,
        type,
        value,
        new ColumnTraits<>(
            new ColumnTraits.Editing<T>(getter, untyped, converter, formatsCells),
            traits.isSortable()));
  }

  private @Nullable Converter<?> usualConverter() {
    if (type == Boolean.class || type.isEnum()) {
      return null;
    } else if (type == String.class) {
      return Converter.text();
    } else if (type == LocalDate.class) {
      return Converter.date();
    } else if (Number.class.isAssignableFrom(type)) {
      return Converter.number(
          type.asSubclass(Number.class), Locale.getDefault(Locale.Category.FORMAT));
    }
    throw new IllegalArgumentException(
        "The column '"
            + name
            + "' cannot tell how a "
            + type.getSimpleName()
            + " is typed. Pass a Converter to editable().");
  }

  /** Returns the heading. */
  public String name() {
    return name;
  }

  /** Returns the class of the cells' values. */
  public Class<?> type() {
    return type;
  }

  /** Returns the value of a row's cell. */
  public @Nullable Object valueIn(T row) {
    return value.apply(row);
  }
}
