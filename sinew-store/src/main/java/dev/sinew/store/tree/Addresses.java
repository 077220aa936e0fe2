package dev.sinew.store.tree;

import dev.sinew.store.declaration.Declaration;
import dev.sinew.store.transfer.Container;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out {@link Container#id} and {@link Container#address}. */
final class Addresses {
  /** A longer way up may be a ring. */
  private static final int DEEPEST = 32;

  private Addresses() {}

  static @Nullable Object idOf(Branch branch) {
    String name = Objects.requireNonNullElse(branch.tree.options.key(), "id");
    if (branch instanceof ObjectBranch object) {
      for (Declaration.Property property : object.declaration.properties) {
        name = property.isId() ? property.name() : name;
      }
    } else if (!(branch instanceof MapBranch map && map.shape.raw == Object.class)) {
      return null;
    }
    Object stored = branch.at(name);
    return Stored.isValue(stored) ? Stored.expose(stored) : null;
  }

  static @Nullable List<@Nullable Object> of(Branch start) {
    List<@Nullable Object> steps = new ArrayList<>();
    Branch branch = start;
    for (int depth = 0; depth < DEEPEST; depth++) {
      Object id = idOf(branch);
      if (id != null) {
        steps.add(id);
      }
      List<Branch> parents = branch == branch.tree.root ? List.of() : branch.parents.list();
      if (parents.isEmpty()) {
        return steps;
      }
      // A property that also holds an item of a list is a selection, and says nothing about it.
      Branch parent =
          parents.stream()
              .filter(each -> !(each instanceof ObjectBranch))
              .findFirst()
              .orElse(parents.get(0));
      boolean isItem = parent instanceof ListBranch || parent instanceof SetBranch;
      if (id == null && (isItem || (parent instanceof ObjectBranch && branch.parents.isShared()))) {
        return null;
      } else if (!isItem) {
        steps.add(BranchPaths.keyIn(parent, branch));
      }
      branch = parent;
    }
    return null;
  }
}
