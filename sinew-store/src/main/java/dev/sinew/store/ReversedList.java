package dev.sinew.store;

import dev.sinew.internal.graph.Engine;
import dev.sinew.internal.graph.Node;
import dev.sinew.store.sequence.ListEditor;
import dev.sinew.store.sequence.ListSource;
import dev.sinew.store.sequence.SpliceLog;
import dev.sinew.store.sequence.TrackedList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A live list from its end to its start, for {@link LiveList#reversed}. The JDK's own view reads
 * the size before each write, which would make an effect that writes through it rerun for ever.
 */
final class ReversedList implements TrackedList, ListSource, ListEditor {
  final LiveList<?> forward;

  ReversedList(LiveList<?> forward) {
    this.forward = forward;
  }

  @Override
  public ListSource source() {
    return this;
  }

  @Override
  public <R extends @Nullable Object> R enter(Supplier<R> code) {
    return forward.sequence.<R>enter(code);
  }

  @Override
  public <R extends @Nullable Object> R read(Object part, Supplier<R> code) {
    if (!(part instanceof Integer index)) {
      return forward.sequence.<R>read(part, code);
    }
    // Which item an index means depends on the size, so that is tracked too.
    return this.<R>enter(
        () -> forward.sequence.<R>read(forward.offset + forward.size() - 1 - index, code));
  }

  @Override
  public Engine engine() {
    return forward.sequence.source().engine();
  }

  @Override
  public String name() {
    return forward.sequence.source().name();
  }

  @Override
  public List<Node> nodes() {
    return forward.sequence.source().nodes();
  }

  /** The log's indexes are those of the forward list, so no derived list may start from here. */
  @Override
  public SpliceLog.Place follow() {
    return forward.sequence.source().follow();
  }

  @Override
  public int size() {
    return forward.length();
  }

  @Override
  public List<@Nullable Object> slice(int from, int to) {
    return reversed(forward.stored(size() - to, size() - from));
  }

  @Override
  public boolean splice(int from, int to, List<@Nullable Object> added) {
    return forward.replace(size() - to, size() - from, reversed(added));
  }

  private static List<@Nullable Object> reversed(List<@Nullable Object> items) {
    List<@Nullable Object> copy = new ArrayList<>(items);
    Collections.reverse(copy);
    return copy;
  }

  @Override
  public <R extends @Nullable Object> R write(Supplier<R> code) {
    return forward.editable().<R>write(code);
  }

  @Override
  public <R extends @Nullable Object> R transact(Supplier<R> code) {
    return forward.editable().<R>transact(code);
  }

  @Override
  public @Nullable Object wrap(@Nullable Object value) {
    return forward.editable().wrap(value);
  }

  @Override
  public @Nullable Object replacing(@Nullable Object before, @Nullable Object now) {
    return forward.editable().replacing(before, now);
  }

  @Override
  public long changes() {
    return forward.editable().changes();
  }

  @Override
  public long structuralChanges() {
    return forward.editable().structuralChanges();
  }
}
