package dev.sinew.store.list;

import static java.util.Objects.requireNonNull;

import dev.sinew.Signal;
import dev.sinew.internal.Identity;
import dev.sinew.internal.collection.Rope;
import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Node;
import dev.sinew.internal.graph.Traits;
import dev.sinew.internal.inspection.Tracer;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.Splice;
import dev.sinew.store.sequence.SpliceLog;
import dev.sinew.store.tree.Stored;
import dev.sinew.store.tree.TrackedData;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a keyed list, and its three reversible edits. It is used from inside the graph.
 */
public final class KeyedRows extends TrackedData {
  public static final String NAME = "keyed list";

  /** What can be read of one key. */
  public enum Facet {
    VALUE,
    ENTRY,
    PRESENCE
  }

  /** The key of a cell. An entry is one too, for its value even after it has left. */
  public record Lookup(Facet facet, Object key) {}

  public static final class Entry extends Rope.Node<Entry> {
    public final Object key;
    public Object value;
    private @Nullable Signal<Object> signal;

    public Entry(Object key, Object value) {
      this.key = key;
      this.value = value;
    }
  }

  private final Engine engine;
  public final Traits equality;
  public final Rope<Entry> entries = new Rope<>();
  public final Map<Object, Entry> byKey = new HashMap<>();
  long changes;
  long structuralChanges;

  /** What a reader must track first, to keep the entries current. */
  private final Runnable upkeep;

  /** False if a gate makes the edits, for a write that has been counted. */
  private final boolean editsAreWrites;

  public final Column values;
  private @Nullable Column signals;

  public KeyedRows(Engine engine, Runnable upkeep, boolean editsAreWrites, Traits equality) {
    this.equality = equality;
    this.engine = engine;
    this.upkeep = upkeep;
    this.editsAreWrites = editsAreWrites;
    values = new Column(upkeep, entry -> entry.value, null);
  }

  /** The values, for the code that edits them while they are being kept current. */
  public Column valuesWithoutUpkeep() {
    return new Column(() -> {}, values.part, values.log);
  }

  public Column signals() {
    if (signals == null) {
      signals = new Column(upkeep, this::signal, null);
    }
    return signals;
  }

  public Signal<Object> signal(Entry entry) {
    if (entry.signal == null) {
      entry.signal =
          ListSignal.<Object>of(
              values,
              "(item)",
              equality,
              () -> {
                upkeep.run();
                track(entry);
                return requireNonNull(Stored.expose(entry.value));
              });
    }
    return entry.signal;
  }

  public void link(int index, Entry entry) {
    write(entry, () -> insert(index, entry));
  }

  public void unlink(Entry entry) {
    write(entry, () -> remove(entry));
  }

  void assign(Entry entry, Object value) {
    write(entry, () -> replace(entry, value));
  }

  private void write(Entry entry, Runnable edit) {
    Tracer tracer = Tracer.of(engine);
    if (tracer != null && editsAreWrites) {
      tracer.edit(() -> labelOf(entry), edit);
    } else {
      edit.run();
    }
  }

  private void insert(int index, Entry entry) {
    entries.insertAfter(entries.before(index), entry);
    byKey.put(entry.key, entry);
    structuralChanges++;
    values.log.add(Splice.insertion(index, entry.value));
    if (signals != null) {
      signals.log.add(Splice.insertion(index, signal(entry)));
    }
    edited(entry, () -> remove(entry));
  }

  private void remove(Entry entry) {
    int index = entry.index();
    entries.remove(entry);
    byKey.remove(entry.key);
    structuralChanges++;
    values.log.add(Splice.removal(index, entry.value));
    if (signals != null) {
      signals.log.add(Splice.removal(index, signal(entry)));
    }
    edited(entry, () -> insert(Math.min(index, entries.size()), entry));
  }

  private void replace(Entry entry, Object value) {
    Object before = entry.value;
    entry.value = value;
    if (entry.isLinked()) {
      values.log.add(Splice.replacement(entry.index(), before, value));
    }
    edited(entry, () -> replace(entry, before));
  }

  private void edited(Entry entry, Runnable undo) {
    changes++;
    if (editsAreWrites) {
      engine.noteWrite();
    }
    if (isObserved()) {
      markStale(entry);
      for (Facet facet : Facet.values()) {
        markStale(new Lookup(facet, entry.key));
      }
    }
    // An undo is an edit too, but an enclosing transaction must not take it back.
    engine.onRollback(() -> engine.withoutJournal(undo));
  }

  @Override
  public Engine engine() {
    return engine;
  }

  @Override
  public @Nullable Object probe(@Nullable Object key) {
    if (!(key instanceof Lookup lookup)) {
      return ((Entry) requireNonNull(key)).value;
    }
    Entry entry = byKey.get(lookup.key);
    return switch (lookup.facet) {
      case VALUE -> entry == null ? null : entry.value;
      case ENTRY -> entry;
      case PRESENCE -> entry != null;
    };
  }

  @Override
  public boolean same(@Nullable Object key, @Nullable Object before, @Nullable Object now) {
    boolean isOfItems = !(key instanceof Lookup lookup) || lookup.facet == Facet.VALUE;
    return (isOfItems && before != null && now != null)
        ? equality.equal(Stored.expose(before), Stored.expose(now))
        : Objects.equals(before, now);
  }

  @Override
  public String labelOf(@Nullable Object key) {
    Object own = key instanceof Lookup lookup ? lookup.key : ((Entry) requireNonNull(key)).key;
    return NAME + "." + (own instanceof Identity ? "(item)" : own);
  }

  /** One thing of each entry, as a list. */
  public final class Column implements ListSource {
    public final Runnable upkeep;
    private final Function<Entry, @Nullable Object> part;
    private final TrackedLog log;

    private Column(
        Runnable upkeep, Function<Entry, @Nullable Object> part, @Nullable TrackedLog log) {
      this.upkeep = upkeep;
      this.part = part;
      this.log = log != null ? log : new TrackedLog(this);
    }

    @Override
    public boolean hasOwnEquality() {
      return !equality.equals(ListSignal.BY_VALUE);
    }

    @Override
    public Engine engine() {
      return engine;
    }

    @Override
    public List<Node> nodes() {
      return Stream.concat(log.nodes().stream(), KeyedRows.this.nodes().stream()).toList();
    }

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public SpliceLog.Place follow() {
      upkeep.run();
      return log.follow();
    }

    @Override
    public int size() {
      return entries.size();
    }

    @Override
    public List<@Nullable Object> slice(int from, int to) {
      return ListSource.slice(entries, from, to, part);
    }
  }
}
