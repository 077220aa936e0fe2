package dev.sinew.json;

import dev.sinew.json.values.Values;
import dev.sinew.store.Change;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.TypedPath;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** Writes changes as a JSON Patch, with each key and value spelt as in the store's own JSON. */
final class PatchWriting {
  private PatchWriting() {}

  static String write(List<Change> changes, Values values) {
    return Texts.of(
        values.writer(),
        out -> {
          out.writeStartArray();
          for (Change change : changes) {
            Texts.locating(
                Texts.SOURCE,
                new Writing(out, values, null, null),
                writing -> write(change, writing, out, values));
          }
          out.writeEndArray();
        });
  }

  private static void write(Change change, Writing writing, JsonGenerator out, Values values) {
    List<?> path = change.path();
    Shape holder = Shape.ANY;
    Shape place = Shape.ANY;
    for (int i = 0; i < path.size(); i++) {
      holder = path instanceof TypedPath typed ? typed.holder(i) : Shape.ANY;
      place = Places.under(holder, path.get(i));
      String step = spell(path.get(i), holder, values);
      if (step == null) {
        return;
      }
      writing.path.add(step);
    }
    out.writeStartObject();
    out.writeStringProperty("op", change.kind().name().toLowerCase(Locale.ROOT));
    out.writeStringProperty("path", Pointers.format(writing.path));
    if (change.kind() != Change.Kind.REMOVE) {
      out.writeName("value");
      writing.write(change.after(), place, holder.kind, Outline.NONE);
    }
    out.writeEndObject();
  }

  /** Null for a property that is not written. */
  private static @Nullable String spell(@Nullable Object step, Shape holder, Values values) {
    if (holder.kind == Shape.Kind.OBJECT) {
      return PropertyKeys.of(holder.raw).keyToWrite(String.valueOf(step));
    }
    return step instanceof Integer && holder.kind != Shape.Kind.MAP
        ? step.toString()
        : Writing.spellKey(step, holder, values);
  }
}
