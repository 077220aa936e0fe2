package dev.sinew.store;

import static dev.sinew.Signals.effect;
import static dev.sinew.Signals.transaction;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Effect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The todo store that most tests use, and a log of what effects saw. */
abstract class StoreFixture {
  interface Todo {
    @Id
    int id();

    void setId(int id);

    String title();

    void setTitle(String title);

    boolean done();

    void setDone(boolean done);

    Todo parent();

    void setParent(Todo parent);

    Set<String> tags();

    default String label() {
      return Stores.root(this, Todos.class).prefix() + title();
    }
  }

  interface Todos {
    List<Todo> items();

    Map<String, Integer> counts();

    String prefix();

    void setPrefix(String prefix);

    default long remaining() {
      return items().stream().filter(todo -> !todo.done()).count();
    }

    default void add(String... titles) {
      for (String title : titles) {
        items().add(todo(items().size(), title.strip()));
      }
    }
  }

  final List<Object> log = Collections.synchronizedList(new ArrayList<>());
  final Store<Todos> store =
      Store.of(Todos.class, todos -> todos.add("a", "b"), StoreOptions.defaults().named("todos"));
  final Todos todos = store.state();
  final List<Todo> items = todos.items();

  static Todo todo(int id, String title) {
    return Store.create(
        Todo.class,
        todo -> {
          todo.setId(id);
          todo.setTitle(title);
        });
  }

  Effect logging(Supplier<?> read) {
    return effect(() -> log.add(read.get()));
  }

  List<String> titles() {
    return items.stream().map(Todo::title).toList();
  }

  @SuppressWarnings("unchecked")
  static Map<String, Object> map(Object value) {
    return (Map<String, Object>) value;
  }

  @SuppressWarnings("unchecked")
  static List<Object> list(Object value) {
    return (List<Object>) value;
  }

  static void rolledBack(Runnable code) {
    assertThatThrownBy(
            () ->
                transaction(
                    () -> {
                      code.run();
                      throw new ArithmeticException();
                    }))
        .isInstanceOf(ArithmeticException.class);
  }
}
