package dev.sinew.examples.tracker;

import static dev.sinew.Signals.computed;
import static dev.sinew.Signals.state;

import dev.sinew.Signal;
import dev.sinew.State;
import dev.sinew.examples.tracker.Project.Attachment;
import dev.sinew.examples.tracker.Project.Comment;
import dev.sinew.examples.tracker.Project.Issue;
import dev.sinew.web.Tab;
import java.time.Instant;
import java.util.List;

/** The model of {@code issue.html}. */
final class IssuePage {
  final Visit visit;
  final Issue issue;
  final Signal<Boolean> exists;
  final State<String> comment = state("");
  final State<Boolean> isDeleting = state(false);
  private final Tab tab;
  private final Backend backend;

  IssuePage(Tab tab, Backend backend) {
    this.tab = tab;
    this.backend = backend;
    visit = new Visit(tab, backend.project);
    int number = tab.pathValue("id", int.class);
    issue = backend.fetch(number).orElseThrow(tab::notFound);
    exists = computed(() -> backend.project.find(number).isPresent());
  }

  void addComment() {
    if (!comment.get().isBlank()) {
      issue.comments().add(new Comment(visit.user, comment.get().strip(), Instant.now()));
      comment.set("");
    }
  }

  void download(Attachment file) {
    tab.download(file.name(), out -> out.write(backend.read(file)));
  }

  void detach(Attachment file) {
    issue.attachments().remove(file);
    backend.erase(file);
  }

  void delete() {
    backend.project.delete(issue.number());
    List.copyOf(issue.attachments()).forEach(backend::erase);
    tab.navigate("/");
  }
}
