package dev.sinew.jdbc.replica;

import dev.sinew.jdbc.document.DocumentNode;
import dev.sinew.jdbc.document.Operation;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.ValueException;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.BranchPaths;
import dev.sinew.store.tree.Edit;
import dev.sinew.store.tree.KeyedBranch;
import dev.sinew.store.tree.ListBranch;
import dev.sinew.store.tree.MapBranch;
import dev.sinew.store.tree.ObjectBranch;
import dev.sinew.store.tree.Parents;
import dev.sinew.store.tree.SetBranch;
import dev.sinew.store.tree.Stored;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns one edit, which has been made, into operations. What it brings into the data is defined
 * first.
 */
final class Encoder {
  private final Identities ids;
  private final ValueCodec codec;
  private final List<Operation> operations;
  private final Deque<Runnable> undefined = new ArrayDeque<>(2);

  /** In the order that they were met. */
  private final Set<Branch> defined = new LinkedHashSet<>();

  private final Set<Long> definedUnknown = new HashSet<>();

  /** Whether a map's computed entries are passed over, as those of the initial data are. */
  private final boolean skipsComputeds;

  Encoder(Identities ids, ValueCodec codec, List<Operation> operations, boolean skipsComputeds) {
    this.ids = ids;
    this.codec = codec;
    this.operations = operations;
    this.skipsComputeds = skipsComputeds;
  }

  void defineRoot(Branch root) {
    idOf(root);
    finish(null);
  }

  /** For a branch that is in the data. */
  void edit(Edit edit) {
    Branch branch = edit.branch();
    long id = branch.keptId;
    if (id <= 0) {
      // It is in a property that is new to the database, so each JVM has made an empty one of its
      // own.
      Parents.above(branch).stream().filter(branch.tree::contains).forEach(this::idOf);
      finish(null);
    } else if (edit instanceof ListBranch.ListEdit splice) {
      List<@Nullable Object> added = new ArrayList<>(splice.added().size());
      splice.added().forEach(item -> added.add(value(branch, splice.index() + added.size(), item)));
      finish(new Operation.Splice(id, splice.index(), splice.removed().size(), added));
    } else if (((Edit.Assignment) edit).after() == Stored.ABSENT) {
      if (Stored.isData(((Edit.Assignment) edit).before())) {
        finish(new Operation.Remove(id, keyAsLogged(branch, edit.key())));
        ids.keySpellings.forget(branch, edit.key());
      }
    } else if (edit instanceof KeyedBranch.Put put && put.isOutOfOrder()) {
      define(branch); // An undo puts an entry back in its old place.
      finish(null);
    } else if (Stored.isData(((Edit.Assignment) edit).before())) {
      put(branch, edit.key(), keyAsLogged(branch, edit.key()));
    } else {
      add(branch, edit.key());
    }
  }

  /** Logs what the branch has at a key that the database lacks. */
  void add(Branch branch, @Nullable Object key) {
    put(branch, key, newKey(branch, key));
  }

  private void put(Branch branch, @Nullable Object key, @Nullable Object keyJson) {
    Object value = branch instanceof SetBranch ? null : value(branch, key, branch.at(key));
    finish(new Operation.Put(branch.keptId, keyJson, value));
  }

  private void finish(@Nullable Operation own) {
    while (!undefined.isEmpty()) {
      undefined.remove().run();
    }
    // What had no id may sit in a property that the database lacks.
    for (Branch branch : defined) {
      for (Branch parent : branch.parents.list()) {
        if (parent instanceof ObjectBranch && parent.keptId > 0 && !defined.contains(parent)) {
          parent.forEach(
              (key, stored) -> {
                if (stored == branch
                    && !(own instanceof Operation.Put put
                        && put.id() == parent.keptId
                        && Objects.equals(put.key(), key))) {
                  operations.add(new Operation.Put(parent.keptId, key, value(parent, key, stored)));
                }
              });
        }
      }
    }
    if (own != null) {
      operations.add(own);
    }
  }

  private long idOf(Branch branch) {
    if (branch.keptId <= 0) {
      long id = branch.keptId < 0 ? -branch.keptId : ids.next++;
      ids.set(branch, id);
      if (ids.diverged.remove(id)) {
        branch.engine().onRollback(() -> ids.diverged.add(id));
      }
      defined.add(branch);
      undefined.add(() -> define(branch));
    }
    return branch.keptId;
  }

