package dev.sinew.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.store.History;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;

/** The law: keys that are equal are one key in the database too, however they are spelt. */
class KeysTest extends SharedFixture {
  record Team(Set<String> members) {}

  interface League {
    Set<Set<String>> pairs();

    Map<Team, Integer> scores();

    SortedMap<BigDecimal, Integer> prices();
  }

  @Override
  String newDatabase() {
    return "jdbc:sqlite:" + folder.resolve("test.db");
  }

  private static void edit(League league, Random random) {
    List<String> names = new ArrayList<>(List.of("a", "b", "c" + random.nextInt(2)));
    Collections.shuffle(names, random);
    Set<String> members = new LinkedHashSet<>(names);
    BigDecimal price = BigDecimal.ONE.setScale(random.nextInt(3));
    switch (random.nextInt(6)) {
      case 0 -> league.pairs().add(members);
      case 1 -> league.pairs().remove(members);
      case 2 -> league.scores().put(new Team(members), random.nextInt());
      case 3 -> league.scores().remove(new Team(members));
      case 4 -> league.prices().put(price, random.nextInt());
      default -> league.prices().remove(price);
    }
  }

  @Test
  void randomEditsWithEqualKeysSurviveARestart() {
    Random random = new Random(1);
    JdbcOptions options = JdbcOptions.defaults().compactingAfter(1_000);
    List<Node<League>> nodes =
        List.of(asleep(node(League.class, options)), asleep(node(League.class, options)));
    History history = nodes.get(0).store().history(3);
    for (int step = 0; step < 200; step++) {
      Node<League> node = nodes.get(step / 25 % 2);
      switch (random.nextInt(8)) {
        case 0 -> history.undo();
        case 1 ->
            assertThatThrownBy(
                    () ->
                        node.shared()
                            .transaction(
                                () -> {
                                  edit(node.state(), random);
                                  edit(node.state(), random);
                                  throw new ArithmeticException();
                                }))
                .isInstanceOf(ArithmeticException.class);
        default -> edit(node.state(), random);
      }
      Node<League> restarted = node(League.class, options);
      node.shared().refresh();
      assertThat(restarted.store().data()).as("step %d", step).isEqualTo(node.store().data());
      restarted.shared().close();
    }
  }

  @Test
  void aSleeperTakesASortedKeyThatWasReplacedByItsTwin() {
    Node<League> writer = node(League.class, JdbcOptions.defaults());
    writer.state().prices().put(new BigDecimal("1.0"), 0);
    Node<League> sleeper = asleep(node(League.class, JdbcOptions.defaults()));
    writer.state().prices().clear();
    writer.state().prices().put(new BigDecimal("1.00"), 1);
    followerOf(sleeper).losePosition();

    assertThat(sleeper.fresh().prices()).hasToString("{1.00=1}");
  }
}
