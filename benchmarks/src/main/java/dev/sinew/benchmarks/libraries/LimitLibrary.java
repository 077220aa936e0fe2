package dev.sinew.benchmarks.libraries;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * No library, but the least that one could do: it calls the workload's functions in an order that
 * is known beforehand, and skips those whose sources are unchanged. It has no lock, tracking or
 * laziness.
 */
final class LimitLibrary implements Library {
  private static final class Node<T> implements Supplier<T> {
    final int position;
    final Supplier<T> function;
    final Node<?>[] sources;
    final List<Node<?>> observers = new ArrayList<>();
    T value;
    long changedAt;
    Node<?> @Nullable [] below;

    Node(int position, Supplier<T> function, Supplier<?>... sources) {
      this.position = position;
      this.function = function;
      this.sources = Stream.of(sources).toArray(Node<?>[]::new);
      value = function.get();
    }

    @Override
    public T get() {
      return value;
    }

    void update(long clock) {
      for (Node<?> source : sources) {
        if (source.changedAt == clock) {
          set(function.get(), clock);
          return;
        }
      }
    }

    void set(T next, long clock) {
      if (!Objects.equals(value, next)) {
        value = next;
        changedAt = clock;
      }
    }
  }

  private final List<Node<?>> batched = new ArrayList<>();
  private boolean isInBatch;
  private long clock = 1;
  private int count;

  @Override
  public Cell state(int initial) {
    Node<Integer> state = new Node<>(count++, () -> initial);
    return new Cell(
        state,
        next -> {
          state.set(next, clock);
          if (isInBatch) {
            batched.add(state);
          } else {
            run(state.below != null ? state.below : plan(state, List.of(state)));
          }
        });
  }

  /** The first state keeps the plan. A workload's batches always write the same states. */
  private static Node<?>[] plan(Node<?> first, List<Node<?>> states) {
    List<Node<?>> reached = new ArrayList<>(states);
    Set<Node<?>> seen = new HashSet<>(states);
    for (int i = 0; i < reached.size(); i++) {
      reached.get(i).observers.stream().filter(seen::add).forEach(reached::add);
    }
    first.below =
        reached.stream()
            .skip(states.size())
            .sorted(Comparator.comparingInt(node -> node.position))
            .toArray(Node<?>[]::new);
    return first.below;
  }

  private void run(Node<?>[] order) {
    for (Node<?> node : order) {
      node.update(clock);
    }
    clock++;
  }

  @Override
  public <T> Supplier<T> computedObject(Supplier<T> function, Supplier<?>... sources) {
    Node<T> node = new Node<>(count++, function, sources);
    Stream.of(node.sources).forEach(source -> source.observers.add(node));
    return node;
  }

  @Override
  public Object effect(Runnable body, Supplier<?>... sources) {
    return computedObject(
        () -> {
          body.run();
          return true;
        },
        sources);
  }

  @Override
  public void close(Object effect) {
    throw new UnsupportedOperationException("The limit is measured for updates alone.");
  }

  @Override
  public void batch(Runnable writes) {
    isInBatch = true;
    writes.run();
    isInBatch = false;
    Node<?> first = batched.get(0);
    run(first.below != null ? first.below : plan(first, batched));
    batched.clear();
  }
}
