package dev.sinew.store.reconcile;

import static java.util.Objects.requireNonNull;

import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Typed;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.Stored;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the key by which an incoming item is matched with a stored one: the property marked {@link
 * Id}, or else the one that the store's options name.
 */
final class ItemKeys {
  private final BranchBuilder builder;

  ItemKeys(BranchBuilder builder) {
    this.builder = builder;
  }

  /** Whether the incoming item has a key. */
  boolean has(@Nullable Object data, Shape item) {
    return find(data, item) != null;
  }

  /** Whether the stored item has a key. */
  boolean isIn(Branch stored, Shape item) {
    String name = nameIn(shapeOf(stored, item));
    return name != null && stored.at(name) != Stored.ABSENT;
  }

  @Nullable Object ofStored(Branch stored, Shape item) {
    return comparable(Stored.expose(stored.at(nameIn(shapeOf(stored, item)))));
  }

  /** {@code example} is a stored item, whose key shows the class of an untyped one. */
  @Nullable Object ofData(@Nullable Object data, Shape item, @Nullable Object example) {
    return comparable(valueIn(data, item, example));
  }

  /** The key itself, as its declared type. */
  @Nullable Object valueIn(@Nullable Object data, Shape item, @Nullable Object example) {
    Found found = requireNonNull(find(data, item));
    builder.walker.down(found.spelling);
    Object key =
        builder.build(
            found.value, found.shape, example instanceof Branch like ? like.at(found.name) : null);
    builder.walker.up();
    return Stored.expose(key);
  }

  private record Found(String name, Object spelling, @Nullable Object value, Shape shape) {}

  private @Nullable Found find(@Nullable Object given, Shape declared) {
    Object data = builder.readable(given, declared, null);
    Typed typed;
    try {
      typed = builder.converter.typed(data, declared);
    } catch (MismatchException unknownType) {
      return null; // Building the item reports this, with the item's index.
    }
    Shape item = typed == null || typed.type() == declared.raw ? declared : Shape.of(typed.type());
    String name = nameIn(item);
    if (name == null || !((typed != null ? typed.data() : data) instanceof Map<?, ?> map)) {
      return null;
    } else if (item.kind != Shape.Kind.OBJECT) {
      return map.containsKey(name) ? new Found(name, name, map.get(name), Shape.ANY) : null;
    }
    Declaration declaration = Declaration.of(item.raw);
    Declaration.Member member = declaration.byName.get(name);
    Object spelling = builder.converter.keyIn(map, declaration, name);
    return spelling == null || member == null || member.role() != Declaration.Role.GETTER
        ? null
        : new Found(name, spelling, map.get(spelling), item.parts().get(member.index()));
  }

  private static Shape shapeOf(Branch stored, Shape declared) {
    return declared.kind == Shape.Kind.OBJECT ? stored.shape : declared;
  }

  private @Nullable String nameIn(Shape item) {
    Declaration declaration = item.kind == Shape.Kind.OBJECT ? Declaration.of(item.raw) : null;
    if (declaration != null && declaration.idIndex >= 0) {
      return declaration.properties.get(declaration.idIndex).name();
    }
    return builder.tree.options.key();
  }

  private static @Nullable Object comparable(@Nullable Object key) {
    return key instanceof Integer number ? (Object) number.longValue() : key;
  }
}
