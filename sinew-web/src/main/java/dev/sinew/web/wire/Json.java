package dev.sinew.web.wire;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.json.JsonMapper;

/** Plain values to and from JSON. Safe from any thread. */
public final class Json {
  private static final JsonMapper MAPPER =
      new JsonMapper(
          JsonFactory.builder()
              .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(64).build())
              .build());

  private Json() {}

  public static String write(Object value) {
    return MAPPER.writeValueAsString(value);
  }

  static @Nullable Object read(String text) throws MalformedMessageException {
    try {
      return MAPPER.readValue(text, Object.class);
    } catch (JacksonException | NumberFormatException e) {
      throw new MalformedMessageException();
    }
  }
}
