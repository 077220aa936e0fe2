package dev.sinew.json;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.json.values.Migrations;
import dev.sinew.json.values.OptionsAccess;
import dev.sinew.json.values.ValueMapper;
import dev.sinew.store.ReconcileOptions;
import java.util.Map;
import java.util.function.Consumer;
import tools.jackson.databind.ObjectMapper;

/**
 * How JSON is read and written. It is immutable: each method returns a changed copy.
 *
 * <pre>{@code
 * StoreJson.load(store, file, JsonOptions.defaults().ignoringUnknownKeys());
 * }</pre>
 */
public final class JsonOptions {
  private static final JsonOptions DEFAULTS =
      new JsonOptions(ValueMapper.STRICT, false, SizeLimit.HIGHEST, Migrations.NONE);

  static {
    OptionsAccess.setOpener(options -> ((JsonOptions) options).parts());
  }

  final ValueMapper values;
  final Migrations migrations;
  final SizeLimit limit;
  private final boolean ignoresUnknownKeys;

  private JsonOptions(
      ValueMapper values, boolean ignoresUnknownKeys, SizeLimit limit, Migrations migrations) {
    this.migrations = migrations;
    this.values = values;
    this.ignoresUnknownKeys = ignoresUnknownKeys;
    this.limit = limit;
  }

  /** Returns the options that refuse unknown keys, and texts of more than 512 MB. */
  public static JsonOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Uses your mapper for values: records, dates, enums and your own types. The store's objects,
   * maps and lists are not its concern.
   */
  public JsonOptions mapper(ObjectMapper mapper) {
    return new JsonOptions(
        ValueMapper.of(required(mapper, "mapper", "mapper")),
        ignoresUnknownKeys,
        limit,
        migrations);
  }

  /**
   * Skips the keys that a typed or strict store does not have. A file that is kept loses them at
   * its next save, which leaves a backup.
   */
  public JsonOptions ignoringUnknownKeys() {
    return new JsonOptions(values.ignoringUnknownKeys(), true, limit, migrations);
  }

  /**
   * Refuses to read a file of more bytes, or a text of more characters, and to save such a file.
   *
   * @throws IllegalArgumentException unless the size is from 1 to 512 MB
   */
  public JsonOptions maxSize(long size) {
    if (size < 1 || size > SizeLimit.HIGHEST.size()) {
      throw new IllegalArgumentException(
          "maxSize needs a size from 1 to " + SizeLimit.HIGHEST.size() + ", but got " + size + ".");
    }
    return new JsonOptions(values, ignoresUnknownKeys, new SizeLimit(size), migrations);
  }

  /**
   * Adds the next numbered change to data that an older model has stored, such as a rename. It gets
   * that data as maps, lists and values, and changes them in place. A kept file or a database notes
   * the latest number that its data has had, so each runs once.
   *
   * <pre>{@code
   * options.migration(1, data -> data.put("title", data.remove("name")))
   * }</pre>
   *
   * @throws IllegalArgumentException unless the numbers come in order from 1
   */
  public JsonOptions migration(int number, Consumer<Map<String, Object>> change) {
    return new JsonOptions(
        values,
        ignoresUnknownKeys,
        limit,
        migrations.and(number, required(change, "migration", "change")));
  }

  private OptionsAccess parts() {
    return new OptionsAccess(
        values,
        migrations,
        (store, file) -> {
          StoreLoader loading = StoreLoader.ofFile(file, this);
          return () -> loading.into(StoreJson.containerOf(store, "keep"), store, true);
        });
  }

  ReconcileOptions forReconciling(boolean isFromKeep) {
    ReconcileOptions options =
        ReconcileOptions.defaults().converting(new JsonData(values, isFromKeep));
    return ignoresUnknownKeys ? options.ignoringUnknownKeys() : options;
  }
}
