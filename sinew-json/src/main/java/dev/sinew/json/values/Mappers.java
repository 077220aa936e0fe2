package dev.sinew.json.values;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.nio.file.Path;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.cfg.MutableCoercionConfig;
import tools.jackson.databind.ext.jdk8.OptionalDoubleDeserializer;
import tools.jackson.databind.ext.jdk8.OptionalIntDeserializer;
import tools.jackson.databind.ext.jdk8.OptionalLongDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.LogicalType;

/** Sets Jackson up so that values come back equal. */
final class Mappers {
  private Mappers() {}

  /**
   * Returns a mapper that spells values as a file of format 1 has them: a month as a number, and a
   * path as a URI.
   */
  static ObjectMapper ofFormatOne() {
    JsonMapper.Builder builder =
        JsonMapper.builder(PlainData.FACTORY.rebuild().build())
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(DateTimeFeature.WRITE_DATES_WITH_ZONE_ID)
            .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
            .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .disable(
                EnumFeature.READ_ENUMS_USING_TO_STRING, EnumFeature.WRITE_ENUMS_USING_TO_STRING)
            .withCoercionConfig(LogicalType.Textual, Mappers::refuseScalars)
            .withCoercionConfig(
                LogicalType.DateTime,
                config -> config.setCoercion(CoercionInputShape.EmptyString, CoercionAction.Fail));
    // By name, since a framework may bring a Jackson from before this feature.
    Stream.of(MapperFeature.values())
        .filter(feature -> feature.name().equals("INFER_RECORD_GETTERS_FROM_COMPONENTS_ONLY"))
        .forEach(builder::enable);
    return builder.build();
  }

  static ObjectMapper ofSinew(boolean refusesUnknownKeys) {
    return adapt(
        ofFormatOne()
            .rebuild()
            .annotationIntrospector(new SealedTypes())
            .configure(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, refusesUnknownKeys)
            .withConfigOverride(
                Month.class,
                month -> month.setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.STRING)))
            .build());
  }

  /** Returns a copy of the mapper that spells single values, and loses no offset, path or digit. */
  static ObjectMapper adapt(ObjectMapper mapper) {
    SimpleModule reading =
        new SimpleModule("sinew").setDeserializerModifier(new ScalarRuleModule());
    if (!readsPathKeys(mapper)) {
      reading.addKeyDeserializer(Path.class, new PathKeys());
    }
    MapperBuilder<?, ?> builder =
        withOptionalNumbers(mapper.rebuild())
            .addModule(reading.setSerializerModifier(new NestedStoreCheck()))
            .addModule(
                new SimpleModule("sinew-paths").setSerializerModifier(new PathSerialization()))
            .disable(SerializationFeature.WRAP_ROOT_VALUE)
            .disable(DeserializationFeature.UNWRAP_ROOT_VALUE);
    SerializationConfig config = mapper.serializationConfig();
    if (!config.hasExplicitTimeZone()
        && !config.isEnabled(DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS)) {
      builder
          .enable(DateTimeFeature.WRITE_DATES_WITH_ZONE_ID)
          .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE);
    }
    return builder.build();
  }

  /**
   * Registers the deserializers of {@code OptionalInt} and its kin. Jackson passes these to no
   * modifier unless a module has them. A user's module comes later, and wins.
   */
  private static MapperBuilder<?, ?> withOptionalNumbers(MapperBuilder<?, ?> builder) {
    List<JacksonModule> users = new ArrayList<>();
    builder.withModules(users::add);
    return builder
        .removeAllModules()
        .addModule(
            new SimpleModule("sinew-optionals")
                .addDeserializer(OptionalInt.class, new OptionalIntDeserializer())
                .addDeserializer(OptionalLong.class, new OptionalLongDeserializer())
                .addDeserializer(OptionalDouble.class, new OptionalDoubleDeserializer()))
        .addModules(users);
  }

  private static boolean readsPathKeys(ObjectMapper mapper) {
    try {
      mapper.convertValue(
          Map.of("a", 1),
          mapper.getTypeFactory().constructMapType(Map.class, Path.class, Object.class));
      return true;
    } catch (JacksonException | IllegalArgumentException hasNoSuchDeserializer) {
      return false;
    }
  }

  private static void refuseScalars(MutableCoercionConfig config) {
    config
        .setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
        .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
        .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail);
  }

  private static final class PathKeys extends KeyDeserializer {
    @Override
    public Object deserializeKey(String key, DeserializationContext context) {
      return Path.of(key);
    }
  }
}
