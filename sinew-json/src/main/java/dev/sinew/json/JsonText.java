package dev.sinew.json;

import dev.sinew.json.values.PlainData;
import dev.sinew.json.values.ValueMapper;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Container;
import dev.sinew.store.transfer.DataSnapshot;
import dev.sinew.store.transfer.ValueException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.ObjectWriter;

/** Runs a {@link StoreWriter} into a text, compact or as a file has it. */
final class JsonText {
  static final String SOURCE = "Cannot write JSON";

  private static final DefaultIndenter INDENT = new DefaultIndenter("  ", "\n");
  private static final DefaultPrettyPrinter PRETTY =
      new DefaultPrettyPrinter(
              Separators.createDefaultInstance()
                  .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                  .withObjectEmptySeparator("")
                  .withArrayEmptySeparator(""))
          .withObjectIndenter(INDENT)
          .withArrayIndenter(INDENT);

  private JsonText() {}

  /**
   * Returns the part as compact JSON. The shape of its place says whether the JSON must name its
   * interface.
   */
  static String compact(Container part, Shape place, ValueMapper values) {
    try (DataSnapshot snapshot = DataSnapshot.open(part)) {
      return of(
          values.writer(),
          out ->
              locating(
                  SOURCE,
                  new StoreWriter(out, values, snapshot, null),
                  writing -> writing.container(snapshot.top(), place, InitialShape.NONE)));
    }
  }

  static String ofFile(
      String source,
      DataSnapshot snapshot,
      Shape shape,
      ValueMapper values,
      TypeNotes notes,
      InitialShape initial) {
    return of(
        values.writer().with(PRETTY),
        out -> {
          locating(
              source,
              new StoreWriter(out, values, snapshot, notes),
              writing -> writing.container(snapshot.top(), shape, initial));
          out.writeRaw('\n');
        });
  }

  /** Runs the code, and gives its refusal the place that the writing had come to. */
  static void locating(String source, StoreWriter writing, Consumer<StoreWriter> code) {
    try {
      code.accept(writing);
    } catch (ValueException e) {
      List<String> path = new ArrayList<>(writing.path);
      path.addAll(e.path());
      throw new StoreJsonException(source, 0, Pointers.format(path), e.problem(), e.getCause());
    } catch (JacksonException e) {
      throw new StoreJsonException(
          source,
          0,
          Pointers.format(writing.path),
          "the mapper refuses this: " + e.getOriginalMessage(),
          e);
    }
  }

  static String of(ObjectWriter writer, Consumer<JsonGenerator> code) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = writer.createGenerator(text)) {
      code.accept(out);
    }
    return PlainData.escapeLoneSurrogates(text.toString());
  }
}
