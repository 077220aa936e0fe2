package dev.sinew.json;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.store.ReconcileOptions;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.cfg.MutableCoercionConfig;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.type.LogicalType;

/**
 * How JSON is read and written. It is immutable: each method gives a changed copy.
 *
 * <pre>{@code
 * StoreJson.load(store, file, JsonOptions.defaults().ignoringUnknownKeys());
 * }</pre>
 */
public final class JsonOptions {
  private static final ObjectMapper STRICT = exactMapper(true);
  private static final JsonOptions DEFAULTS = new JsonOptions(STRICT, false);

  final ObjectMapper mapper;
  private final boolean ignoresUnknownKeys;

  private JsonOptions(ObjectMapper mapper, boolean ignoresUnknownKeys) {
    this.mapper = mapper;
    this.ignoresUnknownKeys = ignoresUnknownKeys;
  }

  /** Gives the options that refuse unknown keys, and turn no value into another type. */
  public static JsonOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Uses your mapper for values: records, dates, enums and your own types. The store's objects,
   * maps and lists are not its concern.
   */
  public JsonOptions mapper(ObjectMapper mapper) {
    return new JsonOptions(
        required(mapper, "mapper", "mapper").rebuild().addModule(HiddenObjects.refusing()).build(),
        ignoresUnknownKeys);
  }

  /**
   * Skips the keys that a typed or strict store does not have. A file that is kept loses them at
   * its next save.
   */
  public JsonOptions ignoringUnknownKeys() {
    return new JsonOptions(mapper == STRICT ? exactMapper(false) : mapper, true);
  }

  ReconcileOptions forReconciling() {
    ReconcileOptions options = ReconcileOptions.defaults().converting(this::convert);
    return ignoresUnknownKeys ? options.ignoringUnknownKeys() : options;
  }

  private @Nullable Object convert(Object data, Type type) {
    try {
      // By way of text, since a mapper that is handed a number may round it to fit.
      String text = mapper.writeValueAsString(data);
      Object value =
          type == Object.class
              ? new Parsing("JSON", text).parse()
              : mapper.readValue(text, mapper.constructType(type));
      if (data instanceof Number given
          && value instanceof Number number
          && overflowed(given, number)) {
        throw new IllegalArgumentException(text + " is out of its range.");
      }
      return value;
    } catch (JacksonException e) {
      throw new IllegalArgumentException(e.getOriginalMessage(), e);
    }
  }

  /** Jackson reads 200 as the byte -56, and 1e400 as infinity. */
  private static boolean overflowed(Number given, Number read) {
    boolean binary = read instanceof Double || read instanceof Float;
    return binary
        ? Double.isInfinite(read.doubleValue())
        : (read instanceof Byte && read.intValue() != given.intValue());
  }

  /** What this writes it reads back equal, and it reads nothing as what it is not. */
  private static ObjectMapper exactMapper(boolean refusesUnknownKeys) {
    return JsonMapper.builder(Parsing.FACTORY.rebuild().build())
        .enable(MapperFeature.INFER_RECORD_GETTERS_FROM_COMPONENTS_ONLY)
        .defaultLeniency(false)
        .addModule(HiddenObjects.refusing())
        .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
        .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
        .configure(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, refusesUnknownKeys)
        .enable(DateTimeFeature.WRITE_DATES_WITH_ZONE_ID)
        .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
        .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
        .disable(EnumFeature.READ_ENUMS_USING_TO_STRING, EnumFeature.WRITE_ENUMS_USING_TO_STRING)
        .withCoercionConfig(LogicalType.Textual, JsonOptions::refuseScalars)
        .withCoercionConfig(
            LogicalType.DateTime,
            config -> config.setCoercion(CoercionInputShape.EmptyString, CoercionAction.Fail))
        .build();
  }

  private static void refuseScalars(MutableCoercionConfig config) {
    config
        .setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
        .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
        .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail);
  }
}
