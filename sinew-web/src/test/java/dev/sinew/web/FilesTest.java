package dev.sinew.web;

import static dev.sinew.Signals.state;
import static dev.sinew.web.browser.Browser.driver;
import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.expectProperty;
import static dev.sinew.web.browser.Browser.find;
import static dev.sinew.web.browser.Browser.script;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.State;
import dev.sinew.web.browser.Browser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The law: a file arrives whole, byte for byte, or is refused and leaves nothing behind. */
class FilesTest extends WebFixture {
  static final class Desk {
    final State<List<Upload>> files = state(List.of());
    final State<Upload> one = state(null);
    final State<String> saved = state("");
    final State<Boolean> locked = state(false);
    final Tab tab;

    Desk(Tab tab) {
      this.tab = tab;
    }

    void send(Upload file) {
      tab.download(
          file.name(),
          out -> {
            try (InputStream in = file.open()) {
              in.transferTo(out);
            }
          });
    }

    void sendBroken() {
      tab.download(
          "half.txt",
          out -> {
            out.write(new byte[200_000]);
            throw new IOException("secret");
          });
    }
  }

  record Export(Tab tab, Semaphore isReady) {
    void send() {
      tab.download(
          "all.csv",
          out -> {
            isReady.acquireUninterruptibly();
            out.write(new byte[300_000]);
          });
      tab.query("sent").set("yes");
      tab.navigate("/?done");
    }
  }

  private static final String BODY =
      """
      <form z-on:submit.prevent="saved = 'saved ' + files.size()"><input id=many type=file multiple z-model=files z-bind:disabled=locked><button id=save></button></form>
      <small z-error=files></small><progress z-progress=files></progress><p z-text=saved></p>
      <input id=one type=file accept=.txt z-model=one><em z-error=one></em>
      <a z-for="file in files" z-on:click=send(file) z-text=file.name></a><button id=broken z-on:click=sendBroken></button>""";

  @TempDir Path folder;
  private volatile Desk desk;
  private final Set<Path> before = temporaryFiles();

