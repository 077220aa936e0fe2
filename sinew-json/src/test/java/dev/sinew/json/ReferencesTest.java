package dev.sinew.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.store.Change;
import dev.sinew.store.History;
import dev.sinew.store.Id;
import dev.sinew.store.ReconcileOptions;
import dev.sinew.store.Ref;
import dev.sinew.store.Store;
import dev.sinew.store.Stores;
import dev.sinew.store.transfer.Container;
import dev.sinew.store.transfer.Contents;
import dev.sinew.store.transfer.DataSnapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The law: a reference is the same object as its target after a load, in a replica and after an
 * undo.
 */
class ReferencesTest {
  interface User {
    @Id
    long id();

    void setId(long id);

    String name();

    void setName(String name);

    @Ref
    Optional<Issue> working();

    void setWorking(Optional<Issue> working);
  }

  interface Issue {
    @Id
    UUID id();

    void setId(UUID id);

    @Ref
    User assignee();

    void setAssignee(User assignee);

    @Ref
    List<User> watchers();

    @Ref
    Set<User> voters();

    @Ref
    Map<String, User> roles();
  }

  interface Tracker {
    List<Issue> issues();

    List<User> users();
  }

  interface Nameless {
    String name();
  }

  interface Broken {
    @Ref
    List<Nameless> all();
  }

  private final Store<Tracker> store = Store.of(Tracker.class);
  private final Tracker tracker = store.state();
  private long ids;

  private User addUser(Tracker to) {
    User user = Store.create(User.class, made -> made.setId(++ids));
    to.users().add(user);
    return user;
  }

  private Issue addIssue(Tracker to) {
    Issue issue = Store.create(Issue.class, made -> made.setId(new UUID(0, ++ids)));
    to.issues().add(issue);
    return issue;
  }

  @Test
  void jsonHasTheIdSoACycleLoads() {
    User user = addUser(tracker);
    Issue issue = addIssue(tracker);
    issue.setAssignee(user);
    user.setWorking(Optional.of(issue));

    String json = StoreJson.write(store);
    Tracker loaded = StoreJson.hydrate(Store.of(Tracker.class), json).state();

    assertThat(json).contains("\"assignee\":1", "\"working\":\"" + issue.id());
    assertThat(loaded.issues().get(0).assignee()).isSameAs(loaded.users().get(0));
    assertThat(loaded.users().get(0).working()).containsSame(loaded.issues().get(0));
  }

  @Test
  void aFileFromBeforeTheAnnotationLoadsAsOneObject() {
    StoreJson.hydrate(
        store,
        "{\"issues\":[{\"assignee\":{\"id\":1,\"name\":\"Ada\"}}],\"users\":[{\"id\":1,\"name\":\"Ada\"}]}");
    assertThat(tracker.issues().get(0).assignee()).isSameAs(tracker.users().get(0));
  }

  @Test
  void anUnknownIdAndABadDeclarationAreRefused() {
    assertThatThrownBy(() -> StoreJson.hydrate(store, "{\"issues\":[{\"watchers\":[7]}]}"))
        .hasMessageContainingAll("/issues/0/watchers/0", "no User in the store has the id 7");
    assertThat(tracker.issues()).isEmpty();
    assertThatThrownBy(() -> Store.of(Broken.class))
        .hasMessageContaining("Broken.all() is a @Ref, but Nameless has no id");
  }

  @Test
  void anEditOfTheTargetIsOneChange() {
    User user = addUser(tracker);
    addIssue(tracker).setAssignee(user);
    List<Change> changes = new ArrayList<>();
    store.onChange(changes::addAll);
    user.setName("Ada");
    assertThat(changes).extracting(Change::path).containsExactly(List.of("users", 0, "name"));
  }

  @Test
  void aRecordMayHaveTheIdOrTheObject() {
    record UserData(long id, String name) {}
    record IssueData(UUID id, Long assignee, List<UserData> watchers) {}
    User user = addUser(tracker);
    Issue issue = addIssue(tracker);
    IssueData data = new IssueData(issue.id(), 1L, List.of(new UserData(1, null)));

    Stores.reconcile(issue, data);

    assertThat(List.of(issue.assignee(), issue.watchers().get(0))).containsOnly(user);
    assertThat(
            Stores.copy(issue, IssueData.class, ReconcileOptions.defaults().ignoringUnknownKeys()))
        .isEqualTo(data);
  }

