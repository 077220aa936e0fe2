package dev.sinew.store.transfer;

import dev.sinew.store.declaration.Declaration;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The plain copy of a store's object. To users it is a map. It remembers the object's interface, or
 * an item of a sub-interface could not be made again from it.
 */
public final class ObjectCopy extends LinkedHashMap<@Nullable Object, @Nullable Object> {
  private static final long serialVersionUID = 1;

  private final Class<?> type;

  public ObjectCopy(Class<?> type) {
    this.type = type;
  }

  public Class<?> type() {
    return type;
  }

  /** False once a user has added or removed a key, and for a copy with computeds. */
  boolean hasOnlyItsProperties() {
    List<Declaration.Property> properties = Declaration.of(type).properties;
    return properties.size() == size()
        && properties.stream().allMatch(property -> containsKey(property.name()));
  }

  /** A serialized copy must be readable without Sinew. */
  private Object writeReplace() {
    return new LinkedHashMap<>(this);
  }
}
