package dev.sinew.json.values;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.declaration.Types;
import dev.sinew.store.transfer.ValueException;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Turns single values and keys into {@linkplain PlainData plain data} and back, through one mapper.
 * What it cannot do throws a {@link ValueException}. Safe from any thread.
 */
public final class ValueMapper {
  public static final ValueMapper STRICT = first();

  private final ObjectMapper mapper;

  /** The user's mapper as it was given, or null if the mapper is Sinew's. */
  private final @Nullable ObjectMapper users;

  private ValueMapper(ObjectMapper mapper, @Nullable ObjectMapper users) {
    this.mapper = mapper;
    this.users = users;
  }

  private static ValueMapper first() {
    try {
      return new ValueMapper(Mappers.ofSinew(true), null);
    } catch (NoClassDefFoundError | NoSuchFieldError mismatch) {
      throw new LinkageError(
          "Jackson cannot start, as its jars do not fit together. Spring Boot 3 holds jackson-annotations at 2.19, which is too old for Jackson 3: depend on 2.23 or later yourself.",
          mismatch);
    }
  }

  public static ValueMapper of(ObjectMapper users) {
    return new ValueMapper(Mappers.adapt(users), users);
  }

  /** A user's mapper has its own say on the unknown keys of a value. */
  public ValueMapper ignoringUnknownKeys() {
    return users == null ? Rare.LENIENT : this;
  }

  public ObjectWriter writer() {
    return mapper.writer();
  }

  /** Spells the value, having checked that this reads back as an equal one. */
  public @Nullable Object spellExactly(@Nullable Object value, Type type) {
    if (value == null || isItsOwnSpelling(value, type)) {
      return value;
    }
    Object data = spell(value, type);
    requireEqual("this " + nameOf(value), value, data, () -> readAsTheStoreDoes(data, type));
    return data;
  }

  private boolean isItsOwnSpelling(Object value, Type type) {
    return users == null
        && (PlainData.isScalar(value) || value instanceof Long)
        && type instanceof Class<?> declared
        && Types.boxed(declared) == value.getClass();
  }

  /** Reads the data as a load would, which converts nothing that has the declared class already. */
  private @Nullable Object readAsTheStoreDoes(@Nullable Object data, Type type) {
    return type instanceof Class<?> declared && Types.boxed(declared).isInstance(data)
        ? data
        : read(data, type);
  }

  /** Spells a map's key, having checked that this reads back as an equal one. */
  public String spellKey(@Nullable Object key, Type type) {
    if (key == null) {
      throw new ValueException(
          "this map has null as a key, and JSON has no such key. Use another.");
    } else if (key instanceof String text && Types.raw(type).isInstance(key)) {
      return text;
    }
    Object written = spell(Collections.singletonMap(key, true), mapOf(type));
    String name =
        written instanceof Map<?, ?> map && !map.isEmpty()
            ? String.valueOf(map.keySet().iterator().next())
            : "";
    Object loaded;
    try {
      loaded = Types.raw(type).isInstance(name) ? name : readKey(name, type);
    } catch (ValueException unreadable) {
      loaded = null;
    }
    if (!key.equals(loaded)) {
      throw new ValueException(
          "this map has a key of "
              + nameOf(key)
              + ", which would not load from the text "
              + TypeDescriptions.found(name)
              + ". Use keys such as strings, numbers, enums or dates, or a list of records.");
    }
    return name;
  }

  public @Nullable Object readKey(Object data, Type type) {
    try {
      Map<?, ?> map = (Map<?, ?>) read(Map.of(data, true), mapOf(type));
      return requireNonNull(map).keySet().iterator().next();
    } catch (ValueException e) {
      throw new ValueException(
          List.of(),
          TypeDescriptions.mismatch("as a key " + TypeDescriptions.of(Types.raw(type)), data),
          e);
    }
  }

  private static Type mapOf(Type key) {
    return Types.parameterized(Map.class, key, Boolean.class);
  }

