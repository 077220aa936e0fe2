package dev.sinew.json.values;

import dev.sinew.store.Stores;
import java.lang.reflect.Proxy;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.ValueSerializerModifier;

/**
 * A store's object inside a value reaches the mapper as a proxy, which it would write as {@code
 * {}}.
 */
final class NestedStoreCheck extends ValueSerializerModifier {
  private static final long serialVersionUID = 1;

  @Override
  @SuppressWarnings("unchecked") // The serializer is given only what it was made for.
  public ValueSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription.Supplier description, ValueSerializer<?> usual) {
    if (!Proxy.class.isAssignableFrom(description.getBeanClass())) {
      return usual;
    }
    return new ValueSerializer<Object>() {
      @Override
      public void serialize(Object value, JsonGenerator out, SerializationContext context) {
        if (Stores.isLive(value)) {
          throw new RefusedValueException(
              "this is a store's object inside a value or a shallow property. Hold it in a property, list or map of the store, or refer to it by an id.");
        }
        ((ValueSerializer<Object>) usual).serialize(value, out, context);
      }
    };
  }
}
