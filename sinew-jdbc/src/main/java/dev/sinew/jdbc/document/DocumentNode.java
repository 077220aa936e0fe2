package dev.sinew.jdbc.document;

import dev.sinew.store.transfer.ValueException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One object, list, map or set. Its values are JSON: a scalar, {@code {"ref": id}} for another
 * node, or {@code {"value": ...}} for any other value.
 */
public final class DocumentNode {
  public enum Kind {
    OBJECT,
    LIST,
    MAP,
    SET;

    private final String key = name().toLowerCase(Locale.ROOT);

    public String key() {
      return key;
    }
  }

  public static final String REF = "ref";
  public static final String VALUE = "value";
  public static final String TYPE = "type";

  public final Kind kind;

  /** Those of a list. */
  public final List<@Nullable Object> items = new ArrayList<>(0);

  /** Those of any other kind, in order. A set's elements are its values. */
  public final Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>(4);

  public DocumentNode(Kind kind) {
    this.kind = kind;
  }

  /** The node that a value refers to, or 0. */
  public static long refIn(@Nullable Object value) {
    return value instanceof Map<?, ?> map && map.get(REF) instanceof Number id ? id.longValue() : 0;
  }

  public Collection<@Nullable Object> values() {
    return kind == Kind.LIST ? items : entries.values();
  }

  /** Adds an item of a list or a set. */
  public void add(@Nullable Object value) {
    if (kind == Kind.LIST) {
      items.add(value);
    } else {
      entries.put(keyOf(value), value);
    }
  }

  /** Two models may name the type of a set's object differently. */
  private @Nullable Object keyOf(@Nullable Object key) {
    return kind == Kind.SET && refIn(key) != 0 ? List.of(refIn(key)) : key;
  }

  public void apply(Operation operation) {
    if (operation instanceof Operation.Splice splice
        && kind == Kind.LIST
        && splice.fits(items.size())) {
      items.subList(splice.at(), splice.at() + splice.removed()).clear();
      items.addAll(splice.at(), splice.added());
    } else if (operation instanceof Operation.Put put && kind != Kind.LIST) {
      entries.put(keyOf(put.key()), kind == Kind.SET ? put.key() : put.value());
    } else if (operation instanceof Operation.Remove remove && kind != Kind.LIST) {
      entries.remove(keyOf(remove.key()));
    } else {
      throw new ValueException("an operation does not fit the " + kind.key() + " that it is for.");
    }
  }

  Object toJson() {
    return switch (kind) {
      case OBJECT -> entries;
      case LIST, SET -> new ArrayList<>(values());
      case MAP ->
          entries.entrySet().stream()
              .map(entry -> Arrays.asList(entry.getKey(), entry.getValue()))
              .toList();
    };
  }

  static DocumentNode fromJson(Map<?, ?> definition) {
    for (Kind kind : Kind.values()) {
      Object contents = definition.get(kind.key());
      if (contents != null) {
        DocumentNode node = new DocumentNode(kind);
        switch (kind) {
          case OBJECT -> node.entries.putAll((Map<?, ?>) contents);
          case LIST, SET -> ((List<?>) contents).forEach(node::add);
          case MAP ->
              ((List<?>) contents)
                  .forEach(
                      pair -> node.entries.put(((List<?>) pair).get(0), ((List<?>) pair).get(1)));
        }
        return node;
      }
    }
    throw new ValueException("a node is of no known kind.");
  }
}
