package dev.sinew.json.values;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.sinew.store.declaration.Types;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.type.ArrayType;
import tools.jackson.databind.type.ReferenceType;
import tools.jackson.databind.util.StdDateFormat;

/**
 * Puts a {@link ScalarRule} before each of Jackson's own deserializers that needs one, so that it
 * holds at any depth of a value. A deserializer of the user's is left alone.
 */
final class ScalarRuleModule extends ValueDeserializerModifier {
  private static final long serialVersionUID = 1;

  @Override
  public ValueDeserializer<?> modifyDeserializer(
      DeserializationConfig config,
      BeanDescription.Supplier description,
      ValueDeserializer<?> usual) {
    Class<?> type = description.getBeanClass();
    ScalarRule rule = isJacksons(usual) ? ruleFor(type, config, usual) : null;
    return rule == null
        ? usual
        : new ScalarDeserializer(usual, type, rule, JsonFormat.Value.empty());
  }

  @Override
  public ValueDeserializer<?> modifyEnumDeserializer(
      DeserializationConfig config,
      JavaType type,
      BeanDescription.Supplier description,
      ValueDeserializer<?> usual) {
    return modifyDeserializer(config, description, usual);
  }

  /** Jackson counts {@code OptionalInt} and its kin as references. */
  @Override
  public ValueDeserializer<?> modifyReferenceDeserializer(
      DeserializationConfig config,
      ReferenceType type,
      BeanDescription.Supplier description,
      ValueDeserializer<?> usual) {
    return modifyDeserializer(config, description, usual);
  }

  @Override
  public ValueDeserializer<?> modifyArrayDeserializer(
      DeserializationConfig config,
      ArrayType type,
      BeanDescription.Supplier description,
      ValueDeserializer<?> usual) {
    Class<?> element = type.getContentType().getRawClass();
    return element.isPrimitive() && element != char.class && isJacksons(usual)
        ? new PrimitiveArray(usual, element)
        : usual;
  }

  @Override
  public KeyDeserializer modifyKeyDeserializer(
      DeserializationConfig config, JavaType type, KeyDeserializer usual) {
    Class<?> raw = type.getRawClass();
    ScalarRule rule = isJacksons(usual) && raw != Path.class ? ruleFor(raw, config, usual) : null;
    if (rule == null) {
      return usual;
    }
    return new KeyDeserializer() {
      @Override
      public @Nullable Object deserializeKey(String key, DeserializationContext context) {
        return rule.read(
            key,
            JsonFormat.Value.empty(),
            data -> usual.deserializeKey(String.valueOf(data), context));
      }
    };
  }

  private static @Nullable ScalarRule ruleFor(
      Class<?> type, DeserializationConfig config, Object usual) {
    if (type.isEnum()) {
      return new EnumRule(type);
    } else if (Types.boxed(type) == Boolean.class) {
      return ScalarRuleModule::readBoolean;
    } else if (type == Path.class) {
      return ScalarRuleModule::readPath;
    }
    NumberRule number = NumberRule.of(type);
    boolean isIso =
        TimeRule.isLegacy(type) ? config.getDateFormat() instanceof StdDateFormat : isStock(usual);
    return number != null ? number : TimeRule.of(type, config, isIso);
  }

  private static @Nullable Object readBoolean(
      Object data, JsonFormat.Value format, UnaryOperator<@Nullable Object> usual) {
    String text = data.toString().strip();
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Boolean.valueOf(text);
    } else if (data instanceof Number && !text.equals("0") && !text.equals("1")) {
      throw RefusedValueException.mismatch(TypeDescriptions.of(Boolean.class), data);
    }
    return usual.apply(data);
  }

  /** Reads a path from its own text, or from the URI that format 1 has for it. */
  private static @Nullable Object readPath(
      Object data, JsonFormat.Value format, UnaryOperator<@Nullable Object> usual) {
    if (!(data instanceof String text) || text.startsWith("file:/") || text.contains("://")) {
      return usual.apply(data);
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw RefusedValueException.mismatch(TypeDescriptions.of(Path.class), data);
    }
  }

  static boolean isJacksons(Object handler) {
    return handler.getClass().getName().startsWith("tools.jackson.");
  }

  /**
   * Says whether the deserializer is one of Jackson's own constants, and so has no formatter of the
   * user's.
   */
  private static boolean isStock(Object deserializer) {
    boolean hasConstants = false;
    for (Field field : deserializer.getClass().getFields()) {
      if (Modifier.isStatic(field.getModifiers()) && field.getType().isInstance(deserializer)) {
        hasConstants = true;
        try {
          if (field.get(null) == deserializer) {
            return true;
          }
        } catch (IllegalAccessException e) {
          return false;
        }
      }
    }
    return !hasConstants;
  }

  /** Jackson reads the elements of such an array itself, past their deserializer and its rule. */
  private static final class PrimitiveArray extends DelegatingDeserializer {
    private final Class<?> element;

    PrimitiveArray(ValueDeserializer<?> usual, Class<?> element) {
      super(usual);
      this.element = element;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
      return new PrimitiveArray(usual, element);
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) {
      if (!parser.isExpectedStartArrayToken()) {
        return super.deserialize(parser, context);
      }
      ValueDeserializer<Object> reader =
          context.findRootValueDeserializer(context.constructType(element));
      List<Object> items = new ArrayList<>();
      try {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          if (parser.hasToken(JsonToken.VALUE_NULL)) {
            throw RefusedValueException.mismatch(TypeDescriptions.of(element), null);
          }
          items.add(reader.deserialize(parser, context));
        }
      } catch (JacksonException e) {
        throw e.prependPath(items, items.size());
      }
      Object array = Array.newInstance(element, items.size());
      for (int i = 0; i < items.size(); i++) {
        Array.set(array, i, items.get(i));
      }
      return array;
    }
  }
}
