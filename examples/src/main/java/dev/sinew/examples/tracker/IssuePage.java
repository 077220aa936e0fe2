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
  private final Database database;

  IssuePage(Tab tab, Database database) {
    this.tab = tab;
    this.database = database;
    visit = new Visit(tab, database.project);
    int number = tab.pathValue("id", int.class);
    issue = database.fetch(number).orElseThrow(tab::notFound);
    exists = computed(() -> database.project.find(number).isPresent());
  }

  void addComment() {
    if (!comment.get().isBlank()) {
      issue.comments().add(new Comment(visit.user, comment.get().strip(), Instant.now()));
      comment.set("");
    }
  }

  void download(Attachment file) {
    tab.download(file.name(), out -> out.write(database.read(file)));
  }

  void detach(Attachment file) {
    issue.attachments().remove(file);
    database.erase(file);
  }

  void delete() {
    database.project.delete(issue.number());
    List.copyOf(issue.attachments()).forEach(database::erase);
    tab.navigate("/");
  }
}
