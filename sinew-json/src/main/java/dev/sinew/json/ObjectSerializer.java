package dev.sinew.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.sinew.store.Store;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Container;
import dev.sinew.store.transfer.Contents;
import dev.sinew.store.transfer.DataSnapshot;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.Serializers;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.std.DelegatingSerializer;

/**
 * Lets a user's own mapper write a store, or an object in one. The keys are those of {@link
 * StoreJson#write}, and the mapper writes the values in its own way.
 */
final class ObjectSerializer extends ValueSerializer<Object> {
  private ObjectSerializer() {}

  @SuppressWarnings("serial") // A module is not kept.
  static JacksonModule module() {
    return new SimpleModule("sinew") {
      @Override
      public void setupModule(SetupContext context) {
        context.addSerializers(new Finder());
        context.addSerializerModifier(new InterfaceModifier());
      }
    };
  }

  private static final class Finder extends Serializers.Base {
    @Override
    public @Nullable ValueSerializer<?> findSerializer(
        SerializationConfig config,
        JavaType type,
        BeanDescription.Supplier description,
        JsonFormat.Value format) {
      Class<?> raw = type.getRawClass();
      boolean mayBeAnObject =
          Proxy.isProxyClass(raw)
              && raw.getInterfaces().length == 1
              && Shape.kindOf(raw.getInterfaces()[0]) == Shape.Kind.OBJECT;
      return raw == Store.class || mayBeAnObject ? new ObjectSerializer() : null;
    }
  }

  /**
   * A mapper that goes by declared types, as for {@code writerFor(User.class)} or a controller's
   * {@code List<User>}, asks for the interface's serializer and never for the proxy's.
   */
  @SuppressWarnings("serial") // A module is not kept.
  private static final class InterfaceModifier extends ValueSerializerModifier {
    @Override
    public ValueSerializer<?> modifySerializer(
        SerializationConfig config,
        BeanDescription.Supplier description,
        ValueSerializer<?> usual) {
      return Shape.kindOf(description.getBeanClass()) == Shape.Kind.OBJECT
          ? new InterfaceSerializer(usual)
          : usual;
    }
  }

  /** Leaves any other implementation of the interface to the mapper's usual serializer. */
  private static final class InterfaceSerializer extends DelegatingSerializer {
    private final ObjectSerializer objects = new ObjectSerializer();

    InterfaceSerializer(ValueSerializer<?> usual) {
      super(usual);
    }

    @Override
    protected ValueSerializer<Object> newDelegatingInstance(ValueSerializer<?> usual) {
      return new InterfaceSerializer(usual);
    }

    @Override
    public boolean isEmpty(SerializationContext context, Object value) {
      return containerOf(value) == null && super.isEmpty(context, value);
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      (containerOf(value) != null ? objects : _delegatee).serialize(value, out, context);
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator out, SerializationContext context, TypeSerializer types) {
      (containerOf(value) != null ? objects : _delegatee)
          .serializeWithType(value, out, context, types);
    }
  }

  @Override
  public void serialize(Object value, JsonGenerator out, SerializationContext context) {
    Container container = containerOf(value);
    if (container == null) { // It is some other library's proxy.
      context
          .findValueSerializer(value.getClass().getInterfaces()[0])
          .serialize(value, out, context);
    } else {
      write(DataSnapshot.whole(container), container.shape(), out, context);
    }
  }

  /** The mapper would name the proxy's class, so it is given the interface. */
  @Override
  public void serializeWithType(
      Object value, JsonGenerator out, SerializationContext context, TypeSerializer types) {
    Container container = containerOf(value);
    if (container == null) {
      context
          .findValueSerializer(value.getClass().getInterfaces()[0])
          .serializeWithType(value, out, context, types);
    } else {
      var id = types.typeId(value, container.shape().raw, JsonToken.START_OBJECT);
      types.writeTypePrefix(out, context, id);
      writeEntries(DataSnapshot.whole(container), container.shape(), out, context);
      types.writeTypeSuffix(out, context, id);
    }
  }

  private static @Nullable Container containerOf(Object value) {
    return Container.of(value instanceof Store<?> store ? store.state() : value);
  }

  /**
   * Writes a store's object through the user's mapper. The generator's limit on nesting ends a
   * cycle.
   */
  private static void write(
      @Nullable Object value, Shape place, JsonGenerator out, SerializationContext context) {
    if (!(value instanceof Contents contents)) {
      context.writeValue(out, value);
    } else if (contents.kind == Shape.Kind.OBJECT || contents.kind == Shape.Kind.MAP) {
      out.writeStartObject();
      writeEntries(contents, place, out, context);
      out.writeEndObject();
    } else {
      out.writeStartArray();
      for (int i = 0; i < contents.size(); i++) {
        write(
            contents.value(i),
            DeclaredShapes.at(DeclaredShapes.of(contents, place), i),
            out,
            context);
      }
      out.writeEndArray();
    }
  }

  private static void writeEntries(
      Contents contents, Shape place, JsonGenerator out, SerializationContext context) {
    Shape shape = DeclaredShapes.of(contents, place);
    if (place.kind == Shape.Kind.OBJECT && shape != place) {
      out.writeStringProperty(Subtypes.TYPE, Subtypes.nameOf(shape.raw, place.raw));
    }
    for (int i = 0; i < contents.size(); i++) {
      Object key =
          contents.kind == Shape.Kind.MAP
              ? contents.key(i)
              : PropertyKeys.of(shape.raw).keyToWrite(String.valueOf(contents.key(i)));
      if (key != null) {
        context.findKeySerializer(key.getClass(), null).serialize(key, out, context);
      } else if (contents.kind == Shape.Kind.MAP) {
        context
            .findNullKeySerializer(context.constructType(Object.class), null)
            .serialize(null, out, context);
      } else {
        continue;
      }
      write(contents.value(i), DeclaredShapes.at(shape, i), out, context);
    }
  }
}
