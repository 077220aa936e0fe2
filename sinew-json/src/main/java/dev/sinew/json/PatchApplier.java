package dev.sinew.json;

import dev.sinew.store.Change;
import dev.sinew.store.ReconcileOptions;
import dev.sinew.store.StoreDataException;
import dev.sinew.store.Stores;
import dev.sinew.store.declaration.Shape;
import dev.sinew.store.transfer.Container;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * JSON Patch, as in RFC 6902. Each operation becomes changes only when those before it have been
 * made.
 */
final class PatchApplier implements Iterator<Change> {
  private static final String SOURCE = "JSON Patch";

  private final Object part;
  private final JsonOptions options;
  private final ReconcileOptions reconciling;
  private final TextParser parsing;
  private final List<?> operations;
  private final Queue<Change> ready = new ArrayDeque<>();
  private int current = -1;

  private PatchApplier(Object part, String patch, JsonOptions options) {
    this.part = part;
    this.options = options;
    reconciling = options.forReconciling(false);
    options.limit.require(SOURCE, patch.length());
    parsing = new TextParser(SOURCE, patch);
    if (!(parsing.parse() instanceof List<?> list)) {
      throw parsing.faultAt(
          List.of(), "a patch is an array of operations. Put [ and ] around it.", null);
    }
    operations = list;
  }

  static void apply(Object part, String patch, JsonOptions options) {
    PatchApplier patching =
        SizeLimit.withinTheHeap(SOURCE, () -> new PatchApplier(part, patch, options));
    try {
      Stores.apply(part, () -> patching, patching.reconciling);
    } catch (StoreDataException e) {
      throw patching.fault(e.path(), e.problem(), e);
    }
  }

  /** Returns what the store has at the path, as its own JSON has it. */
  private @Nullable Object dataAt(List<String> path) {
    Object value = Stores.at(part, path, reconciling);
    Container live = Container.of(value);
    Shape holder = holderOf(path);
    Shape place = path.isEmpty() && live != null ? live.shape() : placeOf(holder, path);
    String text =
        live != null && !DeclaredShapes.holdsAValue(place, holder.kind)
            ? JsonText.compact(
                live, place.kind == Shape.Kind.OBJECT ? place : live.shape(), options.values)
            : JsonText.of(
                options.values.writer(),
                out ->
                    JsonText.locating(
                        JsonText.SOURCE,
                        new StoreWriter(out, options.values, null, null),
                        writing -> writing.write(value, place, holder.kind, InitialShape.NONE)));
    return new TextParser(SOURCE, text).parse();
  }

  private Shape holderOf(List<String> path) {
    Container holder =
        path.isEmpty()
            ? null
            : Container.of(Stores.at(part, path.subList(0, path.size() - 1), reconciling));
    return holder == null ? Shape.ANY : holder.shape();
  }

  private static Shape placeOf(Shape holder, List<String> path) {
    return holder.kind == Shape.Kind.OBJECT
        ? DeclaredShapes.under(
            holder, PropertyKeys.of(holder.raw).propertyOf(path.get(path.size() - 1)))
        : DeclaredShapes.under(holder, null);
  }

  @Override
  public boolean hasNext() {
    while (ready.isEmpty() && current + 1 < operations.size()) {
      translate(operations.get(++current));
    }
    return !ready.isEmpty();
  }

  @Override
  public Change next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }

  private void translate(@Nullable Object given) {
    if (!(given instanceof Map<?, ?> operation)) {
      throw fault(List.of(), "this is not an object with an op and a path.", null);
    }
    List<String> path = pointer(operation, "path");
    switch (String.valueOf(operation.get("op"))) {
      case "add" -> queue(Change.Kind.ADD, path, value(operation, path));
      case "replace" -> queue(Change.Kind.REPLACE, path, value(operation, path));
      case "remove" -> queue(Change.Kind.REMOVE, path, null);
      case "copy" -> {
        Object value = Stores.at(part, pointer(operation, "from"), reconciling);
        queue(
            Change.Kind.ADD,
            path,
            value != null && Stores.isLive(value) ? Stores.data(value) : value);
      }
      case "move" -> move(pointer(operation, "from"), path);
      case "test" -> {
        if (!sameJson(dataAt(path), value(operation, path))) {
          throw fault(path, "the test failed: the store has another value.", null);
        }
      }
      default ->
          throw fault(path, "the op must be add, remove, replace, move, copy or test.", null);
    }
  }

  /** Applies a "move" operation. The live value moves, so an object keeps its identity. */
  private void move(List<String> from, List<String> path) {
    Object value = Stores.at(part, from, reconciling);
    if (path.size() > from.size() && path.subList(0, from.size()).equals(from)) {
      throw fault(path, "a value cannot be moved into itself.", null);
    }
    if (!from.equals(path)) {
      queue(Change.Kind.REMOVE, from, null);
      queue(Change.Kind.ADD, path, value);
    }
  }

  private void queue(Change.Kind kind, List<String> path, @Nullable Object value) {
    ready.add(new Change(kind, Collections.unmodifiableList(path), null, value));
  }

  private List<String> pointer(Map<?, ?> operation, String member) {
    List<String> steps = operation.get(member) instanceof String text ? Pointers.parse(text) : null;
    if (steps == null) {
      throw fault(
          List.of(), "'" + member + "' must be a JSON Pointer, such as \"/items/0\".", null);
    }
    return steps;
  }

  private @Nullable Object value(Map<?, ?> operation, List<String> path) {
    if (!operation.containsKey("value")) {
      throw fault(path, "'value' is missing.", null);
    }
    return operation.get("value");
  }

  /**
   * Compares two values as a "test" operation does. Numbers are equal by value, and the order of
   * keys does not matter.
   */
  private static boolean sameJson(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Number a && right instanceof Number b) {
      return new BigDecimal(a.toString()).compareTo(new BigDecimal(b.toString())) == 0;
    } else if (left instanceof List<?> a && right instanceof List<?> b) {
      return a.size() == b.size()
          && IntStream.range(0, a.size()).allMatch(i -> sameJson(a.get(i), b.get(i)));
    } else if (left instanceof Map<?, ?> a && right instanceof Map<?, ?> b) {
      return a.keySet().equals(b.keySet())
          && a.keySet().stream().allMatch(key -> sameJson(a.get(key), b.get(key)));
    }
    return Objects.equals(left, right);
  }

  private StoreJsonException fault(List<String> path, String problem, @Nullable Throwable cause) {
    int line = parsing.lineOf(List.of(String.valueOf(current)));
    return new StoreJsonException(
        SOURCE, line, Pointers.format(path), "operation " + (current + 1) + ": " + problem, cause);
  }
}
