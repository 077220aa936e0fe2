package dev.sinew.json;

import dev.sinew.json.values.ValueMapper;
import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.transfer.DataFormat;
import dev.sinew.store.transfer.Typed;
import dev.sinew.store.transfer.ValueException;
import java.lang.reflect.Type;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells a store what parsed JSON means.
 *
 * @param isFromKeep whether {@code keep} wrote the data, and so has noted each map that stands in
 *     an untyped place where a record was. Otherwise such a map cannot be told from an old record.
 */
record JsonData(ValueMapper values, boolean isFromKeep) implements DataFormat {
  @Override
  public @Nullable Object apply(Object data, Type type) {
    return values.read(data, type);
  }

  @Override
  public @Nullable Object key(Object data, Type type) {
    return values.readKey(data, type);
  }

  @Override
  public Object readLike(Object data, Object example) {
    try {
      Object value = values.read(data, ValueMapper.classOf(example));
      return value != null && values.spells(value, data) ? value : data;
    } catch (ValueException anotherKind) {
      return data;
    }
  }

  @Override
  public boolean spells(Object value, Object data) {
    return values.spells(value, data);
  }

  @Override
  public Object complete(Map<?, ?> data, Type type, Record initial) {
    if (type != Object.class) {
      return RecordDefaults.complete(data, type, initial, values);
    } else if (!isFromKeep) {
      return data;
    }
    Map<?, ?> completed = RecordDefaults.complete(data, initial.getClass(), initial, values);
    return readLike(completed, initial) != completed ? completed : data;
  }

  @Override
  public @Nullable Typed typed(Map<?, ?> data, Class<?> declared) {
    return Subtypes.read(data, declared, values);
  }

  @Override
  public @Nullable String propertyOf(Declaration declaration, String key) {
    return PropertyKeys.of(declaration.type).propertyOf(key);
  }

  @Override
  public @Nullable String keyOf(Declaration declaration, String property) {
    return PropertyKeys.of(declaration.type).keyToRead(property);
  }

  @Override
  public String mismatch(@Nullable Object data, Class<?> type) {
    return ValueMapper.mismatch(data, type);
  }
}
