package dev.sinew.json.values;

import java.io.File;
import java.nio.file.Path;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonToken;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.ValueSerializerModifier;

/** Writes a path as it is. Jackson makes it absolute, so a relative one would not come back. */
final class PathSerialization extends ValueSerializerModifier {
  private static final long serialVersionUID = 1;

  @Override
  public ValueSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription.Supplier description, ValueSerializer<?> usual) {
    Class<?> type =
        Path.class.isAssignableFrom(description.getBeanClass()) ? Path.class : File.class;
    if (!type.isAssignableFrom(description.getBeanClass()) || !ScalarRuleModule.isJacksons(usual)) {
      return usual;
    }
    return new ValueSerializer<Object>() {
      @Override
      public void serialize(Object path, JsonGenerator out, SerializationContext context) {
        out.writeString(path.toString());
      }

      @Override
      public void serializeWithType(
          Object path, JsonGenerator out, SerializationContext context, TypeSerializer types) {
        WritableTypeId id =
            types.writeTypePrefix(out, context, types.typeId(path, type, JsonToken.VALUE_STRING));
        serialize(path, out, context);
        types.writeTypeSuffix(out, context, id);
      }
    };
  }
}