  private static Set<Path> temporaryFiles() {
    try (Stream<Path> all = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
      return all.filter(each -> each.getFileName().toString().startsWith("sinew-upload-"))
          .collect(Collectors.toSet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void expectNoFileLeft() {
    eventually(() -> assertThat(temporaryFiles()).isSubsetOf(before));
  }

  private Page desk(Limits limits) {
    return page(Desk.class, BODY, tab -> desk = new Desk(tab)).limits(limits);
  }

  private Path file(String name, int size, Random random) throws IOException {
    byte[] bytes = new byte[size];
    random.nextBytes(bytes);
    return Files.write(folder.resolve(name), bytes);
  }

  @Test
  void randomFilesComeBackEqualAndGoWithTheirTab() throws IOException {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed * 7919L);
      List<Path> files = new ArrayList<>();
      for (int i = random.nextInt(4); i >= 0; i--) {
        files.add(
            file(
                "a \"b\" <" + i + ">.bin",
                List.of(0, 1, 96 * 1024, random.nextInt(500_000)).get(random.nextInt(4)),
                random));
      }
      try (TestTab tab = TestTab.open(desk(Limits.defaults()), "/")) {
        tab.upload("#many", files.toArray(Path[]::new));
        for (int i = 0; i < files.size(); i++) {
          assertThat(
                  tab.click("a:nth-of-type(" + (i + 1) + ")")
                      .download(files.get(i).getFileName().toString()))
              .isEqualTo(Files.readAllBytes(files.get(i)));
        }
      }
      assertThatThrownBy(desk.files.get().get(0)::open).isInstanceOf(IOException.class);
      expectNoFileLeft();
    }
  }

  @Test
  void whatIsPastALimitIsRefusedBeforeItIsSent() throws IOException {
    Random random = new Random(1);
    Path small = file("small.bin", 10, random);
    try (TestTab tab = TestTab.open(desk(Limits.defaults().uploadSize(1_000).files(2)), "/")) {
      assertThat(tab.upload("#many", small, file("large.bin", 1_001, random)).text("small"))
          .isEqualTo("A file can have at most 1 kB.");
      assertThat(tab.upload("#many", small, small, small).text("small"))
          .isEqualTo("These are too many files.");
      assertThat(tab.upload("#one", small).text("em"))
          .isEqualTo("This kind of file is not accepted.");
      desk.locked.set(true);
      assertThatThrownBy(() -> tab.upload("#many", small)).hasMessageContaining("disabled");
      assertThat(desk.files.get()).isEmpty();
      expectNoFileLeft();
    }
  }

  @Test
  void aClientThatSendsMoreThanItSaidOrLeavesMidwayLeavesNoFile() {
    serve(desk(Limits.defaults()));
    RawTab tab = connect();
    long input = tab.number("#many");

    tab.ask("files", input, "../../a\r\n.txt", "", 3);
    tab.ask("chunk", input, "YWJj");
    assertThat(desk.files.get()).extracting(Upload::name).containsExactly("a.txt");
    desk.files.get().get(0).delete();

    tab.ask("files", input, "b", "", 4);
    tab.ask("chunk", input, "YWJj");
    assertThat(tab.ask("chunk", input, "YWJj")).contains("This is not valid.");
    expectNoFileLeft();

    tab.ask("files", input, "c", "", 4);
    assertThat(tab.ask("chunk", input, "YWJj")).contains("0.75");
    tab.socket.sendClose(4000, "").join();
    expectNoFileLeft();
  }

  @Test
  void aHandlerThatAlsoNavigatesWaitsForItsDownload() throws IOException {
    Semaphore isReady = new Semaphore(0);
    Browser.chromium()
        .executeCdpCommand(
            "Browser.setDownloadBehavior",
            Map.of("behavior", "allow", "downloadPath", folder.toString()));
    open(
        page(
            Export.class,
            "<button z-on:click=send></button><i z-busy></i>",
            tab -> new Export(tab, isReady)));

    find("button").click();
    Browser.expectUrl("?sent=yes");
    expectProperty("i", "hidden", false);
    isReady.release();

    Browser.expectUrl("?done");
    eventually(() -> assertThat(folder.resolve("all.csv")).hasSize(300_000));
  }

  @Test
  void aBrowserSendsAFileAcrossACutAndSavesItAgain() throws IOException {
    Path sent = file("resume <1>.bin", 3_000_000, new Random(1));
    Path downloads = Files.createDirectory(folder.resolve("downloads"));
    Browser.chromium()
        .executeCdpCommand(
            "Browser.setDownloadBehavior",
            Map.of("behavior", "allow", "downloadPath", downloads.toString()));
    try (Relay relay = new Relay(serve(desk(Limits.defaults().uploadSize(3_000_000))).getPort())) {
      driver().get(relay.uri().toString());
      find("#many").sendKeys(file("large.bin", 3_000_001, new Random(2)).toString());
      expect("small", "A file can have at most 3 MB.");
      expectProperty("#many", "value", "");

      relay.millisEachWay = 40;
      find("#many").sendKeys(sent + "\n" + file("empty.bin", 0, new Random(3)));
      script("document.querySelector('#save').click()");
      eventually(
          () ->
              assertThat(
                      ((Number) script("return document.querySelector('progress').value"))
                          .doubleValue())
                  .isPositive());
      relay.cut();
      relay.millisEachWay = 0;
      relay.mend();
      expect("p", "saved 2");

      find("#broken").click();
      expect("[data-z-failed] strong", "Something went wrong. Please try again.");
      assertThat(nextFailure()).hasMessage("secret");
      script("document.querySelector('a').click()");
      eventually(() -> assertThat(downloads.toFile().list()).containsExactly("resume _1_.bin"));
      assertThat(downloads.resolve("resume _1_.bin")).hasSameBinaryContentAs(sent);
    }
  }
}
