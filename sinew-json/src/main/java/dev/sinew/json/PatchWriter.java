package dev.sinew.json;

import dev.sinew.json.values.ValueMapper;
import dev.sinew.store.Change;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.TypedPath;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** Writes changes as a JSON Patch, with each key and value spelt as in the store's own JSON. */
final class PatchWriter {
  private PatchWriter() {}

  static String write(List<Change> changes, ValueMapper values) {
    return JsonText.of(
        values.writer(),
        out -> {
          out.writeStartArray();
          for (Change change : changes) {
            JsonText.locating(
                JsonText.SOURCE,
                new StoreWriter(out, values, null, null),
                writing -> write(change, writing, out, values));
          }
          out.writeEndArray();
        });
  }

  private static void write(
      Change change, StoreWriter writing, JsonGenerator out, ValueMapper values) {
    List<?> path = change.path();
    Shape holder = Shape.ANY;
    Shape place = Shape.ANY;
    for (int i = 0; i < path.size(); i++) {
      holder = path instanceof TypedPath typed ? typed.holder(i) : Shape.ANY;
      place = DeclaredShapes.under(holder, path.get(i));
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
      writing.write(change.after(), place, holder.kind, InitialShape.NONE);
    }
    out.writeEndObject();
  }

  /** Returns the key as JSON has it, or null for a property that is not written. */
  private static @Nullable String spell(@Nullable Object step, Shape holder, ValueMapper values) {
    if (holder.kind == Shape.Kind.OBJECT) {
      return PropertyKeys.of(holder.raw).keyToWrite(String.valueOf(step));
    }
    return step instanceof Integer && holder.kind != Shape.Kind.MAP
        ? step.toString()
        : StoreWriter.spellKey(step, holder, values);
  }
}
