package dev.sinew.examples.tracker;

import dev.sinew.store.Action;
import dev.sinew.store.Id;
import dev.sinew.store.Store;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/** All that the servers share, but for the bytes of attachments. */
interface Project {
  enum Priority {
    HIGH,
    NORMAL,
    LOW;

    public String label() {
      return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
    }
  }

  record Comment(String author, String text, Instant at) {}

  record Attachment(UUID id, String name, long size) {}

  record Account(String salt, String hash) {}

  record Session(String user, Instant until) {}

  interface Issue {
    @Id
    int number();

    void setNumber(int number);

    String title();

    void setTitle(String title);

    String description();

    void setDescription(String description);

    Priority priority();

    void setPriority(Priority priority);

    boolean closed();

    void setClosed(boolean closed);

    String author();

    void setAuthor(String author);

    Instant created();

    void setCreated(Instant created);

    List<Comment> comments();

    List<Attachment> attachments();

    @Action
    default void revise(
        String title, String description, Priority priority, List<Attachment> added) {
      setTitle(title);
      setDescription(description);
      setPriority(priority);
      attachments().addAll(added);
    }
  }

  /** In the order of their numbers. */
  List<Issue> issues();

  int lastNumber();

  void setLastNumber(int number);

  Map<String, Account> accounts();

  /** By the hash of their cookie. */
  Map<String, Session> sessions();

  @Action
  default Issue add(String author, Instant now, Consumer<Issue> setUp) {
    setLastNumber(lastNumber() + 1);
    issues()
        .add(
            Store.create(
                Issue.class,
                issue -> {
                  issue.setNumber(lastNumber());
                  issue.setAuthor(author);
                  issue.setCreated(now);
                  setUp.accept(issue);
                }));
    return issues().get(issues().size() - 1);
  }

  default Optional<Issue> find(int number) {
    int index = indexOf(number);
    return index < 0 ? Optional.empty() : Optional.of(issues().get(index));
  }

  @Action
  default void delete(int number) {
    int index = indexOf(number);
    if (index >= 0) {
      issues().remove(index);
    }
  }

  private int indexOf(int number) {
    int low = 0;
    for (int high = issues().size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (issues().get(middle).number() < number) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < issues().size() && issues().get(low).number() == number ? low : -1;
  }
}
