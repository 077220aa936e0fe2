package dev.sinew.json.values;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonValue;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;

/** Has a sealed type with no annotation name its kind in {@code "@type"}, so that it can load. */
final class SealedTypes extends JacksonAnnotationIntrospector {
  private static final long serialVersionUID = 1;

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "@type")
  private interface Usual {}

  @Override
  public JsonTypeInfo.@Nullable Value findPolymorphicTypeInfo(
      MapperConfig<?> config, Annotated annotated) {
    JsonTypeInfo.Value own = super.findPolymorphicTypeInfo(config, annotated);
    return own == null && annotated instanceof AnnotatedClass && needsAKind(annotated.getRawType())
        ? JsonTypeInfo.Value.from(Usual.class.getAnnotation(JsonTypeInfo.class))
        : own;
  }

  private static boolean needsAKind(Class<?> type) {
    return type.isSealed()
        && Modifier.isAbstract(type.getModifiers())
        && !type.isEnum()
        && !type.getName().startsWith("java.")
        && !type.isAnnotationPresent(JsonDeserialize.class)
        && Stream.of(type.getDeclaredMethods())
            .noneMatch(
                method ->
                    method.isAnnotationPresent(JsonCreator.class)
                        || method.isAnnotationPresent(JsonValue.class));
  }

  static String keyOfKind(Class<?> base) {
    JsonTypeInfo info = base.getAnnotation(JsonTypeInfo.class);
    return info == null || info.property().isEmpty() ? "@type" : info.property();
  }

  /**
   * Returns the names of a sealed type's kinds, for an error message. The list is empty where the
   * kinds are not told by plain names.
   */
  static List<String> namesOfKinds(Class<?> base) {
    JsonTypeInfo info = base.getAnnotation(JsonTypeInfo.class);
    JsonSubTypes listed = base.getAnnotation(JsonSubTypes.class);
    if (listed != null && Stream.of(listed.value()).noneMatch(kind -> kind.name().isEmpty())) {
      return Stream.of(listed.value()).map(JsonSubTypes.Type::name).toList();
    }
    boolean bySimpleName = info == null || info.use() == JsonTypeInfo.Id.SIMPLE_NAME;
    return bySimpleName && base.isSealed() ? namesBelow(base).toList() : List.of();
  }

  private static Stream<String> namesBelow(Class<?> type) {
    JsonTypeName name = type.getAnnotation(JsonTypeName.class);
    return type.isSealed() && !type.isEnum()
        ? Stream.of(type.getPermittedSubclasses()).flatMap(SealedTypes::namesBelow)
        : Stream.of(name != null ? name.value() : type.getSimpleName());
  }
}
