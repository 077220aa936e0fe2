package dev.sinew.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Signal;
import dev.sinew.State;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FollowingTest extends StoreFixture {
  interface Board {
    List<Todo> open();

    void setOpen(List<Todo> open);

    Todo selected();

    void setSelected(Todo selected);
  }

  private final Board board = Store.of(Board.class).state();
  private final Todo a = todo(1, "a");
  private final Todo b = todo(2, "b");

  @Test
  void aListFollowsItsPropertyAndKeepsTheRowsThatStay() {
    board.open().add(a);
    List<String> runs = new ArrayList<>();
    List<String> titles =
        DerivedList.following(board::open)
            .map(
                todo -> {
                  runs.add(todo.title());
                  return todo.title();
                });
    logging(titles::toString);
    List<Todo> old = board.open();

    board.setOpen(List.of(b, a));
    old.clear();
    board.open().add(todo(3, "c"));
    rolledBack(
        () -> {
          board.setOpen(List.of());
          assertThat(titles).isEmpty();
        });
    board.setOpen(null);

    assertThat(log).containsExactly("[a]", "[b, a]", "[b, a, c]", "[]");
    assertThat(runs).containsExactly("a", "b", "c");
  }

  @Test
  void aStateFollowsTheSelectedObject() {
    State<String> title = Stores.following(board::selected, Todo::title);
    logging(title);
    assertThatThrownBy(() -> title.set("x"))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("no object");

    board.setSelected(a);
    board.setSelected(b);
    title.update(text -> text + "!");
    a.setTitle("unseen");

    assertThat(log).containsExactly(null, "a", "b", "b!");
  }

  @Test
  void aSumOfDecimalsEqualsTheStreamsScaleIncluded() {
    KeyedList<BigDecimal, BigDecimal> prices = KeyedList.of(price -> price);
    Signal<BigDecimal> sum = DerivedList.of(prices).sumDecimal(price -> price);
    logging(sum);
    Random random = new Random(2);
    for (int step = 0; step < 500; step++) {
      BigDecimal price = BigDecimal.valueOf(random.nextInt(5) - 2, random.nextInt(5) - 2);
      if (!prices.removeKey(price)) {
        prices.put(price);
      }
      assertThat(log.get(log.size() - 1))
          .isEqualTo(prices.stream().reduce(BigDecimal.ZERO, BigDecimal::add));
    }
  }
}
