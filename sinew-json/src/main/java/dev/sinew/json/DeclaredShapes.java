package dev.sinew.json;

import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Contents;
import org.jspecify.annotations.Nullable;

/** What is declared for the places in a container. */
final class DeclaredShapes {
  private DeclaredShapes() {}

  /** Returns the shape that contents have in a place, which may have left that open. */
  static Shape of(Contents contents, Shape place) {
    if (contents.kind == Shape.Kind.OBJECT) {
      return contents.type() == place.raw ? place : Shape.of(contents.type());
    }
    // The plain copy of a set of objects is a list.
    boolean isACopiedSet = contents.kind == Shape.Kind.LIST && place.kind == Shape.Kind.SET;
    return contents.kind == place.kind || isACopiedSet ? place : Shape.ANY;
  }

  static Shape at(Shape holder, int index) {
    return holder.kind == Shape.Kind.OBJECT ? holder.parts().get(index) : element(holder);
  }

  static Shape under(Shape holder, @Nullable Object key) {
    if (holder.kind != Shape.Kind.OBJECT) {
      return element(holder);
    }
    Declaration.Member member = Declaration.of(holder.raw).byName.get(String.valueOf(key));
    return member != null && member.role() == Declaration.Role.GETTER
        ? holder.parts().get(member.index())
        : Shape.ANY;
  }

  private static Shape element(Shape holder) {
    return holder.kind == Shape.Kind.ANY ? Shape.ANY : holder.element();
  }

  static boolean isUntyped(Shape place) {
    return place.raw == Object.class;
  }

  /** Whether the mapper spells all of what is in the place. A set's collections are not deep. */
  static boolean holdsAValue(Shape place, Shape.Kind holder) {
    return !isUntyped(place)
        && place.kind != Shape.Kind.OBJECT
        && (place.kind == Shape.Kind.VALUE
            || place.kind == Shape.Kind.SHALLOW
            || holder == Shape.Kind.SET);
  }
}
