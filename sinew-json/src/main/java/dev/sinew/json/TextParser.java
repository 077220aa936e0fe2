package dev.sinew.json;

import dev.sinew.json.values.PlainData;
import dev.sinew.store.transfer.ValueException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Turns one text into plain data, and finds the line of a fault in it. */
final class TextParser {
  private final String source;
  private String text;
  private boolean isHandTyped;

  TextParser(String source, String text) {
    this.source = source;
    this.text = text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  @Nullable Object parse() {
    try {
      return parseStrictly();
    } catch (JacksonException notStrict) {
      RelaxedSyntax.Rewritten rewritten = RelaxedSyntax.rewrite(text);
      text = rewritten.text();
      isHandTyped = true;
      if (rewritten.problem() != null) {
        throw faultAtEnd(rewritten.problem());
      }
    }
    try {
      return parseStrictly();
    } catch (JacksonException e) {
      throw new StoreJsonException(source, 0, "", "this cannot be read as JSON.", e);
    }
  }

  /** Whether the text had comments, or anything else that strict JSON does not. */
  boolean isHandTyped() {
    return isHandTyped;
  }

  private @Nullable Object parseStrictly() {
    try (JsonParser parser = PlainData.parser(text)) {
      try {
        if (parser.nextToken() == null) {
          throw new ValueException("there is no JSON here at all. Write {} for no data.");
        }
        Object value = PlainData.read(parser);
        if (parser.nextToken() != null) {
          throw new ValueException("there is more after the end of the JSON. Remove it.");
        }
        return value;
      } catch (ValueException e) {
        throw new StoreJsonException(
            source,
            parser.currentLocation().getLineNr(),
            pathOf(parser),
            e.problem(),
            e.getCause());
      }
    }
  }

  /** Parses again to find the line, so that data which fits costs no bookkeeping. */
  StoreJsonException faultAt(List<String> path, String problem, @Nullable Throwable cause) {
    return faultAt(path, path, problem, cause);
  }

  /** Makes the exception for a fault whose line is that of something inside the place. */
  StoreJsonException faultAt(
      List<String> path, List<String> inside, String problem, @Nullable Throwable cause) {
    return new StoreJsonException(source, lineOf(inside), Pointers.format(path), problem, cause);
  }

  int lineOf(List<String> path) {
    try (JsonParser parser = PlainData.parser(text)) {
      parser.nextToken();
      int line = parser.currentTokenLocation().getLineNr();
      for (int i = 0; i < path.size() && moveTo(parser, path.get(i)); i++) {
        line = parser.currentTokenLocation().getLineNr();
      }
      return line;
    }
  }

  private static boolean moveTo(JsonParser parser, String step) {
    if (!parser.isExpectedStartObjectToken() && !parser.isExpectedStartArrayToken()) {
      return false;
    }
    for (int index = 0; !parser.nextToken().isStructEnd(); index++) {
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

  /** Makes the exception for a text that breaks off where the fault is. */
  StoreJsonException faultAtEnd(String problem) {
    String strict = isHandTyped ? text : RelaxedSyntax.rewrite(text).text();
    String path = "";
    try (JsonParser parser = PlainData.parser(strict)) {
      try {
        while (parser.nextToken() != null) {
          parser.finishToken();
        }
      } catch (JacksonException unfinished) {
        path = pathOf(parser);
      }
    }
    return new StoreJsonException(source, (int) (text + ".").lines().count(), path, problem, null);
  }

  private static String pathOf(JsonParser parser) {
    return parser.streamReadContext().pathAsPointer().toString();
  }
}
