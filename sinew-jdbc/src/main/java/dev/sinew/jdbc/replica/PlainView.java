package dev.sinew.jdbc.replica;

import static java.util.Objects.requireNonNull;

import dev.sinew.jdbc.document.Document;
import dev.sinew.jdbc.document.DocumentNode;
import dev.sinew.store.tree.ValueWrapper;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Shows a document to migrations as plain maps and lists, and makes a document of what they leave.
 */
final class PlainView {
  private record Origin(long id, DocumentNode.Kind kind, @Nullable Object type) {}

  /** An untyped place's value that is shown as a map or a collection, and a second copy of that. */
  private record Shown(Object json, Object original) {}

  private final Document document;
  private final ValueCodec codec;
  private final Map<Long, Object> containers = new HashMap<>();
  private final IdentityHashMap<Object, Origin> origins = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Shown> values = new IdentityHashMap<>();
  private final Deque<Runnable> unfilled = new ArrayDeque<>();
  private long nextId;

  private PlainView(Document document, ValueCodec codec, long nextId) {
    this.document = document;
    this.codec = codec;
    this.nextId = nextId;
  }

  /** What a reference leads to, for a place that keeps it as one value. */
  static Object plain(Document document, @Nullable Object reference, ValueCodec codec) {
    PlainView view = new PlainView(document, codec, 0);
    Object plain = requireNonNull(view.show(reference));
    view.drain();
    return plain;
  }

  /** A container that a migration keeps or moves has the same id afterwards. */
  @SuppressWarnings("unchecked") // The root is an object, or a map with strings for keys.
  static Document migrated(
      Document document,
      ValueCodec codec,
      Identities ids,
      Consumer<Map<String, Object>> migrations) {
    PlainView view = new PlainView(document, codec, ids.next);
    Object root = requireNonNull(view.show(Map.of(DocumentNode.REF, Document.ROOT)));
    view.drain();
    migrations.accept((Map<String, Object>) root);
    Document result = new Document();
    view.take(root, result);
    view.drain();
    ids.next = view.nextId;
    return result;
  }

  private void drain() {
    while (!unfilled.isEmpty()) {
      unfilled.remove().run();
    }
  }

  private @Nullable Object show(@Nullable Object json) {
    long id = DocumentNode.refIn(json);
    if (id == 0) {
      return showValue(json);
    }
    DocumentNode node = document.nodes.get(id);
    if (node == null) {
      throw new Decoder.MissingNodeException(id);
    }
    if (!containers.containsKey(id)) {
      Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
      List<@Nullable Object> list = new ArrayList<>();
      boolean hasKeys = node.kind == DocumentNode.Kind.OBJECT || node.kind == DocumentNode.Kind.MAP;
      containers.put(id, hasKeys ? map : list);
      unfilled.add(
          hasKeys
              ? () -> node.entries.forEach((key, value) -> map.put(show(key), show(value)))
              : () -> node.values().forEach(value -> list.add(show(value))));
    }
    Object container = containers.get(id);
    origins.merge(
        container,
        new Origin(id, node.kind, ((Map<?, ?>) requireNonNull(json)).get(DocumentNode.TYPE)),
        (known, other) -> known.type != null ? known : other);
    return container;
  }

  private @Nullable Object showValue(@Nullable Object json) {
    Object value = codec.readWithoutModel(json);
    if (ValueCodec.namesType(json) && (value instanceof Map || value instanceof Collection)) {
      values.put(
          value, new Shown(requireNonNull(json), requireNonNull(codec.readWithoutModel(json))));
    }
    return value;
  }

  /** Such a value keeps its JSON. As a node, it would lose its type, or stop being shallow. */
  private boolean isUntouchedValue(@Nullable Object plain) {
    return values.containsKey(plain) && values.get(plain).original.equals(plain);
  }

  private @Nullable Object takeValue(@Nullable Object plain) {
    return isUntouchedValue(plain)
        ? requireNonNull(values.get(plain)).json
        : codec.write(plain, Object.class);
  }

  private @Nullable Object take(@Nullable Object plain, Document result) {
    if (!(plain instanceof Map || plain instanceof Collection) || isUntouchedValue(plain)) {
      return takeValue(plain);
    }
    DocumentNode.Kind kind =
        plain instanceof Map
            ? DocumentNode.Kind.MAP
            : plain instanceof Set ? DocumentNode.Kind.SET : DocumentNode.Kind.LIST;
    Origin origin =
        ValueWrapper.isEmptyConstant(plain)
            ? new Origin(nextId++, kind, null)
            : origins.computeIfAbsent(plain, unused -> new Origin(nextId++, kind, null));
    if (!result.nodes.containsKey(origin.id)) {
      DocumentNode node = new DocumentNode(origin.kind);
      result.nodes.put(origin.id, node);
      unfilled.add(
          plain instanceof Map<?, ?> map
              ? () ->
                  map.forEach((key, value) -> node.entries.put(takeValue(key), take(value, result)))
              : () -> ((Collection<?>) plain).forEach(value -> node.add(take(value, result))));
    }
    return origin.type == null
        ? Map.of(DocumentNode.REF, origin.id)
        : Map.of(DocumentNode.REF, origin.id, DocumentNode.TYPE, origin.type);
  }
}
