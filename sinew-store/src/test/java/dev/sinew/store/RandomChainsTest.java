package dev.sinew.store;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.onCleanup;
import static dev.sinew.Signals.state;
import static dev.sinew.Signals.transaction;
import static dev.sinew.Signals.untracked;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.Graph;
import dev.sinew.ManualScheduler;
import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Random chains of operators under random edits, beside streams that recompute everything. */
class RandomChainsTest {
  interface Cell {
    int a();

    void setA(int a);

    int b();

    void setB(int b);
  }

  interface Sheet {
    List<Cell> cells();
  }

  /** A derived list, and the stream that it must equal. */
  private record Pair(DerivedList<Cell> list, Supplier<Stream<Cell>> twin) {}

  @Test
  @Tag("long")
  void chainsEqualTheirStreamsAndTheirChangesReplay() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 300); seed++) {
      Graph graph = Graph.create("seed " + seed);
      Random random = new Random(seed);
      try (Scope scope = graph.scope()) {
        scope.run(() -> new Program(random).run());
      } catch (RuntimeException | AssertionError failure) {
        throw new AssertionError("Seed " + seed, failure);
      }
    }
  }

  private static final class Program {
    final Random random;
    final State<Integer> shared = state(0);
    final State<Integer> offset = state(1);
    final State<Integer> limit = state(9);
    final List<Cell> base;
    final List<Cell> pool = new ArrayList<>();
    final boolean isKeyed;
    final List<Pair> pairs = new ArrayList<>();
    final List<Runnable> checks = new ArrayList<>();
    final List<Observation> observations = new ArrayList<>();

    Program(Random random) {
      this.random = random;
      int kind = random.nextInt(3);
      isKeyed = kind > 0;
      base = kind == 1 ? KeyedList.byIdentity() : Store.of(Sheet.class).state().cells();
      for (int left = random.nextBoolean() ? 12 : 120; left > 0; left--) {
        Cell cell = Store.create(Cell.class);
        cell.setA(random.nextInt(10));
        cell.setB(random.nextInt(10));
        pool.add(cell);
      }
      base.addAll(pool.subList(0, pool.size() / 2));
      List<Cell> start = kind == 2 ? KeyedList.following(() -> base, cell -> cell) : base;
      Supplier<List<Cell>> chosen = () -> shared.get() % 3 == 2 ? pool.subList(3, 9) : start;
      pairs.add(
          random.nextInt(4) == 0
              ? new Pair(DerivedList.following(chosen), () -> chosen.get().stream())
              : new Pair(DerivedList.of(start), base::stream));
      for (int left = 1 + random.nextInt(6); left > 0; left--) {
        pairs.add(extend(random.nextInt(4) == 0 ? any(pairs) : pairs.get(pairs.size() - 1)));
      }
      pairs.forEach(this::addChecks);
    }

    <T> T any(List<T> list) {
      return list.get(random.nextInt(list.size()));
    }

    Pair extend(Pair pair) {
      int n = 2 + random.nextInt(3);
      switch (random.nextInt(5)) {
        case 0 -> {
          Predicate<Cell> test = cell -> (cell.a() + (cell.b() > 4 ? shared.get() : 0)) % n != 0;
          return new Pair(pair.list.filter(test), () -> pair.twin.get().filter(test));
        }
        case 1 -> {
          UnaryOperator<Cell> other = cell -> cell.b() % n == 0 ? pool.get(cell.a()) : cell;
          return new Pair(pair.list.map(other), () -> pair.twin.get().map(other));
        }
        case 2 -> {
          return new Pair(
              pair.list.window(offset, limit),
              () -> pair.twin.get().skip(offset.get()).limit(limit.get()));
        }
        default -> {
          Comparator<Cell> first =
              Comparator.comparing(cell -> (shared.get() % 2 == 0 ? cell.a() : cell.b()) / (n - 1));
          Comparator<Cell> order =
              random.nextBoolean() ? first : first.reversed().thenComparing(Cell::b);
          return new Pair(pair.list.sorted(order), () -> pair.twin.get().sorted(order));
        }
      }
    }

    void addChecks(Pair pair) {
      DerivedList<Cell> list = pair.list;
      Supplier<Stream<Cell>> twin = pair.twin;
      expect(() -> new ArrayList<>(list), () -> twin.get().toList());
      observations.add(new Observation(() -> replaying(list, twin)));
      observations.add(new Observation(() -> countingScopes(list, twin)));
      Comparator<Cell> byB = Comparator.comparing(Cell::b);
      switch (random.nextInt(8)) {
        case 0 -> expect(list.sum(Cell::a), () -> twin.get().mapToLong(Cell::a).sum());
        case 1 -> expect(list.min(byB), () -> twin.get().min(byB));
        case 2 -> expect(list.max(byB), () -> twin.get().max(byB));
        case 3 ->
            expect(
                list.any(cell -> cell.a() == 9), () -> twin.get().anyMatch(cell -> cell.a() == 9));
        case 4 ->
            expect(list.all(cell -> cell.a() > 0), () -> twin.get().allMatch(cell -> cell.a() > 0));
        case 5 -> expect(list.count(), () -> (int) twin.get().count());
        default ->
            expect(
                () -> list.size() > 2 ? list.get(2) : null,
                () -> twin.get().skip(2).findFirst().orElse(null));
      }
      Function<Cell, Integer> key = cell -> (cell.a() + shared.get()) % 5;
      expect(
          nested(list.groupBy(key).map(group -> Map.entry(group.key(), group.items().sorted(byB)))),
          () ->
              twin
                  .get()
                  .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                  .entrySet()
                  .stream()
                  .map(
                      group ->
                          Map.entry(group.getKey(), group.getValue().stream().sorted(byB).toList()))
                  .toList());
    }

    static Supplier<Object> nested(List<Map.Entry<Integer, DerivedList<Cell>>> groups) {
      return () ->
          groups.stream()
              .map(group -> Map.entry(group.getKey(), List.copyOf(group.getValue())))
              .toList();
    }

    void expect(Supplier<?> actual, Supplier<?> expected) {
      checks.add(() -> assertThat(actual.get()).isEqualTo(expected.get()));
      observations.add(
          new Observation(
              () -> {
                List<Object> seen = new ArrayList<>();
                effect(
                    () -> {
                      seen.add(actual.get());
                      assertThat(seen.get(seen.size() - 1)).isEqualTo(untracked(expected));
                    });
                return () -> assertThat(seen.get(seen.size() - 1)).isEqualTo(expected.get());
              }));
    }

    Runnable replaying(DerivedList<Cell> list, Supplier<Stream<Cell>> twin) {
      List<Cell> copy = new ArrayList<>();
      ManualScheduler later = new ManualScheduler();
      Consumer<List<ListChange<Cell>>> replay =
          changes ->
              changes.forEach(
                  change -> {
                    if (change instanceof ListChange.Moved<Cell> moved) {
                      assertThat(copy.get(moved.from())).isSameAs(moved.item());
                    } else if (change instanceof ListChange.Replaced<Cell> replaced) {
                      assertThat(copy.get(replaced.index())).isSameAs(replaced.before());
                    } else if (change instanceof ListChange.Removed<Cell> removed) {
                      assertThat(copy.subList(removed.index(), copy.size()))
                          .startsWith(removed.items().toArray(Cell[]::new));
                    }
                    change.applyTo(copy);
                  });
      if (random.nextBoolean()) {
        list.onChange(replay);
      } else {
        list.onChange(later, replay);
      }
      return () -> {
        if (random.nextBoolean()) {
          later.runAll();
          assertThat(copy).isEqualTo(twin.get().toList());
        }
      };
    }

    Runnable countingScopes(DerivedList<Cell> list, Supplier<Stream<Cell>> twin) {
      List<Cell> open = new ArrayList<>();
      DerivedList<Cell> mapped =
          list.map(
              cell -> {
                open.add(cell);
                onCleanup(() -> open.remove(cell));
                return cell;
              });
      ListFixture.observe(mapped);
      checks.add(() -> assertThat(mapped).isEqualTo(twin.get().toList()));
      return () -> assertThat(open).containsExactlyInAnyOrderElementsOf(twin.get().toList());
    }

    void run() {
      for (int step = 0; step < 60; step++) {
        if (random.nextInt(3) == 0) {
          any(observations).toggle();
        }
        update(0);
        observations.forEach(observation -> observation.check.run());
        any(checks).run();
      }
      checks.forEach(Runnable::run);
    }

    void update(int depth) {
      Runnable several =
          () -> {
            for (int left = random.nextInt(6); left > 0; left--) {
              update(depth + 1);
              if (random.nextInt(3) == 0) {
                any(checks).run();
              }
            }
          };
      switch (random.nextInt(depth == 0 ? 5 : depth < 3 ? 20 : 1)) {
        case 1 -> batch(several);
        case 2 -> transaction(several);
        case 3 -> {
          List<Cell> before = List.copyOf(base);
          StoreFixture.rolledBack(several);
          assertThat(base).isEqualTo(before);
        }
        default -> edit();
      }
    }

    void edit() {
      Cell cell = any(pool);
      boolean mayAdd = !isKeyed || !base.contains(cell);
      int size = base.size();
      int index = random.nextInt(size + 1);
      switch (random.nextInt(16)) {
        case 0, 1, 2 -> base.addAll(index, mayAdd ? List.of(cell) : List.of());
        case 3 -> base.subList(index, Math.min(size, index + random.nextInt(5))).clear();
        case 4 -> {
          if (index < size && mayAdd) {
            base.set(index, cell);
          }
        }
        case 5 ->
            batch(
                () -> {
                  if (index < size) {
                    base.add(random.nextInt(size), base.remove(index));
                  }
                });
        case 6 -> base.sort(Comparator.comparing(random.nextBoolean() ? Cell::a : Cell::b));
        case 7 -> shared.set(random.nextInt(4));
        case 8 -> (random.nextBoolean() ? offset : limit).set(random.nextInt(pool.size() / 3));
        case 9 -> batch(() -> random.ints(5, 0, 10).forEach(a -> any(pool).setA(a)));
        case 10, 11, 12 -> cell.setA(random.nextInt(10));
        default -> cell.setB(random.nextInt(10));
      }
    }
  }

  /** Effects that come and go, and what must hold of them after each update. */
  private static final class Observation {
    final Supplier<Runnable> start;
    Runnable check = () -> {};
    Scope scope;

    Observation(Supplier<Runnable> start) {
      this.start = start;
    }

    void toggle() {
      if (scope == null) {
        scope = Signals.scope();
        check = scope.call(start);
      } else {
        scope.close();
        scope = null;
        check = () -> {};
      }
    }
  }
}
