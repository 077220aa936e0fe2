package dev.sinew.json.values;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.util.TokenBuffer;

/** Gives each string, number and boolean to a rule, and all else to Jackson's own deserializer. */
final class ScalarDeserializer extends DelegatingDeserializer {
  private final Class<?> type;
  private final ScalarRule rule;
  private final JsonFormat.Value format;

  ScalarDeserializer(
      ValueDeserializer<?> usual, Class<?> type, ScalarRule rule, JsonFormat.Value format) {
    super(usual);
    this.type = type;
    this.rule = rule;
    this.format = format;
  }

  @Override
  protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
    return new ScalarDeserializer(usual, type, rule, format);
  }

  @Override
  public ValueDeserializer<?> createContextual(
      DeserializationContext context, @Nullable BeanProperty property) {
    ValueDeserializer<?> usual =
        context.handleSecondaryContextualization(_delegatee, property, context.constructType(type));
    // Another class reads numbers that the property spells in its own way, such as in hexadecimal.
    return rule instanceof NumberRule && usual.getClass() != _delegatee.getClass()
        ? usual
        : new ScalarDeserializer(usual, type, rule, findFormatOverrides(context, property, type));
  }

  @Override
  @SuppressWarnings("NullAway") // Jackson's deserializers may give null.
  public Object deserialize(JsonParser parser, DeserializationContext context) {
    JsonToken token = parser.currentToken();
    if (!token.isScalarValue()
        || token == JsonToken.VALUE_NULL
        || token == JsonToken.VALUE_EMBEDDED_OBJECT) {
      return super.deserialize(parser, context);
    }
    Object given = requireNonNull(PlainData.read(parser));
    return rule.read(
        given,
        format,
        data -> data == given ? _delegatee.deserialize(parser, context) : read(data, context));
  }

  private @Nullable Object read(@Nullable Object data, DeserializationContext context) {
    try (TokenBuffer tokens = TokenBuffer.forGeneration()) {
      PlainData.write(data, tokens);
      return _delegatee.deserialize(tokens.asParserOnFirstToken(context), context);
    }
  }
}
