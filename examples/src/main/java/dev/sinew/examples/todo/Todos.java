package dev.sinew.examples.todo;

import dev.sinew.store.Id;
import dev.sinew.store.Store;
import java.util.List;

/** The state of the todo list, and what is derived from it. It knows nothing of the terminal. */
interface Todos {
  interface Todo {
    @Id
    int number();

    void setNumber(int number);

    String title();

    void setTitle(String title);

    boolean done();

    void setDone(boolean done);
  }

  enum Filter {
    ALL,
    ACTIVE,
    COMPLETED
  }

  static Store<Todos> newStore() {
    return Store.of(
        Todos.class, todos -> todos.setFilter(Filter.ALL), Store.options().named("todos"));
  }

  List<Todo> items();

  Filter filter();

  void setFilter(Filter filter);

  int lastNumber();

  void setLastNumber(int number);

  default List<Todo> visible() {
    return items().stream()
        .filter(todo -> filter() == Filter.ALL || todo.done() == (filter() == Filter.COMPLETED))
        .toList();
  }

  default long completed() {
    return items().stream().filter(Todo::done).count();
  }

  default long active() {
    return items().size() - completed();
  }

  default void add(String title) {
    setLastNumber(lastNumber() + 1);
    items()
        .add(
            Store.create(
                Todo.class,
                todo -> {
                  todo.setNumber(lastNumber());
                  todo.setTitle(title);
                }));
  }

  default void toggle(int number) {
    Todo todo = find(number);
    todo.setDone(!todo.done());
  }

  default void remove(int number) {
    items().remove(find(number));
  }

  private Todo find(int number) {
    return items().stream()
        .filter(todo -> todo.number() == number)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("There is no todo number " + number + "."));
  }
}
