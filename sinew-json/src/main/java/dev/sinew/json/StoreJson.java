package dev.sinew.json;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.store.Change;
import dev.sinew.store.Store;
import dev.sinew.store.Stores;
import dev.sinew.store.transfer.Container;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.JacksonModule;

/**
 * Stores to and from JSON, JSON Patch and files.
 *
 * <pre>{@code
 * String json = StoreJson.write(store);
 * StoreJson.load(store, Path.of("todos.json"));
 * store.onChange(changes -> StoreJson.patch(replica, StoreJson.toPatch(changes)));
 * }</pre>
 *
 * <p>A part is a {@link Store}, or any object, map, list or set in one. Computeds are never
 * written. Reading is one action: JSON that is wrong anywhere throws a {@link StoreJsonException}
 * and changes nothing.
 */
public final class StoreJson {
  private StoreJson() {}

  /**
   * Returns a consistent copy of the part as compact JSON. This is not tracked.
   *
   * @throws StoreJsonException for a cycle, or a value that would not load as an equal one
   */
  public static String write(Object part) {
    return write(part, JsonOptions.defaults());
  }

  /** As {@link #write(Object)}, with options. */
  public static String write(Object part, JsonOptions options) {
    Container container = containerOf(part, "write");
    return JsonText.compact(
        container, container.shape(), required(options, "write", "options").values);
  }

  /**
   * {@linkplain Stores#reconcile Reconciles} the JSON into the part, and gives the part back.
   * Properties and initial keys that the JSON lacks keep their values.
   */
  public static <P> P hydrate(P part, String json) {
    return hydrate(part, json, JsonOptions.defaults());
  }

  /** As {@link #hydrate(Object, String)}, with options. */
  public static <P> P hydrate(P part, String json, JsonOptions options) {
    Container container = containerOf(part, "hydrate");
    new StoreLoader(
            "JSON", required(json, "hydrate", "JSON"), required(options, "hydrate", "options"))
        .into(container, part, false);
    return part;
  }

  /**
   * {@linkplain #hydrate Hydrates} the part from a file in UTF-8, UTF-16 or UTF-32.
   *
   * @throws UncheckedIOException if the file cannot be read
   */
  public static void load(Object part, Path file) {
    load(part, file, JsonOptions.defaults());
  }

  /** As {@link #load(Object, Path)}, with options. */
  public static void load(Object part, Path file, JsonOptions options) {
    Container container = containerOf(part, "load");
    required(options, "load", "options");
    StoreLoader.ofFile(required(file, "load", "file"), options).into(container, part, false);
  }

  /**
   * {@linkplain #load Loads} the file if there is one, and from then on saves the store to it. If
   * it cannot be loaded, this throws and the file is left alone.
   *
   * @throws IllegalStateException if this or another process keeps the file already
   */
  public static StoreFile keep(Store<?> store, Path file) {
    return keep(store, file, JsonOptions.defaults());
  }

  /** As {@link #keep(Store, Path)}, with options. */
  public static StoreFile keep(Store<?> store, Path file, JsonOptions options) {
    try {
      return StoreFile.open(
          required(store, "keep", "store"),
          required(file, "keep", "file"),
          required(options, "keep", "options"));
    } catch (IOException e) {
      throw new UncheckedIOException("Could not open " + file + ": " + e, e);
    }
  }

  /** Returns the changes of an update as an RFC 6902 patch. */
  public static String toPatch(List<Change> changes) {
    return toPatch(changes, JsonOptions.defaults());
  }

  /** As {@link #toPatch(List)}, with options. */
  public static String toPatch(List<Change> changes, JsonOptions options) {
    return PatchWriter.write(
        required(changes, "toPatch", "changes"), required(options, "toPatch", "options").values);
  }

  /** Applies an RFC 6902 patch to the part, as one action. */
  public static void patch(Object part, String patch) {
    patch(part, patch, JsonOptions.defaults());
  }

  /** As {@link #patch(Object, String)}, with options. */
  public static void patch(Object part, String patch, JsonOptions options) {
    PatchApplier.apply(
        required(part, "patch", "part of a store"),
        required(patch, "patch", "patch"),
        required(options, "patch", "options"));
  }

  /**
   * Returns a module with which your own mapper writes a store, or an object in one, wherever it
   * meets one. Each is a consistent copy, with the keys that {@link #write} gives it.
   */
  public static JacksonModule module() {
    return ObjectSerializer.module();
  }

  static Container containerOf(Object part, String caller) {
    required(part, caller, "part of a store");
    Container container = Container.of(part instanceof Store<?> store ? store.state() : part);
    if (container == null) {
      throw new IllegalArgumentException(
          caller
              + " needs a store, or an object, a list, a map or a set in one, but got a "
              + part.getClass().getName()
              + ".");
    }
    return container;
  }
}
