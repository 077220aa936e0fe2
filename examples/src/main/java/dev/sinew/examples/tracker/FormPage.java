package dev.sinew.examples.tracker;

import static dev.sinew.Signals.state;

import dev.sinew.Option;
import dev.sinew.State;
import dev.sinew.examples.tracker.Project.Attachment;
import dev.sinew.examples.tracker.Project.Issue;
import dev.sinew.examples.tracker.Project.Priority;
import dev.sinew.web.Tab;
import dev.sinew.web.Upload;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The model of {@code form.html}, for a new issue or an old one. Nothing is stored until it is
 * saved.
 */
final class FormPage {
  final Visit visit;
  final @Nullable Issue issue;
  final List<Priority> priorities = List.of(Priority.values());
  final State<String> title;
  final State<String> description;
  final State<Priority> priority;
  final State<List<Upload>> files = state(List.of());
  private final Tab tab;
  private final Backend backend;

  FormPage(Tab tab, Backend backend, @Nullable Issue issue) {
    this.tab = tab;
    this.backend = backend;
    this.issue = issue;
    visit = new Visit(tab, backend.project);
    title =
        state(
            issue == null ? "" : issue.title(),
            Option.guard(text -> text.isEmpty() || !text.isBlank(), "a title needs some words"));
    description = state(issue == null ? "" : issue.description());
    priority = state(issue == null ? Priority.NORMAL : issue.priority());
  }

  void save() {
    List<Attachment> added = files.get().stream().map(backend::keep).toList();
    Consumer<Issue> revision =
        target -> target.revise(title.get().strip(), description.get(), priority.get(), added);
    Issue saved =
        backend.shared.transaction(
            () -> {
              // If someone has deleted it meanwhile, the text is kept as a new issue.
              Optional<Issue> old =
                  Optional.ofNullable(issue).flatMap(each -> backend.project.find(each.number()));
              old.ifPresent(revision);
              return old.orElseGet(() -> backend.project.add(visit.user, Instant.now(), revision));
            });
    tab.navigate("/issues/" + saved.number());
  }
}
