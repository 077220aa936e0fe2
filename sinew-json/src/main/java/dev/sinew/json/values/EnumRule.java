package dev.sinew.json.values;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Takes {@code "dark blue"} for {@code DARK_BLUE}, if it is like no other constant. */
record EnumRule(Class<?> type) implements ScalarRule {
  /** Only between letters and digits: the dash of "A-" is part of the name. */
  private static final Pattern SEPARATOR = Pattern.compile("(?<=\\p{L})[-_ ](?=[\\p{L}\\d])");

  @Override
  public @Nullable Object read(
      Object data, JsonFormat.Value format, UnaryOperator<@Nullable Object> usual) {
    if (data instanceof Number && !(data instanceof Integer) && type == Month.class) {
      throw RefusedValueException.mismatch(TypeDescriptions.of(type), data);
    }
    try {
      return usual.apply(data);
    } catch (JacksonException unknown) {
      List<?> alike =
          Stream.of(type.getEnumConstants())
              .filter(constant -> data instanceof String text && isLike(text, constant))
              .toList();
      if (alike.size() != 1) {
        throw unknown;
      }
      return alike.get(0);
    }
  }

  private static boolean isLike(String text, Object constant) {
    return fold(text).equals(fold(((Enum<?>) constant).name()))
        || fold(text).equals(fold(spelling(constant)));
  }

  private static String fold(String name) {
    return SEPARATOR.matcher(name.strip()).replaceAll("").toLowerCase(Locale.ROOT);
  }

  static String spelling(Object constant) {
    Enum<?> named = (Enum<?>) constant;
    try {
      JsonProperty renamed =
          named.getDeclaringClass().getField(named.name()).getAnnotation(JsonProperty.class);
      return renamed == null || renamed.value().isEmpty() ? named.name() : renamed.value();
    } catch (NoSuchFieldException obfuscated) {
      return named.name();
    }
  }
}