  private void requireEqual(
      String subject, Object value, @Nullable Object data, Supplier<@Nullable Object> reading) {
    RoundTripCheck.Loss loss;
    try {
      loss = RoundTripCheck.between(value, reading.get(), mapper.serializationConfig());
    } catch (ValueException e) {
      throw new ValueException(e.path(), subject + " would not load again: " + e.problem(), e);
    }
    if (loss != null) {
      throw new ValueException(
          subject
              + " would be saved as "
              + TypeDescriptions.shorten(mapper.writeValueAsString(data))
              + ", and would not load as an equal value: "
              + (loss.field().isEmpty() ? "it" : "its " + loss.field())
              + " would be "
              + describe(loss.loaded(), loss.saved())
              + " instead of "
              + describe(loss.saved(), loss.loaded())
              + ". Declare its exact type, make it a record, or tell Jackson how to spell it.");
    }
  }

  private static String describe(@Nullable Object value, @Nullable Object other) {
    String text = TypeDescriptions.shorten(String.valueOf(value));
    return value != null && other != null && value.getClass() != other.getClass()
        ? "the " + nameOf(value) + " " + text
        : text;
  }

  private static String nameOf(Object value) {
    Class<?> type = classOf(value);
    return type.isAnonymousClass() || type.isHidden() ? "object" : type.getSimpleName();
  }

  /**
   * Returns the class to read the value as: an enum's own and not its constant's, a path's
   * interface.
   */
  public static Class<?> classOf(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.getDeclaringClass();
    }
    return value instanceof Path
        ? Path.class
        : value instanceof ZoneId && !(value instanceof ZoneOffset)
            ? ZoneId.class
            : value.getClass();
  }

  public @Nullable Object spell(Object value, Type type) {
    return spell(mapper, value, type);
  }

  private static @Nullable Object spell(ObjectMapper mapper, Object value, Type type) {
    String text;
    try {
      Type boxed = type instanceof Class<?> plain ? Types.boxed(plain) : type;
      text = mapper.writeValueAsString(new DeclaredValue(value, mapper.constructType(boxed)));
    } catch (JacksonException e) {
      throw FailureMessages.ofWriting(e, classOf(value));
    }
    try (JsonParser parser = PlainData.parser(text)) {
      parser.nextToken();
      return PlainData.read(parser);
    } catch (JacksonException e) {
      throw new ValueException(
          List.of(),
          "this would be saved as " + TypeDescriptions.shorten(text) + ", which is not JSON.",
          e);
    }
  }

  /** Whether the data is exactly what the value is saved as, or was saved as in format 1. */
  public boolean spells(Object value, @Nullable Object data) {
    try {
      return Objects.equals(data, spell(value, classOf(value)))
          || Objects.equals(
              data, spell(users != null ? users : Rare.FORMAT_ONE, value, classOf(value)));
    } catch (ValueException cannotBeSaved) {
      return false;
    }
  }

  /**
   * Reads plain data as a value of the type. The data may also hold values, such as those that a
   * patch moves.
   */
  public @Nullable Object read(@Nullable Object given, Type type) {
    Object data = given == null || PlainData.is(given) ? given : respell(given, type);
    if (type == Object.class) {
      return data;
    }
    JavaType target = mapper.constructType(type);
    try (TokenBuffer tokens = TokenBuffer.forGeneration()) {
      PlainData.write(data, tokens);
      return mapper.readerFor(target).readValue(tokens);
    } catch (JacksonException e) {
      throw FailureMessages.ofReading(e, data, target.getRawClass());
    } catch (RuntimeException e) {
      throw new ValueException(
          List.of(),
          "this is not a valid "
              + target.getRawClass().getSimpleName()
              + ": "
              + FailureMessages.messageOf(e),
          e);
    }
  }

  private @Nullable Object respell(Object value, Type type) {
    try {
      return spell(value, Types.raw(type).isInstance(value) ? type : classOf(value));
    } catch (ValueException ofOtherTypeArguments) {
      return spell(value, classOf(value));
    }
  }

  public static String mismatch(@Nullable Object data, Class<?> type) {
    return TypeDescriptions.mismatch(TypeDescriptions.of(type), data);
  }

  /** Built on first use, as most programs need neither. */
  private static final class Rare {
    static final ValueMapper LENIENT = new ValueMapper(Mappers.ofSinew(false), null);
    static final ObjectMapper FORMAT_ONE = Mappers.ofFormatOne();
  }
}
