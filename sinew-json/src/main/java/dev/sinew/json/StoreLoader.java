package dev.sinew.json;

import dev.sinew.json.values.AllowedTypes;
import dev.sinew.store.StoreDataException;
import dev.sinew.store.Stores;
import dev.sinew.store.transfer.Container;
import dev.sinew.store.transfer.DataSnapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.exc.PropertyBindingException;

/** Loads one parsed JSON text into a store. */
final class StoreLoader {
  private final String source;
  private final JsonOptions options;
  private final TextParser parsing;
  private final @Nullable Object data;
  private final @Nullable Map<?, ?> notes;
  private boolean isMigrated;

  StoreLoader(String source, String text, JsonOptions options) {
    this.source = source;
    this.options = options;
    options.limit.require(source, text.length());
    parsing = new TextParser(source, text);
    data = SizeLimit.<@Nullable Object>withinTheHeap(source, parsing::parse);
    notes =
        data instanceof Map<?, ?> top && top.get(TypeNotes.KEY) instanceof Map
            ? (Map<?, ?>) top.remove(TypeNotes.KEY)
            : null;
  }

  /** Makes a loader for a file's bytes, and applies the migrations to its data. */
  static StoreLoader of(String source, byte[] contents, JsonOptions options) {
    StoreLoader loading =
        new StoreLoader(
            source,
            SizeLimit.withinTheHeap(source, () -> TextDecoder.decode(source, contents)),
            options);
    loading.migrate();
    return loading;
  }

  static StoreLoader ofFile(Path file, JsonOptions options) {
    try {
      return of(file.toString(), TextDecoder.read(file, options.limit), options);
    } catch (IOException e) {
      throw new UncheckedIOException("Could not read " + file + ": " + e, e);
    }
  }

  @SuppressWarnings("unchecked") // Parsed JSON has strings for keys.
  private void migrate() {
    int model =
        notes != null && notes.get(TypeNotes.MODEL) instanceof Integer number
            ? Math.max(0, number)
            : 0;
    if (model > options.migrations.latest()) {
      throw parsing.faultAt(
          List.of(),
          "this has had migration "
              + model
              + ", and this program's model is number "
              + options.migrations.latest()
              + ". Run the newer program.",
          null);
    } else if (model < options.migrations.latest() && data instanceof Map<?, ?> top) {
      options.migrations.run(model, (Map<String, Object>) top);
      isMigrated = true;
    }
  }

  boolean isMigrated() {
    return isMigrated;
  }

  void into(Container container, Object part, boolean isFromKeep) {
    try {
      SizeLimit.withinTheHeap(
          source,
          () -> {
            Stores.reconcile(
                part,
                withNotes(container),
                options.forReconciling(isFromKeep).keepingInitialKeys());
            return part;
          });
    } catch (StoreDataException e) {
      List<String> inside = new ArrayList<>(e.path());
      if (e.getCause() != null && e.getCause().getCause() instanceof PropertyBindingException key) {
        inside.add(key.getPropertyName());
      }
      throw parsing.faultAt(e.path(), inside, e.problem(), e);
    }
  }

  private @Nullable Object withNotes(Container part) {
    if (notes == null) {
      return data;
    }
    InitialShape.Builder outline = new InitialShape.Builder();
    outline.of(DataSnapshot.whole(part), part.shape(), false);
    return new TypeNoteReader(notes, new AllowedTypes(outline.classes), options.values)
        .apply(data, "");
  }

  /** Whether the text has comments or keys that would be lost if the other took its place. */
  boolean hasMoreThan(String other) {
    return isMigrated
        || parsing.isHandTyped()
        || !isWithin(data, new TextParser(source, other).parse());
  }

  private static boolean isWithin(@Nullable Object data, @Nullable Object other) {
    if (data instanceof Map<?, ?> map && other instanceof Map<?, ?> others) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        if (!others.containsKey(entry.getKey())
            || !isWithin(entry.getValue(), others.get(entry.getKey()))) {
          return false;
        }
      }
    } else if (data instanceof List<?> list && other instanceof List<?> others) {
      for (int i = 0; i < Math.min(list.size(), others.size()); i++) {
        if (!isWithin(list.get(i), others.get(i))) {
          return false;
        }
      }
    }
    return true;
  }
}
