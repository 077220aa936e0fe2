package dev.sinew.store;

import static dev.sinew.Signals.effect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Graph;
import dev.sinew.Signal;
import dev.sinew.State;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TypedStoreTest extends StoreFixture {
  interface Styles {
    int plain();

    void plain(int value);

    long getBean();

    void setBean(long value);

    boolean isOn();

    void setOn(boolean on);

    String text();

    List<String> list();

    Inner inner();

    Inner optional();

    void setOptional(Inner inner);

    @Shallow
    List<Integer> raw();

    void setRaw(List<Integer> raw);
  }

  public interface Inner {
    double size();

    default double twice() {
      return 2 * size();
    }
  }

  interface Box<T> {
    T value();

    void setValue(T value);

    List<T> all();

    default T first() {
      return all().get(0);
    }
  }

  interface TodoBox extends Box<Todo> {}

  interface Methods {
    List<Object> RUNS = new ArrayList<>();

    int n();

    void setN(int n);

    default int twice() {
      RUNS.add("twice");
      return 2 * n();
    }

    default int plus(int more) {
      return n() + more;
    }

    default Stream<Integer> stream() {
      return Stream.of(n());
    }

    default int writing() {
      setN(9);
      return 0;
    }

    @Action
    default int next() {
      setN(n() + 1);
      return n();
    }

    default int setOrFail(int value) {
      setN(value);
      return 1 / value;
    }

    default void checked() throws IOException {
      setN(9);
      throw new IOException();
    }

    default CompletionStage<Void> later(CompletionStage<Integer> value) {
      setN(n() + 1);
      return value.thenAccept(this::setN);
    }
  }

  @Test
  void eachStyleOfAccessorWorksAndUnsetPropertiesAreZeroEmptyOrNull() {
    Store<Styles> styles =
        Store.of(
            Styles.class,
            state -> {
              state.plain(1);
              state.setOn(true);
            });

    assertThat(styles.snapshot())
        .hasToString(
            "{bean=0, inner={size=0.0, twice=0.0}, list=[], on=true, optional=null, plain=1, raw=[], text=null}");
  }

  @Test
  void onlyTheReadersOfAChangedPropertyRerun() {
    logging(items.get(0)::title);
    logging(items.get(1)::done);
    logging(todos::remaining);
    log.clear();

    items.get(0).setDone(true);
    items.get(0).setTitle("a");
    items.get(1).setTitle("c");

    assertThat(log).containsExactly(1L);
  }

  @Test
  void aComputedIsCachedAQueryIsTrackedAndAStreamIsNeverCached() {
    Methods methods = Store.of(Methods.class).state();
    Methods.RUNS.clear();
    logging(() -> methods.twice() + methods.twice());
    logging(() -> methods.plus(10));
    logging(() -> methods.stream().toList() + "" + methods.stream().toList());
    log.clear();

    methods.setN(1);

    assertThat(log).containsExactly(4, 11, "[1][1]");
    assertThat(Methods.RUNS).hasSize(2);
  }

  @Test
  void anActionTracksNothingAndOneThatReturnsAStageEndsAtItsReturn() {
    Methods methods = Store.of(Methods.class).state();
    CompletableFuture<Integer> value = new CompletableFuture<>();
    effect(
        () -> {
          log.add(methods.next());
          methods.later(value);
        });
    assertThat(methods.n()).isEqualTo(2);

    value.complete(7);

    assertThat(methods.n()).isEqualTo(7);
    assertThat(log).containsExactly(1);
  }

  @Test
  void aMethodThatThrowsIsRolledBackWholeWithNoEffectRun() {
    Methods methods = Store.of(Methods.class, state -> state.setN(5)).state();
    logging(methods::twice);
    logging(this::titles);
    logging(store.version());

    assertThatThrownBy(() -> methods.setOrFail(0)).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(methods::checked).isInstanceOf(IOException.class);
    assertThatThrownBy(() -> todos.add("c", null)).isInstanceOf(NullPointerException.class);
    rolledBack(
        () -> {
          todos.add("c");
          items.remove(0);
          titles();
          store.version().get();
        });

    assertThat(methods.n()).isEqualTo(5);
    assertThat(titles()).containsExactly("a", "b");
    assertThat(log).containsExactly(10, List.of("a", "b"), 0L);
  }

  @Test
  void aComputedPropertyThatWritesIsPointedToTheAnnotation() {
    Methods methods =
        Store.of(Methods.class, state -> {}, StoreOptions.defaults().named("m")).state();

    assertThatThrownBy(methods::writing).hasMessageContainingAll("'m.writing'", "@Action");
    assertThat(methods.n()).isZero();
  }

  @Test
  void aComputedReachesTheRootOnceItsObjectIsInAStore() {
    Todo loose = todo(9, "z");
    assertThatThrownBy(loose::label).hasMessageContaining("in no store yet");
    items.add(loose);
    logging(loose::label);

    todos.setPrefix("- ");

    assertThat(log).containsExactly("nullz", "- z");
  }

  @Test
  void genericAndInheritedPropertiesAreDeep() {
    TodoBox box = Store.of(TodoBox.class, state -> state.all().add(todo(1, "a"))).state();
    logging(() -> box.first().title());

    Stores.reconcile(
        box, Map.of("value", Map.of("title", "v"), "all", List.of(Map.of("id", 1, "title", "b"))));

    assertThat(log).containsExactly("a", "b");
    assertThat(box.value().title()).isEqualTo("v");
  }

  @Test
  void aCreatedObjectJoinsTheGraphOfItsStoreFromEitherSide() {
    Graph graph = Graph.create("other");
    Store<Todos> other =
        Store.of(Todos.class, state -> state.add("a"), StoreOptions.defaults().in(graph));
    Todo plain = todo(1, "b");
    Todo child = Store.create(Todo.class, todo -> todo.setParent(other.state().items().get(0)));
    other.state().items().addAll(List.of(plain, child));

    graph.batch(() -> logging(() -> plain.title() + child.parent().title()));
    plain.setTitle("c");

    assertThat(log).containsExactly("ba", "ca");
    assertThat(other.graph()).isEqualTo(graph);
    assertThatThrownBy(() -> items.add(plain))
        .hasMessageContaining("cannot be in Store 'todos' too");
  }

  @Test
  void aShallowPropertyIsTrackedOnlyAsAWholeAndCopiedByReference() {
    Store<Styles> styles = Store.of(Styles.class);
    List<Integer> raw = new ArrayList<>();
    logging(() -> styles.state().raw().size());

    styles.state().setRaw(raw);
    raw.add(1);

    assertThat(log).containsExactly(0, 0);
    assertThat(styles.data().get("raw")).isSameAs(raw);
  }

  record Point(int x, int y) {}

  @Test
  void valuesComeBackWhole() {
    Map<String, Object> values =
        Map.of(
            "day",
            LocalDate.of(2026, 1, 2),
            "price",
            new BigDecimal("1.10"),
            "point",
            new Point(1, 2));

    assertThat(Store.strict(values).data()).isEqualTo(values);
  }

  interface NoGetter {
    void setName(String name);
  }

  interface WrongType {
    int n();

    void setN(long n);
  }

  interface TwoArguments {
    int n();

    void move(int x, int y);
  }

  interface Concrete {
    Deque<String> names();
  }

  interface Twice {
    int n();

    int getN();
  }

  interface Nested {
    List<NoGetter> children();
  }

  public interface Leaky {
    Todo todo();
  }

  @Test
  void aBadDeclarationFailsWhenTheStoreIsMadeNamingTheMethodAndTheFix() {
    assertThatThrownBy(() -> Store.of(NoGetter.class))
        .hasMessageContainingAll("NoGetter.setName()", "Declare name()");
    assertThatThrownBy(() -> Store.of(WrongType.class)).hasMessageContainingAll("setN()", "a int");
    assertThatThrownBy(() -> Store.of(TwoArguments.class))
        .hasMessageContainingAll("move()", "default method");
    assertThatThrownBy(() -> Store.of(Concrete.class))
        .hasMessageContainingAll("names()", "Declare it as List");
    assertThatThrownBy(() -> Store.of(Twice.class)).hasMessageContaining("second method");
    assertThatThrownBy(() -> Store.of(Nested.class))
        .hasMessageContainingAll("NoGetter.setName()", "Nested.children()", "@Shallow");
    assertThatThrownBy(() -> Store.of(Leaky.class)).hasMessageContainingAll("todo()", "not public");
    assertThatThrownBy(() -> Store.of(String.class)).hasMessageContaining("Declare an interface");
  }

  @Test
  void aPropertyIsAStateOrASignalNamedByItsPath() {
    State<String> title = Stores.state(items.get(1), Todo::title);
    Signal<Long> remaining = Stores.signal(todos, Todos::remaining);
    State<Boolean> done = Stores.state(items.get(1), "done");
    logging(() -> title.get() + remaining.get());

    title.update(old -> old + "!");
    done.set(true);
    items.remove(0);

    assertThat(log).containsExactly("b2", "b!2", "b!1", "b!0");
    assertThat(title).hasToString("State 'todos.items.0.title'");
    assertThatThrownBy(() -> Stores.state(todos, Todos::items)).hasMessageContaining("no setter");
    assertThatThrownBy(() -> Stores.state(todos, "prefix").set(1))
        .hasMessageContaining("takes a String");
    assertThatThrownBy(() -> Stores.signal(todos, "prefx")).hasMessageContaining("prefix");
  }

  interface Drawer {
    interface Note {
      String text();

      void setText(String text);
    }

    Optional<Note> top();

    void setTop(Optional<Note> top);

    List<List<String>> piles();
  }

  @Test
  void anOptionalIsAsDeepAsItsContent() {
    Store<Drawer> store =
        Store.of(
            Drawer.class, drawer -> drawer.setTop(Optional.of(Store.create(Drawer.Note.class))));
    History history = store.history(10);
    List<List<?>> paths = new ArrayList<>();
    store.onChange(changes -> changes.forEach(change -> paths.add(change.path())));

    store.state().top().orElseThrow().setText("edited");
    history.undo();

    assertThat(paths).containsExactly(List.of("top", "text"), List.of("top", "text"));
    assertThat(store.state().top().orElseThrow().text()).isNull();
  }

  @Test
  void twoEmptyConstantsBecomeTwoLists() {
    Drawer drawer = Store.of(Drawer.class).state();
    drawer.piles().addAll(List.of(List.of(), List.of()));
    Store<Map<String, Object>> open = Store.permissive(Map.of("a", List.of(), "b", List.of()));

    drawer.piles().get(0).add("only here");

    assertThat(drawer.piles().get(1)).isEmpty();
    assertThat(open.state().get("a")).isNotSameAs(open.state().get("b"));
  }
}