  private void define(Branch branch) {
    DocumentNode node = new DocumentNode(BranchPlaces.kindOf(branch));
    branch.forEach(
        (key, stored) -> {
          if (branch instanceof ListBranch) {
            node.add(value(branch, key, stored));
          } else if (branch instanceof SetBranch) {
            node.add(newKey(branch, key));
          } else if (!Stored.isDerived(stored)
              || !(skipsComputeds || ((MapBranch) branch).initialKeys.contains(key))) {
            node.entries.put(newKey(branch, key), value(branch, key, stored));
          }
        });
    Map<@Nullable Object, @Nullable Object> unknown = ids.unknownProperties.get(branch.keptId);
    if (unknown != null) {
      node.entries.putAll(unknown);
      unknown.values().forEach(this::defineUnknown);
    }
    operations.add(new Operation.Define(branch.keptId, node));
  }

  private void defineUnknown(@Nullable Object value) {
    long id = DocumentNode.refIn(value);
    Branch branch = id == 0 ? null : ids.find(id);
    DocumentNode node = ids.unknown.nodes.get(id);
    if (branch != null) {
      idOf(branch);
      ids.noteLeaving(branch); // This model cannot tell how long it stays in the data.
    } else if (node != null && definedUnknown.add(id)) {
      operations.add(new Operation.Define(id, node));
      undefined.add(() -> node.values().forEach(this::defineUnknown));
    } else if (node == null && id != 0) {
      throw new IllegalStateException(
          "This object has data from a newer model, some of which is gone. Make a new object instead of putting it back.");
    }
  }

  private @Nullable Object keyAsLogged(Branch branch, @Nullable Object key) {
    Object logged = ids.keySpellings.of(branch, key);
    return logged != null ? logged : key(branch, key);
  }

  private @Nullable Object newKey(Branch branch, @Nullable Object key) {
    Object json =
        branch instanceof SetBranch ? value(branch, key, branch.at(key)) : key(branch, key);
    ids.keySpellings.note(branch, key, json);
    return json;
  }

  private @Nullable Object key(Branch branch, @Nullable Object key) {
    if (branch instanceof ObjectBranch) {
      return key;
    }
    return branch instanceof SetBranch
        ? value(branch, key, Branch.of(key) instanceof ObjectBranch object ? object : key)
        : located(branch, "(key)", () -> codec.write(key, BranchPlaces.keyType(branch)));
  }

  private @Nullable Object value(Branch holder, @Nullable Object key, @Nullable Object stored) {
    Shape place = BranchPlaces.shapeAt(holder, key);
    return located(
        holder,
        holder instanceof SetBranch ? "(member)" : key,
        () -> {
          if (stored instanceof Branch branch) {
            return reference(branch, place);
          }
          return stored != null && place.kind == Shape.Kind.OBJECT
              ? implementation(stored)
              : codec.write(stored, place.type);
        });
  }

  /** A record or an enum may stand where a store's interface is declared. */
  private @Nullable Object implementation(Object stored) {
    return codec.write(stored, Object.class);
  }

  private Object reference(Branch branch, Shape place) {
    if (!(branch instanceof ObjectBranch)
        && place.raw != branch.shape.raw
        && (place.kind == Shape.Kind.ANY || branch.shape.kind == Shape.Kind.ANY)) {
      throw new ValueException(
          "one collection cannot be in both a typed and an untyped place. Put a copy of it here.");
    }
    long id = idOf(branch);
    String type = ids.unknownTypes.get(id);
    if (type == null && branch instanceof ObjectBranch && branch.shape.raw != place.raw) {
      type = branch.shape.raw.getName();
    }
    if (type == null) {
      return Map.of(DocumentNode.REF, id);
    }
    Map<String, Object> json = new LinkedHashMap<>(Map.of(DocumentNode.REF, id));
    json.put(DocumentNode.TYPE, type);
    return json;
  }

  private static @Nullable Object located(
      Branch holder, @Nullable Object key, Supplier<@Nullable Object> spelling) {
    try {
      return spelling.get();
    } catch (ValueException refusal) {
      throw new IllegalArgumentException(
          "'"
              + BranchPaths.name(holder, key)
              + "' cannot be kept in the database: "
              + refusal.problem(),
          refusal);
    }
  }
}
