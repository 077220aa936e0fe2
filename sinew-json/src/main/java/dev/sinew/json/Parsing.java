package dev.sinew.json;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.json.JsonFactory;

/** Turns one text into plain maps, lists and values, and finds the line of a fault in it. */
final class Parsing {
  static final int MAX_SIZE = 512 << 20;
  static final int MAX_DEPTH = 500;

  /** Reading a number takes time that grows faster than its length. */
  private static final int MAX_DIGITS = 10_000;

  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxNumberLength(MAX_DIGITS)
                  .maxStringLength(MAX_SIZE)
                  .maxNameLength(MAX_SIZE)
                  .build())
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
          .build();

  private final String source;
  private final String text;

  Parsing(String source, String text) {
    requireSize(source, text.length());
    this.source = source;
    this.text = text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  static void requireSize(String source, long size) {
    if (size > MAX_SIZE) {
      throw new StoreJsonException(
          source,
          0,
          "",
          "this is larger than the limit of " + (MAX_SIZE >> 20) + " MB. Split the data.",
          null);
    }
  }

  @Nullable Object parse() {
    try (JsonParser parser = open()) {
      try {
        if (parser.nextToken() == null) {
          throw fault(parser, "there is no JSON here at all. Write {} for no data.", null);
        }
        Object value = value(parser);
        if (parser.nextToken() != null) {
          throw fault(parser, "there is more after the end of the JSON. Remove it.", null);
        }
        return value;
      } catch (JacksonException e) {
        throw fault(parser, e.getOriginalMessage(), e);
      } catch (NumberFormatException e) {
        throw fault(parser, "this number is out of range.", e);
      }
    }
  }

  /** The nesting limit bounds the recursion. */
  private @Nullable Object value(JsonParser parser) {
    return switch (requireNonNull(parser.currentToken())) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (String key; (key = parser.nextName()) != null; ) {
          if (map.containsKey(key)) {
            throw fault(parser, "this is a duplicate key. Remove one of the two.", null);
          }
          parser.nextToken();
          map.put(key, value(parser));
        }
        yield map;
      }
      case START_ARRAY -> {
        List<@Nullable Object> list = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          list.add(value(parser));
        }
        yield list;
      }
      case VALUE_STRING -> parser.getString();
      case VALUE_NUMBER_INT -> parser.getNumberValue();
      case VALUE_NUMBER_FLOAT -> decimal(parser.getString());
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }

  /** A Double only if that would be written with the very same digits. */
  private static Number decimal(String digits) {
    Double near = Double.valueOf(digits);
    return near.toString().equals(digits) ? near : new BigDecimal(digits);
  }

  /** Parses again to find the line, so that data which fits costs no bookkeeping. */
  StoreJsonException faultAt(List<String> path, String problem, @Nullable Throwable cause) {
    return new StoreJsonException(source, lineOf(path), Pointers.format(path), problem, cause);
  }

  int lineOf(List<String> path) {
    try (JsonParser parser = open()) {
      parser.nextToken();
      for (String step : path) {
        if (!moveTo(parser, step)) {
          break;
        }
      }
      return parser.currentTokenLocation().getLineNr();
    }
  }

  private static boolean moveTo(JsonParser parser, String step) {
    if (!requireNonNull(parser.currentToken()).isStructStart()) {
      return false;
    }
    for (int index = 0; !requireNonNull(parser.nextToken()).isStructEnd(); index++) {
      String name = String.valueOf(index);
      if (parser.currentToken() == JsonToken.PROPERTY_NAME) {
        name = parser.currentName();
        parser.nextToken();
      }
      if (step.equals(name)) {
        return true;
      }
      parser.skipChildren();
    }
    return false;
  }

  /** For text that breaks off because the rest could not be decoded. */
  StoreJsonException faultAtEnd(String problem) {
    String path = "";
    try {
      parse();
    } catch (StoreJsonException unfinished) {
      path = unfinished.path();
    }
    return new StoreJsonException(source, (int) (text + ".").lines().count(), path, problem, null);
  }

  private StoreJsonException fault(JsonParser parser, String problem, @Nullable Throwable cause) {
    String path = parser.streamReadContext().pathAsPointer().toString();
    return new StoreJsonException(
        source, parser.currentLocation().getLineNr(), path, problem, cause);
  }

  private JsonParser open() {
    return FACTORY.createParser(ObjectReadContext.empty(), text);
  }
}
