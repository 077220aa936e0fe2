package dev.sinew.json.values;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a string, a number or a boolean is read as one type, where Jackson alone would change the
 * value, or refuse a spelling that has one reading.
 */
interface ScalarRule {
  /**
   * Returns the value that the data means.
   *
   * @param format what the property and the mapper say of the type's spelling
   * @param usual reads any data as Jackson would
   * @throws Refusal if the data is no such value
   */
  @Nullable Object read(
      Object data, JsonFormat.Value format, UnaryOperator<@Nullable Object> usual);
}
