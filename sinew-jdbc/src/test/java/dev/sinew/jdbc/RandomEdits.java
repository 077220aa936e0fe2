package dev.sinew.jdbc;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.store.History;
import dev.sinew.store.Id;
import dev.sinew.store.Ref;
import dev.sinew.store.Store;
import dev.sinew.store.tree.Branch;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;

/** Edits of every kind, also of objects that have been removed, with rollbacks and undo. */
final class RandomEdits {
  interface Part {
    @Id
    int id();

    void setId(int id);

    String text();

    void setText(String text);

    Part next();

    void setNext(Part next);

    @Ref
    Optional<Part> friend();

    void setFriend(Optional<Part> friend);

    List<Integer> numbers();

    void setNumbers(List<Integer> numbers);
  }

  interface Special extends Part {
    SortedMap<LocalDate, BigDecimal> prices();
  }

  interface Root {
    List<Part> list();

    Set<Part> set();

    Map<Long, Part> map();

    Map<String, Object> any();
  }

  final SharedFixture.Node<Root> node;
  private final Random random;
  private final History history;
  private final List<Part> known = new ArrayList<>();

  RandomEdits(SharedFixture.Node<Root> node, Random random) {
    this.node = node;
    this.random = random;
    history = node.store().history(5);
  }

  void step() {
    switch (random.nextInt(10)) {
      case 0 -> history.undo();
      case 1 -> history.redo();
      case 2 ->
          node.shared()
              .transaction(
                  () -> {
                    edit();
                    int before = known.size();
                    assertThatThrownBy(
                            () ->
                                node.shared()
                                    .transaction(
                                        () -> {
                                          edit();
                                          edit();
                                          throw new ArithmeticException();
                                        }))
                        .isInstanceOf(ArithmeticException.class);
                    known.subList(before, known.size()).clear();
                    edit();
                  });
      default ->
          node.shared()
              .transaction(
                  () -> {
                    for (int left = 1 + random.nextInt(3); left > 0; left--) {
                      edit();
                    }
                  });
    }
  }

  private Part part() {
    List<Part> list = node.state().list();
    if (known.isEmpty() || random.nextInt(6) == 0) {
      Part made = random.nextBoolean() ? Store.create(Part.class) : Store.create(Special.class);
      made.setId(random.nextInt());
      known.add(made);
    } else if (!list.isEmpty() && random.nextBoolean()) {
      known.add(list.get(random.nextInt(list.size())));
    }
    return known.get(known.size() - 1 - random.nextInt(Math.min(8, known.size())));
  }

  private void edit() {
    Root root = node.state();
    Part part = part();
    switch (random.nextInt(14)) {
      case 0, 1 -> root.list().add(random.nextInt(root.list().size() + 1), part);
      case 2 -> root.list().removeIf(each -> random.nextInt(3) == 0);
      case 3 -> root.list().sort(Comparator.comparing(Part::id));
      case 4 -> {
        if (!root.set().remove(part)) {
          root.set().add(part);
        }
      }
      case 5 -> root.map().put((long) random.nextInt(4), part);
      case 6 -> {
        root.map().remove((long) random.nextInt(4));
        root.set().removeIf(each -> random.nextBoolean());
      }
      case 7 -> part.setText("t" + random.nextInt(9));
      case 8 -> part.setNext(random.nextBoolean() ? null : part());
      case 9 -> part.setFriend(random.nextBoolean() ? Optional.empty() : Optional.of(part()));
      case 10 -> part.numbers().add(random.nextInt(9));
      case 11 -> part.setNumbers(random.nextBoolean() ? List.of(1) : part().numbers());
      case 12 ->
          root.any()
              .put(
                  "k" + random.nextInt(3),
                  List.of(part, 5L, Set.of("x"), Map.of(1, List.of())).get(random.nextInt(4)));
      default -> {
        if (part instanceof Special special) {
          special
              .prices()
              .put(
                  LocalDate.ofEpochDay(random.nextInt(5)),
                  BigDecimal.valueOf(random.nextInt(99), 2));
        }
      }
    }
  }

  /**
   * All the data with its classes and its order, and a number for each container, so that sharing
   * shows.
   */
  static List<String> describe(Root root) {
    Branch top = Branch.of(root);
    return top.enter(
        () -> {
          List<Branch> all = top.below(true);
          List<String> lines = new ArrayList<>();
          for (Branch branch : all) {
            lines.add(branch.shape.raw.getSimpleName());
            branch.forEach(
                (key, stored) ->
                    lines.add(
                        (Branch.of(key) != null ? "" : key)
                            + "="
                            + (stored instanceof Branch child
                                ? "#" + all.indexOf(child)
                                : stored == null
                                    ? null
                                    : stored.getClass().getSimpleName() + stored)));
          }
          return lines;
        });
  }
}
