package dev.sinew.store;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.store.reconcile.ReconcileSettings;
import dev.sinew.store.transfer.DataFormat;
import java.lang.reflect.Type;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * How data from a file or a wire is taken into a store. It is immutable: each method gives a copy.
 *
 * <pre>{@code
 * Stores.reconcile(store, parsed, ReconcileOptions.defaults().ignoringUnknownKeys());
 * }</pre>
 */
@SuppressWarnings("exports")
public final class ReconcileOptions {
  private static final ReconcileOptions DEFAULTS = new ReconcileOptions(false, false, null);

  final ReconcileSettings settings;

  private ReconcileOptions(
      boolean ignoresUnknownKeys, boolean keepsInitialKeys, @Nullable DataFormat format) {
    settings = new ReconcileSettings(ignoresUnknownKeys, keepsInitialKeys, format);
  }

  /** Returns the options that refuse unknown keys, and values of the wrong type. */
  public static ReconcileOptions defaults() {
    return DEFAULTS;
  }

  /** Skips the keys that a typed or strict store does not have. */
  public ReconcileOptions ignoringUnknownKeys() {
    return new ReconcileOptions(true, settings.keepsInitialKeys(), settings.format());
  }

  /**
   * Keeps the keys that a permissive store was made with, outside lists, though the data lacks
   * them.
   */
  public ReconcileOptions keepingInitialKeys() {
    return new ReconcileOptions(settings.ignoresUnknownKeys(), true, settings.format());
  }

  /**
   * Turns each value into its property's type with this function, which throws if it cannot. Where
   * no type is declared, the class of the value that is being replaced is tried, and kept if
   * converting the result to {@code Object} gives the data back. The data must then be a tree, as
   * parsed data is.
   */
  public ReconcileOptions converting(BiFunction<Object, Type, @Nullable Object> converter) {
    required(converter, "converting", "converter");
    return new ReconcileOptions(
        settings.ignoresUnknownKeys(),
        settings.keepsInitialKeys(),
        converter instanceof DataFormat format ? format : converter::apply);
  }
}
