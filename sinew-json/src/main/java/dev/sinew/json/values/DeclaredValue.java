package dev.sinew.json.values;

import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;

/**
 * Has a value written as a record's component of that type would be: with the name of its kind if
 * the declared type asks for one, and with all that its own class has.
 */
record DeclaredValue(Object value, JavaType type) implements JacksonSerializable {
  @Override
  public void serialize(JsonGenerator out, SerializationContext context) {
    JavaType actual =
        type.hasGenericTypes() || type.isContainerType()
            ? context.constructSpecializedType(type, value.getClass())
            : context.constructType(value.getClass());
    ValueSerializer<Object> serializer = context.findRootValueSerializer(actual);
    TypeSerializer kinds = context.findTypeSerializer(type);
    if (kinds == null) {
      serializer.serialize(value, out, context);
    } else {
      serializer.serializeWithType(value, out, context, kinds);
    }
  }

  @Override
  public void serializeWithType(
      JsonGenerator out, SerializationContext context, TypeSerializer unused) {
    serialize(out, context);
  }
}
