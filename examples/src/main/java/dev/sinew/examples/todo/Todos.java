package dev.sinew.examples.todo;

import static dev.sinew.Option.named;
import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.state;

import dev.sinew.Computed;
import dev.sinew.State;
import java.util.List;
import java.util.stream.Stream;

/** The state of the todo list, and what is derived from it. It knows nothing of the terminal. */
final class Todos {
  record Todo(int number, String title, State<Boolean> done) {}

  enum Filter {
    ALL,
    ACTIVE,
    COMPLETED
  }

  private final State<List<Todo>> items = state(List.of(), named("items"));
  private int lastNumber;

  final State<Filter> filter = state(Filter.ALL, named("filter"));

  final Computed<List<Todo>> visible =
      computed(() -> items.get().stream().filter(this::passesFilter).toList(), named("visible"));

  final Computed<Long> completed =
      computed(
          () -> items.get().stream().filter(todo -> todo.done.get()).count(), named("completed"));

  final Computed<Long> active =
      computed(() -> items.get().size() - completed.get(), named("active"));

  void add(String title) {
    items.update(
        old ->
            Stream.concat(old.stream(), Stream.of(new Todo(++lastNumber, title, state(false))))
                .toList());
  }

  void toggle(int number) {
    find(number).done.update(done -> !done);
  }

  void remove(int number) {
    Todo removed = find(number);
    items.update(old -> old.stream().filter(todo -> !todo.equals(removed)).toList());
  }

  private Todo find(int number) {
    return items.peek().stream()
        .filter(todo -> todo.number == number)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("There is no todo number " + number + "."));
  }

  private boolean passesFilter(Todo todo) {
    return switch (filter.get()) {
      case ALL -> true;
      case ACTIVE -> !todo.done.get();
      case COMPLETED -> todo.done.get();
    };
  }
}
