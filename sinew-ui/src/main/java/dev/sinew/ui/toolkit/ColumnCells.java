package dev.sinew.ui.toolkit;

import static dev.sinew.internal.Arguments.required;
import static java.util.Objects.requireNonNull;

import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.internal.graph.Failures;
import dev.sinew.internal.scheduling.Engines;
import dev.sinew.internal.transaction.LockFirst;
import dev.sinew.ui.Column;
import dev.sinew.ui.Converter;
import dev.sinew.ui.internal.ColumnTraits;
import dev.sinew.ui.internal.Message;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How the cells of one column are spelt, ordered and written, in either toolkit. For the UI thread.
 */
public final class ColumnCells<T> {
  private static final Pattern ACCENTS = Pattern.compile("\\p{InCombiningDiacriticalMarks}");

  public final Column<T> column;
  private final ColumnTraits<T> traits;

  private ColumnCells(Column<T> column) {
    this.column = column;
    traits = ColumnTraits.of(column);
  }

  public static <T> List<ColumnCells<T>> of(List<Column<T>> columns) {
    return List.copyOf(required(columns, "A table", "columns")).stream()
        .map(ColumnCells::new)
        .toList();
  }

  public boolean isSortable() {
    return traits.isSortable() && Comparable.class.isAssignableFrom(column.type());
  }

  public boolean isEditable() {
    return traits.editing() != null;
  }

  /** Whether an edit is a text. Any other is a tick or a choice. */
  public boolean isTyped() {
    return isEditable() && editing().converter() != null;
  }

  public boolean hasAFormat() {
    return isEditable() && editing().formatsCells();
  }

  private ColumnTraits.Editing<T> editing() {
    return requireNonNull(traits.editing());
  }

  @SuppressWarnings("unchecked") // It is given only what the column's getter gave.
  private Converter<Object> converter() {
    return (Converter<Object>) requireNonNull(editing().converter());
  }

  /** Returns what a cell shows for its value. */
  public String textOf(@Nullable Object value) {
    return value == null ? "" : hasAFormat() ? converter().format(value) : value.toString();
  }

  /** Returns the text that an edit of the item's cell starts with. */
  public String entryFor(T item) {
    Object value =
        Signals.untracked(() -> Optional.ofNullable(editing().getter().apply(item))).orElse(null);
    return value == null ? "" : converter().format(value);
  }

  /**
   * Writes a text or a choice to the item. Returns what to tell the user if it is refused. Any
   * other failure goes to the scope's handlers.
   */
  public Optional<String> write(T item, @Nullable Object entry, Scope scope) {
    Object value;
    try {
      value = isTyped() ? converter().parse(asTyped(entry)) : entry;
    } catch (RuntimeException refusal) {
      return TwoWayBinding.messageOf(refusal);
    }
    return scope.call(
        () ->
            LockFirst.batch(
                Engines.current(),
                "An edit of a cell",
                () -> {
                  try {
                    editing().setter().accept(item, value);
                    return Optional.<String>empty();
                  } catch (IllegalArgumentException refusal) {
                    return TwoWayBinding.messageOf(refusal);
                  } catch (RuntimeException failure) {
                    Failures.reportHere(failure);
                    return Optional.of(Message.FAILED.in(Locale.getDefault()));
                  }
                }));
  }

  /** Swing's own editors give a value and not a text. It must pass the converter's rules too. */
  private String asTyped(@Nullable Object entry) {
    return entry instanceof String text ? text : entry == null ? "" : converter().format(entry);
  }

  /**
   * Orders two cells. Null comes first. Texts go by their letters, whatever the case or the
   * accents: a Collator would take seconds for a long table.
   */
  @SuppressWarnings("unchecked") // Only a comparable column is sorted.
  public static int compare(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return Boolean.compare(a != null, b != null);
    } else if (a instanceof String x && b instanceof String y) {
      return withoutAccents(x).compareToIgnoreCase(withoutAccents(y));
    }
    return ((Comparable<Object>) a).compareTo(b);
  }

  private static String withoutAccents(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
      }
    }
    return text;
  }
}
