package dev.sinew.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The law: copying into beans keeps each bean whose id is still there, or changes nothing. */
class EntitiesTest {
  interface User {
    @Id
    int id();

    String name();

    void setName(String name);
  }

  interface Card {
    @Id
    int id();

    @Ref
    User assignee();

    void setAssignee(User assignee);

    @Ref
    Board board();

    void setBoard(Board board);
  }

  interface Board {
    @Id
    int id();

    List<Card> done();

    List<Card> open();

    List<User> users();
  }

  public static final class UserEntity {
    public int id;
    public String name;

    @Override
    public boolean equals(Object other) {
      return other instanceof UserEntity user && Objects.equals(name, user.name);
    }

    @Override
    public int hashCode() {
      return Objects.hashCode(name);
    }
  }

  public static final class CardEntity {
    public int id;
    public UserEntity assignee;
    public BoardEntity board;
  }

  public static class BoardEntity {
    public int id;
    public final List<CardEntity> done = new ArrayList<>();
    public final List<CardEntity> open = new ArrayList<>();
    public final List<UserEntity> users = new ArrayList<>();
  }

  private static UserEntity user(int id, String name) {
    UserEntity user = new UserEntity();
    user.id = id;
    user.name = name;
    return user;
  }

  private static <T> T formOf(Class<T> type, Object entity) {
    return Store.of(type, empty -> Stores.reconcile(empty, entity)).state();
  }

  @Test
  @SuppressWarnings("ReferenceEquality") // The very beans must be kept.
  void movedItemsAndChangedReferencesKeepTheirBeans() {
    BoardEntity entity = new BoardEntity() {}; // A subclass, as an entity manager's proxy is.
    for (int id = 0; id < 4; id++) {
      entity.users.add(user(id, "u" + id));
      CardEntity card = new CardEntity();
      card.id = id;
      card.board = entity;
      entity.open.add(card);
    }
    List<UserEntity> users = List.copyOf(entity.users);
    List<CardEntity> cards = List.copyOf(entity.open);
    Board board = formOf(Board.class, entity);
    Random random = new Random(5);

    for (int round = 0; round < 100; round++) {
      List<Card> from = random.nextBoolean() ? board.open() : board.done();
      if (!from.isEmpty()) {
        Card card = from.remove(random.nextInt(from.size()));
        (random.nextBoolean() ? board.open() : board.done()).add(0, card);
        card.setAssignee(board.users().get(random.nextInt(4)));
        card.assignee().setName("n" + round);
      }
      Stores.copyInto(board, entity);

      assertThat(formOf(Board.class, entity)).hasToString(board.toString());
      assertThat(entity.users).allMatch(user -> user == users.get(user.id));
      assertThat(Stream.concat(entity.open.stream(), entity.done.stream()))
          .allMatch(card -> card == cards.get(card.id) && card.board == entity)
          .allMatch(card -> card.assignee == null || card.assignee == users.get(card.assignee.id));
    }
  }

  interface Member {
    @Id
    int id();

    Club club();
  }

  interface Club {
    List<Member> members();
  }

  public static class ClubEntity {
    public List<MemberEntity> members = new ArrayList<>();
  }

  public static final class MemberEntity {
    public int id;
    public ClubEntity club;
  }

  @Test
  void aLinkBackLeadsToTheSameBeanThoughThatIsOfASubclass() {
    ClubEntity entity = new ClubEntity() {};
    entity.members.add(new MemberEntity());
    entity.members.get(0).club = entity;

    Stores.copyInto(formOf(Club.class, entity), entity);

    assertThat(entity.members.get(0).club).isSameAs(entity);
  }

  interface Shifts {
    List<User> early();

    List<User> late();
  }

  public static final class ShiftsEntity {
    public List<UserEntity> early = new ArrayList<>();
    public List<UserEntity> late = new ArrayList<>();
  }

