package dev.sinew.jdbc.document;

import static java.util.Objects.requireNonNull;

import dev.sinew.json.values.PlainData;
import dev.sinew.store.transfer.ValueException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Operations as JSON text. An entry of the log, and a part of a snapshot, is a list of lists of
 * them.
 */
public final class LogFormat {
  public static final int VERSION = 1;

  /** A part is a row, so no snapshot needs one huge text. */
  private static final int NODES_IN_A_PART = 5_000;

  private LogFormat() {}

  public static String write(List<List<Operation>> updates) {
    return PlainData.text(
        updates.stream().map(update -> update.stream().map(LogFormat::toJson).toList()).toList());
  }

  public static List<String> writeParts(List<Operation> definitions) {
    List<String> parts = new ArrayList<>();
    for (int from = 0; from < definitions.size(); from += NODES_IN_A_PART) {
      parts.add(
          write(
              List.of(
                  definitions.subList(
                      from, Math.min(definitions.size(), from + NODES_IN_A_PART)))));
    }
    return parts;
  }

  private static Object toJson(Operation operation) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    if (operation instanceof Operation.Define define) {
      json.put("define", define.id());
      json.put(define.node().kind.key(), define.node().toJson());
    } else if (operation instanceof Operation.Put put) {
      json.put("put", put.id());
      json.put("key", put.key());
      json.put("to", put.value());
    } else if (operation instanceof Operation.Remove remove) {
      json.put("remove", remove.id());
      json.put("key", remove.key());
    } else if (operation instanceof Operation.Splice splice) {
      json.put("splice", splice.id());
      json.put("at", splice.at());
      json.put("removed", splice.removed());
      json.put("added", splice.added());
    }
    return json;
  }

  /** Throws a {@link ValueException} for any other text. */
  public static List<List<Operation>> read(String text) {
    try (var parser = PlainData.parser(text)) {
      parser.nextToken();
      return ((List<?>) requireNonNull(PlainData.read(parser)))
          .stream()
              .map(
                  update ->
                      ((List<?>) update).stream().map(json -> fromJson((Map<?, ?>) json)).toList())
              .toList();
    } catch (RuntimeException malformed) {
      throw new ValueException(List.of(), "a row is not a list of operations.", malformed);
    }
  }

  private static Operation fromJson(Map<?, ?> json) {
    if (json.get("define") instanceof Number id) {
      return new Operation.Define(id.longValue(), DocumentNode.fromJson(json));
    } else if (json.get("put") instanceof Number id) {
      return new Operation.Put(id.longValue(), json.get("key"), json.get("to"));
    } else if (json.get("remove") instanceof Number id) {
      return new Operation.Remove(id.longValue(), json.get("key"));
    }
    return new Operation.Splice(
        ((Number) requireNonNull(json.get("splice"))).longValue(),
        (Integer) requireNonNull(json.get("at")),
        (Integer) requireNonNull(json.get("removed")),
        new ArrayList<>((List<?>) requireNonNull(json.get("added"))));
  }
}
