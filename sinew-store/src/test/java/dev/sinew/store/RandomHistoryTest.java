package dev.sinew.store;

import static dev.sinew.Signals.batch;
import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.transaction;
import static dev.sinew.store.StoreFixture.rolledBack;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.Graph;
import dev.sinew.Scope;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Random actions on objects that are shared, moved, removed and put back. The naive twin of the
 * history is a list of full copies, and that of a derived list is a stream.
 */
class RandomHistoryTest {
  interface Part {
    int id();

    void id(int id);

    int weight();

    void weight(int weight);

    Part spare();

    void spare(Part spare);

    List<Part> parts();

    void parts(List<Part> parts);

    Set<Part> peers();

    Map<String, Part> slots();

    List<Integer> sizes();

    void sizes(List<Integer> sizes);

    Set<String> tags();

    Map<String, List<Integer>> series();
  }

  @Property(tries = 300, seed = "5")
  void undoRedoAReplicaAndDerivedListsAgreeWithTheDataAfterEveryAction(@ForAll long seed) {
    try (Scope scope = Graph.create("history").scope()) {
      scope.run(() -> new Program(new Random(seed)).run());
    }
  }

  private static final class Program {
    final Random random;
    final Store<Part> store = Store.of(Part.class);
    final Store<Part> replica = Store.of(Part.class);
    final Part root = store.state();

    /** Every object, whether it is in the data, has been, or is still loose. */
    final List<Part> pool = new ArrayList<>(List.of(root));

    final List<Runnable> checks = new ArrayList<>();
    final List<List<Change>> published = new ArrayList<>();
    final int limit;
    final History history;

    /** The data after each step, and which of them the store should show. */
    final List<Object> copies = new ArrayList<>();

    int current;
    boolean replacedAList;

    Program(Random random) {
      this.random = random;
      for (int id = 1, count = 3 + random.nextInt(4); id <= count; id++) {
        int given = id;
        pool.add(Store.create(Part.class, part -> part.id(given)));
      }
      for (int i = random.nextInt(25); i > 0; i--) {
        edit(anyPart());
      }
      Stores.reconcile(replica, store.data());
      store.onChange(published::add);
      limit = random.nextBoolean() ? 3 : 100;
      history = store.history(limit);
      copies.add(store.data());
      follow(root.parts());
    }

    void follow(List<Part> list) {
      Comparator<Part> lightest = Comparator.comparing(Part::weight);
      DerivedList<Part> all = DerivedList.of(list);
      expect(
          all.filter(part -> part.weight() != 0).sorted(lightest),
          () -> list.stream().filter(part -> part.weight() != 0).sorted(lightest));
      expect(all.map(Program::summary), () -> list.stream().map(Program::summary));
    }

    static String summary(Part part) {
      return part.sizes() + " " + part.tags() + (part.spare() == null ? "" : part.spare().weight());
    }

    void expect(DerivedList<?> derived, Supplier<Stream<?>> twin) {
      List<Object> seen = new ArrayList<>();
      Runnable look =
          () -> {
            seen.clear();
            seen.addAll(derived);
          };
      if (random.nextBoolean()) {
        effect(look);
      } else {
        checks.add(look);
      }
      checks.add(() -> assertThat(seen).isEqualTo(twin.get().toList()));
    }

    void run() {
      for (int i = 0; i < 40; i++) {
        switch (random.nextInt(8)) {
          case 0 -> IntStream.rangeClosed(0, random.nextInt(3)).forEach(unused -> undo());
          case 1 -> IntStream.rangeClosed(0, random.nextInt(3)).forEach(unused -> redo());
          default -> act();
        }
      }
      while (current > 0) {
        undo();
      }
      while (current < copies.size() - 1) {
        redo();
      }
    }

    void act() {
      replacedAList = false;
      switch (random.nextInt(6)) {
        case 0 -> batch(() -> edit(anyPart()));
        case 1 -> transaction(this::edits);
        case 2 -> batch(this::takeOutEditAndPutBack);
        case 3 -> rolledBack(random.nextBoolean() ? this::edits : history::undo);
        case 4 ->
            batch(
                () -> {
                  edits();
                  rolledBack(this::takeOutEditAndPutBack);
                  edits();
                });
        default -> batch(() -> changeAndChangeBack(anyPart()));
      }
      Object now = store.data();
      if (!now.equals(copies.get(current))) {
        copies.subList(current + 1, copies.size()).clear();
        copies.add(now);
        if (copies.size() > limit + 1) {
          copies.remove(0);
        }
        current = copies.size() - 1;
        if (random.nextBoolean()) {
          check();
          undo();
          redo();
        }
      } else if (replacedAList) {
        // A list that is both replaced and edited may be a step though its items are the same.
        history.clear();
        copies.clear();
        copies.add(now);
        current = 0;
      }
      check();
    }

