package dev.sinew.examples.todo;

import static dev.sinew.Option.named;
import static dev.sinew.Signals.state;

import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.examples.todo.Todos.Filter;
import dev.sinew.examples.todo.Todos.Todo;
import dev.sinew.store.History;
import dev.sinew.web.Tab;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/** The model of {@code todos.html}: the shared list, and what one browser tab has for itself. */
final class TodoPage {
  final Todos todos;
  final History history;
  final URI inspector;
  final Signal<Filter> filter;
  final List<Todo> visible;
  final State<Boolean> allDone;
  final State<String> draft = state("", named("draft"));
  final State<Optional<Todo>> editing = state(Optional.empty(), named("editing"));
  final State<String> editedTitle = state("", named("editedTitle"));

  TodoPage(Todos todos, History history, Tab tab, URI inspector) {
    this.inspector = inspector;
    this.todos = todos;
    this.history = history;
    filter = tab.fragment().map(TodoPage::filterAt);
    visible = todos.matching(filter);
    allDone = Signals.writable(() -> todos.active() == 0, todos::markAll, named("allDone"));
  }

  private static Filter filterAt(String route) {
    return switch (route) {
      case "/active" -> Filter.ACTIVE;
      case "/completed" -> Filter.COMPLETED;
      default -> Filter.ALL;
    };
  }

  void edit(Todo todo) {
    editedTitle.set(todo.title());
    editing.set(Optional.of(todo));
  }

  void save() {
    editing.get().ifPresent(todo -> todos.rename(todo, editedTitle.get()));
    cancel();
  }

  void cancel() {
    editing.set(Optional.empty());
  }
}
