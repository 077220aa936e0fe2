package dev.sinew.examples.tracker;

import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.Signal;
import dev.sinew.Signals;
import dev.sinew.examples.tracker.Project.Attachment;
import dev.sinew.examples.tracker.Project.Issue;
import dev.sinew.examples.tracker.Project.Priority;
import dev.sinew.jdbc.SharedStore;
import dev.sinew.jdbc.StoreJdbc;
import dev.sinew.store.DerivedList;
import dev.sinew.store.Store;
import dev.sinew.web.Upload;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/** The project in its database, and what one server derives from it for all its tabs. */
final class Backend implements AutoCloseable {
  /**
   * What a search looks at. These are plain values, so a scan of them all is quick, and is one
   * dependency.
   */
  record Entry(Issue issue, String words, boolean isClosed, Priority priority) {}

  /** Each attachment is a store of its own, so that it is in memory only while it is read. */
  interface Content {
    String base64();

    void setBase64(String base64);
  }

  final Project project;
  final SharedStore shared;
  final Signal<List<Entry>> index;
  private final String url;
  private final Scope scope = Signals.scope();

  /** A database that has no project yet gets that many sample issues. */
  Backend(String url, int samples) {
    this.url = url;
    Store<Project> store = Store.of(Project.class);
    project = store.state();
    shared = StoreJdbc.keep(store, url, "tracker");
    Samples.addTo(project, shared, samples);
    List<Entry> entries =
        DerivedList.of(project.issues())
            .map(
                issue ->
                    new Entry(
                        issue,
                        ("#" + issue.number() + " " + issue.title()).toLowerCase(Locale.ROOT),
                        issue.closed(),
                        issue.priority()));
    index = Signals.computed(() -> List.copyOf(entries), Option.identityEquality());
    // With no observer, the entries would be built anew whenever the last tab has left.
    scope.run(
        () ->
            Signals.effect(
                () -> {
                  var unused = entries.size();
                }));
  }

  /** Finds an issue, also one that another server has only just made. */
  Optional<Issue> fetch(int number) {
    return project
        .find(number)
        .or(
            () -> {
              shared.refresh();
              return project.find(number);
            });
  }

  Attachment keep(Upload upload) {
    Attachment attachment = new Attachment(UUID.randomUUID(), upload.name(), upload.size());
    try (InputStream in = upload.open()) {
      String base64 = Base64.getEncoder().encodeToString(in.readAllBytes());
      withContent(attachment, content -> content.setBase64(base64));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return attachment;
  }

  byte[] read(Attachment attachment) {
    StringBuilder base64 = new StringBuilder();
    withContent(attachment, content -> base64.append(content.base64()));
    return Base64.getDecoder().decode(base64.toString());
  }

  void erase(Attachment attachment) {
    withContent(attachment, content -> content.setBase64(""));
  }

  private void withContent(Attachment attachment, Consumer<Content> code) {
    Store<Content> store = Store.of(Content.class, content -> content.setBase64(""));
    SharedStore kept = StoreJdbc.keep(store, url, "attachment " + attachment.id());
    try (kept) {
      code.accept(store.state());
    }
  }

  @Override
  public void close() {
    scope.close();
    shared.close();
  }
}
