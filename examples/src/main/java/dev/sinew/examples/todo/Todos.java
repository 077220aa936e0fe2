package dev.sinew.examples.todo;

import dev.sinew.State;
import dev.sinew.store.DerivedList;
import dev.sinew.store.Id;
import dev.sinew.store.Store;
import dev.sinew.store.StoreOptions;
import java.util.List;
import java.util.function.Supplier;

/** The state of the todo list, and what is derived from it. It knows nothing of any view. */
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
    return Store.of(Todos.class, todos -> {}, StoreOptions.defaults().named("todos"));
  }

  List<Todo> items();

  int lastNumber();

  void setLastNumber(int number);

  /** Each view has a filter of its own. Call this once, and keep the list. */
  default List<Todo> matching(Supplier<Filter> filter) {
    return DerivedList.of(items())
        .filter(
            todo ->
                filter.get() == Filter.ALL || todo.done() == (filter.get() == Filter.COMPLETED));
  }

  default List<Todo> finished() {
    return DerivedList.of(items()).filter(Todo::done);
  }

  default long completed() {
    return finished().size();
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

  default String summary() {
    return active() + " active, " + completed() + " completed";
  }

  /** Adds what was typed, unless it is blank. */
  default void submit(State<String> draft) {
    if (!draft.get().isBlank()) {
      add(draft.get().strip());
      draft.set("");
    }
  }

  /** A todo with no title is removed. */
  default void rename(Todo todo, String title) {
    if (title.isBlank()) {
      items().remove(todo);
    } else {
      todo.setTitle(title.strip());
    }
  }

  default void markAll(boolean done) {
    items().forEach(todo -> todo.setDone(done));
  }

  default void clearCompleted() {
    items().removeIf(Todo::done);
  }

  private Todo find(int number) {
    return items().stream()
        .filter(todo -> todo.number() == number)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("There is no todo number " + number + "."));
  }
}
