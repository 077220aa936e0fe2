package dev.sinew.json;

import dev.sinew.store.StoreDataException;
import dev.sinew.store.Stores;
import dev.sinew.store.transfer.Container;
import dev.sinew.store.transfer.DataSnapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.exc.PropertyBindingException;

/** One parsed text, on its way into a store. */
final class Loading {
  private final String source;
  private final JsonOptions options;
  private final Parsing parsing;
  private final @Nullable Object data;
  private final @Nullable Map<?, ?> notes;

  Loading(String source, String text, JsonOptions options) {
    this.source = source;
    this.options = options;
    options.limit.require(source, text.length());
    parsing = new Parsing(source, text);
    data = SizeLimit.<@Nullable Object>withinTheHeap(source, parsing::parse);
    notes =
        data instanceof Map<?, ?> top && top.get(TypeNotes.KEY) instanceof Map
            ? (Map<?, ?>) top.remove(TypeNotes.KEY)
            : null;
  }

  static Loading of(String source, byte[] contents, JsonOptions options) {
    return new Loading(
        source, SizeLimit.withinTheHeap(source, () -> Decoding.decode(source, contents)), options);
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
    Outline.Survey survey = new Outline.Survey();
    survey.of(DataSnapshot.whole(part), part.shape(), false);
    return new NoteReading(notes, new NotedTypes(survey.classes), options.values).apply(data, "");
  }

  /** Whether the text has comments or keys that would be lost if the other took its place. */
  boolean hasMoreThan(String other) {
    return parsing.isHandTyped() || !isWithin(data, new Parsing(source, other).parse());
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