    void undo() {
      assertThat(history.undo()).isEqualTo(current > 0);
      current = Math.max(0, current - 1);
      check();
    }

    void redo() {
      assertThat(history.redo()).isEqualTo(current < copies.size() - 1);
      current = Math.min(copies.size() - 1, current + 1);
      check();
    }

    void check() {
      published.forEach(changes -> Stores.apply(replica, changes));
      published.clear();
      assertThat((Object) store.data()).as("the data").isEqualTo(copies.get(current));
      assertThat((Object) replica.data()).as("the replica").isEqualTo(copies.get(current));
      assertThat(history.canUndo()).as("canUndo").isEqualTo(current > 0);
      assertThat(history.canRedo()).as("canRedo").isEqualTo(current < copies.size() - 1);
      checks.forEach(Runnable::run);
    }

    Part anyPart() {
      return random.nextInt(4) == 0 ? root : pool.get(random.nextInt(pool.size()));
    }

    void edits() {
      for (int i = random.nextInt(5); i >= 0; i--) {
        edit(anyPart());
      }
    }

    void takeOutEditAndPutBack() {
      Part holder = anyPart();
      if (holder.parts().isEmpty()) {
        return;
      }
      int index = random.nextInt(holder.parts().size());
      Part taken = holder.parts().remove(index);
      List<Part> inside = below(taken).toList();
      edit(inside.get(random.nextInt(inside.size())));
      Part home = random.nextBoolean() ? holder : anyPart();
      if (fits(home, taken)) {
        home.parts().add(Math.min(index, home.parts().size()), taken);
      }
    }

    void changeAndChangeBack(Part part) {
      int weight = part.weight();
      part.weight(7);
      part.weight(weight);
      if (part.tags().remove("k0")) {
        part.tags().add("k0");
      }
      Part held = part.slots().remove("k1");
      if (held != null) {
        part.slots().put("k1", held);
      }
      List<Integer> sizes = List.copyOf(part.sizes());
      part.sizes().clear();
      sizes.forEach(size -> part.sizes().add(size + 0)); // An equal number, in a new box.
    }

    void edit(Part part) {
      Part other = anyPart();
      boolean fits = fits(part, other);
      String key = "k" + random.nextInt(3);
      int number = 1000 * random.nextInt(3);
      List<Part> parts = part.parts();
      switch (random.nextInt(17)) {
        case 0, 1 -> part.weight(number);
        case 2 -> part.spare(fits ? other : null);
        case 3, 4, 5 -> {
          if (fits) {
            parts.add(random.nextInt(parts.size() + 1), other);
          }
        }
        case 6 -> parts.removeIf(each -> random.nextBoolean());
        case 7 -> parts.sort(Comparator.comparing(Part::weight));
        case 8 -> {
          if (!part.peers().remove(other) && fits) {
            part.peers().add(other);
          }
        }
        case 9 -> part.slots().compute(key, (unused, old) -> fits ? other : null);
        case 10 -> part.sizes().addAll(0, List.of(number, 1000));
        case 11 -> part.sizes().subList(0, Math.min(2, part.sizes().size())).clear();
        case 12 -> {
          if (!part.tags().remove(key)) {
            part.tags().add(key);
          }
        }
        case 13 -> part.series().computeIfAbsent(key, unused -> List.of()).add(0, number);
        case 14 -> {
          replacedAList = true;
          List<Integer> moved = part.series().remove(key);
          if (moved != null) {
            other.sizes(moved);
          }
        }
        case 15 -> {
          replacedAList = true;
          part.sizes(random.nextBoolean() ? other.sizes() : List.of(number));
        }
        default -> {
          if (fits && !part.equals(root)) {
            replacedAList = true;
            part.parts(List.of(other, other));
          }
        }
      }
    }

    /** A change in a cycle has one path, which is too few for a replica made of copies. */
    boolean fits(Part holder, Part child) {
      return !child.equals(root) && below(child).noneMatch(holder::equals);
    }

    static Stream<Part> below(Part top) {
      Stream<Part> children =
          Stream.of(top.parts(), top.peers(), top.slots().values()).flatMap(each -> each.stream());
      return Stream.concat(
          Stream.of(top),
          Stream.concat(children, Stream.of(top.spare()))
              .filter(Objects::nonNull)
              .distinct()
              .flatMap(Program::below));
    }
  }
}