  @Test
  void aSaveThatIsUnderWayGoesByWhereTheTargetWasAtItsStart() {
    while (tracker.issues().size() < 2000) {
      addIssue(tracker);
    }
    User user = Store.create(User.class, made -> made.setId(-1));
    tracker.issues().get(1999).setAssignee(user);

    try (DataSnapshot snapshot = DataSnapshot.open(Container.of(tracker))) {
      tracker.users().add(user);
      Contents issue = (Contents) snapshot.take((Contents) snapshot.take(snapshot.top(), 0), 1999);
      assertThat(snapshot.take(issue, 0)).isInstanceOf(Contents.class);
    }
  }

  @Test
  void randomEditsKeepTheLaw() {
    for (int seed = 0; seed < Integer.getInteger("seeds", 60); seed++) {
      Random random = new Random(seed);
      Store<Tracker> source = Store.of(Tracker.class);
      Store<Tracker> replica = Store.of(Tracker.class);
      Store<Tracker> patched = Store.of(Tracker.class);
      Store<Tracker> reloaded = Store.of(Tracker.class);
      List<List<Change>> updates = new ArrayList<>();
      source.onChange(updates::add);
      List<User> known = new ArrayList<>(List.of(addUser(source.state())));
      addIssue(source.state());
      History history = source.history(99);
      for (int step = 0; step < 50; step++) {
        edit(source.state(), known, history, random);
        for (List<Change> changes : updates) {
          Stores.apply(replica, changes);
          StoreJson.patch(patched, StoreJson.toPatch(changes));
        }
        updates.clear();
        String json = StoreJson.write(source);
        Store<Tracker> copied = Store.of(Tracker.class);
        Stores.reconcile(copied, source.data());
        for (Store<Tracker> other :
            List.of(
                replica,
                patched,
                copied,
                StoreJson.hydrate(reloaded, json),
                StoreJson.hydrate(Store.of(Tracker.class), json))) {
          assertThat(StoreJson.write(other)).as("seed %d, step %d", seed, step).isEqualTo(json);
          assertThat(usersIn(other.state()).distinct().map(User::id))
              .as("seed %d, step %d", seed, step)
              .doesNotHaveDuplicates();
        }
      }
    }
  }

  private static Stream<User> usersIn(Tracker tracker) {
    return Stream.concat(
        tracker.users().stream(),
        tracker.issues().stream()
            .flatMap(
                issue ->
                    Stream.of(
                            Stream.ofNullable(issue.assignee()),
                            issue.watchers().stream(),
                            issue.voters().stream(),
                            issue.roles().values().stream())
                        .flatMap(users -> users)));
  }

  private void edit(Tracker tracker, List<User> known, History history, Random random) {
    User user = known.get(random.nextInt(known.size()));
    Issue issue = tracker.issues().get(random.nextInt(tracker.issues().size()));
    switch (random.nextInt(13)) {
      case 0 -> known.add(addUser(tracker));
      case 1 -> addIssue(tracker).watchers().add(user);
      case 2 -> issue.setAssignee(random.nextInt(4) == 0 ? null : user);
      case 3 -> issue.watchers().add(0, user);
      case 4 -> {
        if (!issue.voters().remove(user)) {
          issue.voters().add(user);
        }
      }
      case 5 -> issue.roles().put("r" + random.nextInt(2), user);
      case 6 -> user.setName("n" + random.nextInt(99));
      case 7, 8 -> {
        if (!tracker.users().remove(user)) {
          tracker.users().add(0, user);
        }
      }
      case 9 -> tracker.users().sort(Comparator.comparing(each -> each.id() * 7 % 5));
      case 10 -> user.setId(++ids);
      case 11 -> history.undo();
      default -> user.setWorking(Optional.of(tracker.issues().get(0)));
    }
  }

  interface Report {
    @Ref
    User author();

    List<User> users();
  }

  @Test
  void aReferenceWithNoSetterIsLoadedAndPatched() {
    Report report = Store.of(Report.class).state();
    assertThat(report.author()).isNull();

    StoreJson.hydrate(report, "{author: 1, users: [{id: 1}, {id: 2}]}");
    assertThat(report.author()).isSameAs(report.users().get(0));
    StoreJson.patch(report, "[{op: 'replace', path: '/author', value: 2}]");
    assertThat(report.author()).isSameAs(report.users().get(1));
    StoreJson.hydrate(report, "{author: null}");
    assertThat(report.author()).isNull();
  }

  @Test
  void anObjectThatIsInNoStoreYetFindsItsOwnTargets() {
    Tracker loose =
        StoreJson.hydrate(
            Store.create(Tracker.class), "{\"issues\":[{\"assignee\":1}],\"users\":[{\"id\":1}]}");
    assertThat(loose.issues().get(0).assignee()).isSameAs(loose.users().get(0));
  }
}
