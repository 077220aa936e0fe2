package dev.sinew.json.values;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.transfer.CompactMap;
import dev.sinew.store.transfer.ValueException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.json.JsonFactory;

/** JSON as Java data: maps with string keys, lists, strings, numbers, booleans and null. */
public final class PlainData {
  public static final int MAX_DEPTH = 500;

  /** Reading a number takes time that grows faster than its length. */
  static final int MAX_DIGITS = 10_000;

  /** Jackson's limits are lifted, so that it is Sinew's that are met. */
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH + 1)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(MAX_DEPTH + 1).build())
          .build();

  private PlainData() {}

  public static JsonParser parser(String text) {
    return FACTORY.createParser(ObjectReadContext.empty(), text);
  }

  public static ValueException tooDeep() {
    return new ValueException(
        "this is nested deeper than the limit of " + MAX_DEPTH + ". Flatten the data.");
  }

  /**
   * Reads the value that the parser is at. On a fault, the parser is left at its place.
   *
   * @throws ValueException for a limit that is passed, or a key with two values
   */
  public static @Nullable Object read(JsonParser parser) {
    return read(parser, null);
  }

  /** {@code like} is an earlier value that probably has the same form. */
  private static @Nullable Object read(JsonParser parser, @Nullable Object like) {
    JsonToken token = requireNonNull(parser.currentToken());
    if (token.isStructStart() && parser.streamReadContext().getNestingDepth() > MAX_DEPTH) {
      throw tooDeep();
    }
    return switch (token) {
      case START_OBJECT ->
          like instanceof CompactMap form ? readObjectLike(parser, form) : readObject(parser, like);
      case START_ARRAY -> readArray(parser, like);
      case VALUE_STRING -> parser.getString();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(parser);
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }

  private static List<@Nullable Object> readArray(JsonParser parser, @Nullable Object like) {
    List<@Nullable Object> list = new ArrayList<>();
    Object previous =
        (like instanceof List<?> other && !other.isEmpty()) ? other.get(other.size() - 1) : null;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      previous = read(parser, previous);
      list.add(previous);
    }
    return list;
  }

  /** Objects that follow each other with the same keys come to share those. */
  private static Object readObject(JsonParser parser, @Nullable Object like) {
    Map<?, ?> other = like instanceof Map<?, ?> earlier ? earlier : null;
    Map<String, @Nullable Object> map =
        readEntries(parser, parser.nextName(), new LinkedHashMap<>(), other);
    return (other != null && other.size() == map.size() && other.keySet().equals(map.keySet()))
        ? CompactMap.copyOf(map)
        : map;
  }

  @SuppressWarnings("NullAway") // It does not see that an array of another module may hold null.
  private static Object readObjectLike(JsonParser parser, CompactMap like) {
    List<String> keys = like.keys();
    @Nullable Object[] values = new Object[keys.size()];
    int count = 0;
    String key = parser.nextName();
    for (; count < values.length && keys.get(count).equals(key); key = parser.nextName()) {
      values[count++] = read(parser, parser.nextToken().isStructStart() ? like.get(key) : null);
    }
    if (key == null && count == values.length) {
      return like.withValues(values);
    }
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      map.put(keys.get(i), values[i]);
    }
    return readEntries(parser, key, map, like);
  }

  /** Reads the rest of an object, from a key that has just been read. */
  private static Map<String, @Nullable Object> readEntries(
      JsonParser parser,
      @Nullable String first,
      Map<String, @Nullable Object> map,
      @Nullable Map<?, ?> like) {
    Object previous = null;
    for (String key = first; key != null; key = parser.nextName()) {
      parser.nextToken();
      boolean isRepeated = map.containsKey(key);
      Object value =
          read(parser, (like != null && like.containsKey(key)) ? like.get(key) : previous);
      if (!Objects.equals(map.put(key, value), value) && isRepeated) {
        throw new ValueException("this is a duplicate key. Remove one of the two.");
      }
      previous = value;
    }
    return map;
  }

  /**
   * Reads a number. A fraction is a Double only if that would be written with the very same digits.
   */
  private static Number number(JsonParser parser) {
    if (parser.getStringLength() > MAX_DIGITS) {
      throw new ValueException(
          "this number is longer than the limit of " + MAX_DIGITS + " characters.");
    } else if (parser.currentToken() == JsonToken.VALUE_NUMBER_INT) {
      return parser.getNumberValue();
    }
    String digits = parser.getString();
    Double near = Double.valueOf(digits);
    try {
      boolean isNegativeZero = near.equals(-0.0) && new BigDecimal(digits).signum() == 0;
      return near.toString().equals(digits) || isNegativeZero ? near : new BigDecimal(digits);
    } catch (NumberFormatException e) {
      throw new ValueException(List.of(), "this number's exponent is out of range.", e);
    }
  }

  /** Whether the value is plain data all the way down. */
  static boolean is(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        if (!(entry.getKey() instanceof String && is(entry.getValue()))) {
          return false;
        }
      }
      return true;
    } else if (value instanceof List<?> list) {
      for (Object item : list) {
        if (!is(item)) {
          return false;
        }
      }
      return true;
    }
    return isScalar(value)
        || value instanceof Long
        || value instanceof BigInteger
        || value instanceof BigDecimal;
  }

  /** Whether the value is what parsing its own JSON gives, whatever it holds. */
  public static boolean isScalar(@Nullable Object value) {
    return value == null
        || value instanceof String
        || value instanceof Integer
        || value instanceof Boolean
        || (value instanceof Double number && Double.isFinite(number));
  }

  /** Returns the number of maps and lists around the deepest value. */
  public static int depth(@Nullable Object data) {
    Iterable<?> inside =
        data instanceof Map<?, ?> map ? map.values() : data instanceof List<?> list ? list : null;
    if (inside == null) {
      return 0;
    }
    int deepest = 0;
    for (Object value : inside) {
      deepest = Math.max(deepest, depth(value));
    }
    return deepest + 1;
  }

  public static void write(@Nullable Object data, JsonGenerator out) {
    if (data instanceof String text) {
      out.writeString(text);
    } else if (data instanceof Map<?, ?> map) {
      out.writeStartObject();
      map.forEach(
          (key, value) -> {
            out.writeName(String.valueOf(key));
            write(value, out);
          });
      out.writeEndObject();
    } else if (data instanceof List<?> list) {
      out.writeStartArray();
      for (Object item : list) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (data instanceof Number number) {
      writeNumber(number, out);
    } else if (data instanceof Boolean truth) {
      out.writeBoolean(truth);
    } else {
      out.writeNull();
    }
  }

  /** As digits where it can, so that a reader rounds them once, and to its own type. */
  private static void writeNumber(Number number, JsonGenerator out) {
    if (number instanceof Integer whole) {
      out.writeNumber(whole.intValue());
    } else if (number instanceof Long whole) {
      out.writeNumber(whole.longValue());
    } else if (number instanceof BigInteger whole) {
      out.writeNumber(whole);
    } else if (number instanceof BigDecimal exact && !fitsADouble(exact)) {
      out.writeNumber(exact);
    } else {
      out.writeNumber(number.toString());
    }
  }

  private static boolean fitsADouble(BigDecimal exact) {
    double near = exact.doubleValue();
    return Double.isFinite(near) && BigDecimal.valueOf(near).compareTo(exact) == 0;
  }

  /** Returns compact JSON that can be encoded as UTF-8. */
  public static String text(@Nullable Object data) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(ObjectWriteContext.empty(), text)) {
      write(data, out);
    }
    return escapeLoneSurrogates(text.toString());
  }

  /**
   * Escapes each surrogate that has no partner. Half of a surrogate pair has no UTF-8 form, so in a
   * file only an escape can keep it.
   */
  public static String escapeLoneSurrogates(String text) {
    @Nullable StringBuilder escaped = null;
    int copied = 0;
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
        escaped = escaped != null ? escaped : new StringBuilder();
        escaped.append(text, copied, i).append(String.format("\\u%04X", point));
        copied = i + 1;
      }
      i += Character.charCount(point);
    }
    return escaped == null ? text : escaped.append(text, copied, text.length()).toString();
  }
}
