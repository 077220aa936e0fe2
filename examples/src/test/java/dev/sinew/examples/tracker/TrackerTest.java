package dev.sinew.examples.tracker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.web.Page;
import dev.sinew.web.TestTab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tracker's pages, with no browser. */
class TrackerTest {
  @TempDir Path folder;
  private Backend backend;
  private Map<String, Page> pages;
  private final List<TestTab> tabs = new ArrayList<>();

  @BeforeEach
  void openDatabase() {
    backend = new Backend("jdbc:sqlite:" + folder.resolve("tracker.db"), 300);
    pages = Tracker.pages(backend);
  }

  @AfterEach
  void closeAll() {
    tabs.forEach(TestTab::close);
    backend.close();
  }

  private TestTab.Visitor signedIn(String user) {
    return TestTab.visitor()
        .user(() -> user)
        .cookie(SignIn.COOKIE, new SignIn(backend).startSession(user));
  }

  private TestTab open(TestTab.Visitor visitor, String route, String address) {
    tabs.add(visitor.open(pages.get(route).at(route), address));
    return tabs.get(tabs.size() - 1);
  }

  private TestTab open(String route, String address) {
    return open(signedIn("one"), route, address);
  }

  @Test
  void theListFollowsItsFiltersAndKeepsThemInTheAddress() {
    TestTab list = open("/", "/?show=all");
    assertThat(list.text("#count")).isEqualTo("300 issues");
    assertThat(list.texts(".issues a")).hasSize(50);
    assertThat(list.scroll(".issues", 290).texts(".issues .hint"))
        .last()
        .asString()
        .startsWith("#1 ");

    backend
        .project
        .find(7)
        .orElseThrow()
        .revise("A zebra in the logs", "", Project.Priority.HIGH, List.of());
    assertThat(list.type("#search", "LOGS zebra").texts(".issues a"))
        .containsExactly("A zebra in the logs");
    assertThat(list.fire(".chart", "pick", "LOW").text(".empty")).isEqualTo("No issue matches.");
    assertThat(list.address()).isEqualTo("/?show=all&q=LOGS%20zebra&priority=LOW");
  }

  @Test
  void aNewIssueIsCheckedAndSavedWithItsFile() throws IOException {
    TestTab list = open("/", "/");
    TestTab form = open("/issues/new", "/issues/new");
    assertThat(form.click("#save").text("#title-error")).isEqualTo("Fill in this field.");
    assertThat(form.type("#title", " ").text("#title-error"))
        .isEqualTo("A title needs some words.");
    assertThat(
            form.upload("#files", Files.write(folder.resolve("big.bin"), new byte[2_000_001]))
                .text("#files-error"))
        .isEqualTo("A file can have at most 2 MB.");

    form.upload("#files", Files.writeString(folder.resolve("log.txt"), "It broke."))
        .type("#title", "Broken")
        .select("#priority", "High")
        .click("#save");

    assertThat(form.address()).isEqualTo("/issues/301");
    assertThat(list.text(".issues a")).isEqualTo("Broken");
    TestTab issue = open("/issues/{id}", form.address());
    assertThat(issue.text(".facts")).startsWith("Open High #301, opened by one");
    assertThat(issue.click(".files .link").download("log.txt")).asString().isEqualTo("It broke.");
    assertThat(issue.confirming(false).click(".files .quiet").texts(".files .link"))
        .containsExactly("log.txt");
    assertThat(issue.confirming(true).click(".files .quiet").texts(".files .link")).isEmpty();
  }

  @Test
  void commentsAndADeletionReachOtherUsers() {
    TestTab mine = open("/issues/{id}", "/issues/7");
    TestTab theirs = open(signedIn("two"), "/issues/{id}", "/issues/7");
    TestTab editing = open("/issues/{id}/edit", "/issues/7/edit").type("#title", "Still needed");

    mine.type("#comment", "<b>Seen</b>").click("#send");
    assertThat(theirs.texts(".comment .prose")).containsExactly("<b>Seen</b>");

    assertThatThrownBy(() -> mine.click("#confirm")).hasMessageContaining("hidden");
    mine.click("#delete").click("#keep").click("#delete").click("#confirm");
    assertThat(mine.address()).isEqualTo("/");
    assertThat(theirs.text("h1")).isEqualTo("This issue has been deleted.");
    assertThat(open("/issues/{id}", "/issues/7").status()).isEqualTo(404);
    assertThat(open("/issues/{id}", "/issues/seven").status()).isEqualTo(404);
    assertThat(editing.click("#save").address()).isEqualTo("/issues/301");
  }

  @Test
  void aSignOutEndsThatSessionsTabsAlone() {
    TestTab.Visitor visitor = signedIn("one");
    TestTab first = open(visitor, "/", "/");
    TestTab second = open(visitor, "/issues/{id}", "/issues/1");
    TestTab elsewhere = open("/", "/");

    first.click("#sign-out");

    assertThat(List.of(first, second, elsewhere))
        .extracting(TestTab::hasEnded)
        .containsExactly(true, true, false);
  }

  @Test
  void theSignInLeadsOnlyToThisSite() {
    assertThat(open("/sign-in", "/sign-in?next=/issues/3").address()).isEqualTo("/issues/3");
    assertThat(open("/sign-in", "/sign-in?next=//elsewhere.invalid").address()).isEqualTo("/");
  }
}