  @Test
  void anIdThatAnotherListStillHasDoesNotTakeThatListsBean() {
    ShiftsEntity entity = new ShiftsEntity();
    UserEntity ada = user(1, "Ada");
    entity.late.add(ada);
    Shifts shifts = formOf(Shifts.class, entity);
    Stores.reconcile(shifts.early(), List.of(user(1, "Grace")));

    Stores.copyInto(shifts, entity);

    assertThat(entity.late.get(0)).isSameAs(ada);
    assertThat(List.of(ada.name, entity.early.get(0).name)).containsExactly("Ada", "Grace");
  }

  interface Team {
    Set<User> members();

    int size();

    void setSize(int size);

    Set<String> tags();
  }

  public static final class TeamEntity {
    public Set<UserEntity> members = new HashSet<>(Set.of(user(1, "Ada"), user(2, "Grace")));
    public Set<String> tags = new HashSet<>(Set.of("a", "b"));
    private int size;

    public int getSize() {
      return size;
    }

    public void setSize(int size) {
      if (size < 0) {
        throw new IllegalArgumentException("negative");
      }
      this.size = size;
    }
  }

  private final TeamEntity entity = new TeamEntity();
  private final Team team = formOf(Team.class, entity);

  private void rename(int id, String name) {
    team.members().stream().filter(user -> user.id() == id).forEach(user -> user.setName(name));
  }

  @Test
  void aSetFindsItemsWhoseHashCodesWereEditedAndTakesANameThatWasFreed() {
    rename(1, "Joan");
    Stores.copyInto(team, entity);
    assertThat(entity.members.contains(user(0, "Joan"))).isTrue();

    rename(2, "Mary");
    team.members().add(Store.create(User.class, user -> user.setName("Grace")));
    Stores.copyInto(team, entity);
    assertThat(entity.members)
        .extracting(user -> user.id + user.name)
        .containsExactlyInAnyOrder("1Joan", "2Mary", "0Grace");
  }

  @Test
  void aSetThatWouldLoseAnItemIsRefused() {
    rename(1, "Grace");

    assertThatThrownBy(() -> Stores.copyInto(team, entity))
        .isInstanceOf(StoreDataException.class)
        .hasMessageContaining("'members': two of these items are equal");
    assertThat(entity.members.containsAll(List.of(user(1, "Ada"), user(2, "Grace")))).isTrue();
    record TeamData(Set<UserEntity> members, int size, Set<String> tags) {}
    assertThatThrownBy(() -> Stores.copy(team, TeamData.class))
        .hasMessageContaining("'members': two of these items are equal");
  }

  @Test
  void aSetterThatThrowsLeavesTheBeanAsItWas() {
    rename(1, "Joan");
    team.members().removeIf(user -> user.id() == 2);
    team.setSize(-1);

    assertThatThrownBy(() -> Stores.copyInto(team, entity)).hasMessage("negative");
    assertThat(entity.members.containsAll(List.of(user(1, "Ada"), user(2, "Grace")))).isTrue();
  }

  @Test
  void aSetInAnotherOrderIsLeftAlone() {
    Set<String> tags = Set.of("a", "b");
    entity.tags = tags;
    team.tags().clear();
    tags.forEach(team.tags()::add);
    String first = tags.iterator().next();
    team.tags().remove(first);
    team.tags().add(first);

    assertThat(Stores.copyInto(team, entity).tags).isSameAs(tags);
  }

  interface Roll {
    List<User> users();
  }

  public static final class RollEntity {
    public final SortedSet<UserEntity> users = new TreeSet<>(Comparator.comparing(u -> u.name));
  }

  @Test
  void aSortedSetKeepsItsComparator() {
    Roll roll = formOf(Roll.class, Map.of("users", List.of(user(1, "Joan"), user(2, "Ada"))));

    assertThat(Stores.copyInto(roll, new RollEntity()).users)
        .extracting(user -> user.name)
        .containsExactly("Ada", "Joan");
  }
}
