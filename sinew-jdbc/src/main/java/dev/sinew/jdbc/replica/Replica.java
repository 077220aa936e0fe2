package dev.sinew.jdbc.replica;

import static dev.sinew.internal.Arguments.givingNull;

import dev.sinew.internal.transaction.Transaction;
import dev.sinew.jdbc.document.Document;
import dev.sinew.jdbc.document.Operation;
import dev.sinew.json.values.ValueMapper;
import dev.sinew.store.transfer.ValueException;
import dev.sinew.store.tree.Branch;
import dev.sinew.store.tree.BranchPaths;
import dev.sinew.store.tree.Edit;
import dev.sinew.store.tree.InitialRecords;
import dev.sinew.store.tree.ListBranch;
import dev.sinew.store.tree.Stored;
import dev.sinew.store.tree.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One JVM's copy of a shared store. Each method is called inside the graph, and changes all or
 * nothing, unless it says otherwise.
 */
public final class Replica {
  private final Branch root;
  private final Tree tree;
  private final Identities ids;
  private final ValueCodec codec;

  /**
   * The edits that the open database transaction has yet to commit, and their operations by update.
   */
  private final List<Edit> edits = new ArrayList<>();

  private final List<List<Operation>> updates = new ArrayList<>();

  /** Null unless an action is running under the lock. */
  private @Nullable List<Operation> current;

  private long firstNewId;

  /** The classes of the initial data's values. */
  private final Map<String, Class<?>> examples = new ConcurrentHashMap<>();

  /**
   * Whether the first load is under way, whose edits are taken back if the store cannot be opened.
   */
  private boolean isOpening;

  /** The keys of the initial data that the database lacks. */
  private final List<Decoder.NewKey> newKeys = new ArrayList<>();

  public Replica(Branch root, ValueMapper values) {
    this.root = root;
    tree = root.tree;
    ids = new Identities(tree);
    codec = new ValueCodec(values, examples);
  }

  /** Looks over the initial data. */
  public void start() {
    isOpening = true;
    for (Branch branch : root.below(true)) {
      branch.keptId = 0;
      branch.forEach(
          (key, stored) -> {
            if (stored instanceof Stored.Live && Stored.isData(stored)) {
              throw new IllegalArgumentException(
                  "'"
                      + BranchPaths.name(branch, key)
                      + "' is a signal, which cannot be kept in a database. Give the store its value.");
            }
            for (Object value :
                Arrays.asList(
                    key,
                    stored instanceof Branch || Stored.isDerived(stored)
                        ? null
                        : Stored.expose(stored))) {
              if (value != null) {
                examples.putIfAbsent(
                    ValueMapper.classOf(value).getName(), ValueMapper.classOf(value));
              }
            }
          });
    }
  }

  /**
   * Takes its ids off the branches, for another replica to take over. A removed object that kept
   * its id would come back as whatever node has that id in the next database.
   */
  public void forgetIds() {
    ids.startOver(Document.ROOT);
  }

  /** The first id that no node has. It is used under the database's lock, from any thread. */
  public long nextId() {
    return ids.next;
  }

  /** Starts a database transaction. It needs no graph. */
  public void begin(long nextId) {
    ids.next = nextId;
    firstNewId = nextId;
  }

  /** The updates since {@link #begin}. It needs no graph. */
  public List<List<Operation>> uncommitted() {
    return updates;
  }

  /** It needs no graph. */
  public void committed() {
    isOpening = false;
    edits.clear();
    updates.clear();
  }

  /** Takes back what was not committed. The next thing read must be a whole document. */
  public void revert() {
    List<Edit> latestFirst = new ArrayList<>(edits);
    Collections.reverse(latestFirst);
    committed();
    ids.startOver(firstNewId);
    tree.editAs(
        Tree.Author.ROLLBACK, () -> latestFirst.forEach(edit -> tree.commit(edit.inverse())));
  }

  public boolean isRecording() {
    return current != null;
  }

  /** Runs an action, and adds its update to the uncommitted ones. */
  public <R extends @Nullable Object> R record(Supplier<R> action) {
    List<Operation> update = new ArrayList<>();
    current = update;
    try {
      R result = Transaction.run(tree.engine, action);
      ids.settle();
      if (!update.isEmpty()) {
        updates.add(update);
      }
      return result;
    } finally {
      current = null;
    }
  }

