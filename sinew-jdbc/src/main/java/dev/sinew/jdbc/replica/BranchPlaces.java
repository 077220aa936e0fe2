package dev.sinew.jdbc.replica;

import dev.sinew.jdbc.document.DocumentNode;
import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.declaration.Types;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.ListBranch;
import dev.sinew.store.tree.MapBranch;
import dev.sinew.store.tree.ObjectBranch;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** What is declared for the places in a branch. */
final class BranchPlaces {
  private BranchPlaces() {}

  /** The index of an object's property, or -1 if this model has no such data. */
  static int indexOf(ObjectBranch object, @Nullable Object key) {
    Declaration.Member member = object.declaration.byName.get(key);
    return member != null && member.role() == Declaration.Role.GETTER ? member.index() : -1;
  }

  static Shape shapeAt(Branch branch, @Nullable Object key) {
    return branch instanceof ObjectBranch object
        ? object.shape.parts().get(indexOf(object, key))
        : branch.shape.element();
  }

  static Type keyType(Branch map) {
    return Types.argument(map.shape.type, 0);
  }

  static DocumentNode.Kind kindOf(Branch branch) {
    return branch instanceof ObjectBranch
        ? DocumentNode.Kind.OBJECT
        : branch instanceof ListBranch
            ? DocumentNode.Kind.LIST
            : branch instanceof MapBranch ? DocumentNode.Kind.MAP : DocumentNode.Kind.SET;
  }
}