  /** Makes a user's edit. Returns false, having done nothing, if that needs the lock first. */
  public boolean commit(Edit edit, Runnable make) {
    Branch branch = edit.branch();
    List<Operation> update = current;
    if (tree.author != Tree.Author.USER) {
      noteLeaving(edit);
      make.run();
      keepForRevert(edit);
      if (edit instanceof Edit.Assignment) {
        newKeys.remove(new Decoder.NewKey(branch, edit.key()));
      }
    } else if (branch.keptId <= 0
        ? !tree.contains(branch)
        : update == null && !tree.contains(branch)) {
      if (branch.keptId != 0) {
        ids.diverged.add(Math.abs(branch.keptId));
      }
      make.run();
      keepForRevert(edit);
    } else if (update == null) {
      return false;
    } else {
      Transaction.run(
          tree.engine,
          givingNull(
              () -> {
                int before = update.size();
                tree.engine.onRollback(() -> update.subList(before, update.size()).clear());
                noteLeaving(edit);
                make.run();
                keepForRevert(edit);
                tree.engine.withoutTracking(
                    givingNull(() -> new Encoder(ids, codec, update, false).edit(edit)));
              }));
    }
    return true;
  }

  private void keepForRevert(Edit edit) {
    if (current != null || isOpening) {
      edits.add(edit);
      tree.engine.onRollback(() -> edits.remove(edits.size() - 1));
    }
  }

  private void noteLeaving(Edit edit) {
    if (edit instanceof ListBranch.ListEdit splice) {
      splice.removed().forEach(ids::noteLeaving);
    } else {
      ids.noteLeaving(((Edit.Assignment) edit).before());
    }
  }

  /** Makes another JVM's update. Returns false if it takes a whole document to catch up. */
  public boolean apply(List<Operation> update) {
    try {
      tree.editAs(
          Tree.Author.OTHER_JVM,
          () -> {
            new Decoder(tree, ids, codec, false).apply(update);
            ids.settle();
          });
      return true;
    } catch (Decoder.MissingNodeException missing) {
      return false;
    }
  }

  /**
   * Makes the store agree with a document, in place, and uses that up.
   *
   * @param migrations null if there are none to run on it first
   * @return whether the initial data has keys that the document lacks
   */
  public boolean load(
      Document document, long nextId, @Nullable Consumer<Map<String, Object>> migrations) {
    try {
      tree.editAs(
          Tree.Author.OTHER_JVM,
          () -> {
            ids.startOver(nextId);
            ids.next = nextId;
            ids.unknown =
                migrations == null
                    ? document
                    : PlainView.migrated(document, codec, ids, migrations);
            Decoder decoder = new Decoder(tree, ids, codec, migrations != null);
            decoder.load(root);
            ids.settle();
            ids.sweep();
            if (isOpening) {
              newKeys.addAll(decoder.newKeys);
            }
          });
    } catch (Decoder.MissingNodeException missing) {
      throw new ValueException(String.valueOf(missing.getMessage()));
    }
    return !newKeys.isEmpty();
  }

  /** Runs code that changes the initial data. */
  public void editFirst(Runnable code) {
    tree.editAs(
        Tree.Author.OTHER_JVM,
        () -> {
          tree.initialRecords = InitialRecords.of(root);
          code.run();
        });
  }

  /** The operations that give the database the initial data of properties that it still lacks. */
  public List<Operation> newKeys(long nextId) {
    List<Operation> additions = new ArrayList<>();
    ids.next = nextId;
    for (Decoder.NewKey key : newKeys) {
      if (key.branch().keptId > 0) {
        new Encoder(ids, codec, additions, true).add(key.branch(), key.key());
      }
    }
    newKeys.clear();
    return additions;
  }

  /** The definitions of all the data. */
  public List<Operation> definitions() {
    List<Operation> definitions = new ArrayList<>();
    newKeys.clear();
    ids.startOver(Long.MAX_VALUE);
    new Encoder(ids, codec, definitions, true).defineRoot(root);
    return definitions;
  }
}
