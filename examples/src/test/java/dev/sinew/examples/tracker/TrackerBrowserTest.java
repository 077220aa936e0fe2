package dev.sinew.examples.tracker;

import static dev.sinew.web.browser.Browser.driver;
import static dev.sinew.web.browser.Browser.enter;
import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.expect;
import static dev.sinew.web.browser.Browser.expectProperty;
import static dev.sinew.web.browser.Browser.expectUrl;
import static dev.sinew.web.browser.Browser.find;
import static dev.sinew.web.browser.Browser.script;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.web.WebServer;
import dev.sinew.web.browser.Browser;
import dev.sinew.web.browser.RoundRobin;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

class TrackerBrowserTest {
  @TempDir Path folder;

  @AfterEach
  void resetBrowser() {
    Browser.reset();
  }

  private String url() {
    return "jdbc:sqlite:" + folder.resolve("tracker.db");
  }

  private static void press(CharSequence... keys) {
    new Actions(driver()).sendKeys(keys).perform();
  }

  private static void tabTo(String selector) {
    for (int i = 0;
        !Objects.equals(
            script("return document.activeElement.matches(arguments[0])", selector), true);
        i++) {
      assertThat(i).as("presses of Tab to reach %s", selector).isLessThan(20);
      press(Keys.TAB);
    }
  }

  private static void expectFocus(String id) {
    eventually(() -> assertThat(script("return document.activeElement.id")).isEqualTo(id));
  }

  private static void signIn(String address) {
    driver().get(address);
    expectFocus("name");
    press("tester", Keys.TAB, "only-for-a-test", Keys.ENTER);
    expect(".user", "tester");
  }

  /**
   * Runs axe at a desk's width and a phone's, where the page is also dark, and keeps a picture of
   * each.
   */
  private static void check(String name) throws IOException {
    assertThat(
            script(
                """
                const reports = new ReportingObserver(() => {}, {types: ['csp-violation'], buffered: true});
                reports.observe();
                return reports.takeRecords().map(each => each.body.effectiveDirective).join()"""))
        .as("breaches of the policy in %s", name)
        .isEqualTo("");
    try (InputStream axe = TrackerBrowserTest.class.getResourceAsStream("/axe.min.js")) {
      script(new String(axe.readAllBytes(), UTF_8));
    }
    for (int width : List.of(1100, 375)) {
      Browser.chromium()
          .executeCdpCommand(
              "Emulation.setDeviceMetricsOverride",
              Map.of("width", width, "height", 720, "deviceScaleFactor", 1, "mobile", false));
      Browser.chromium()
          .executeCdpCommand(
              "Emulation.setEmulatedMedia",
              Map.of(
                  "features",
                  List.of(
                      Map.of(
                          "name",
                          "prefers-color-scheme",
                          "value",
                          width < 500 ? "dark" : "light"))));
      assertThat(
              script(
                  "return axe.run({preload: false}).then(found => found.violations.map(each => each.id + ' ' + each.nodes[0].html).join('; '))"))
          .as(name)
          .isEqualTo("");
      assertThat(script("return document.documentElement.scrollWidth <= innerWidth"))
          .as("%s fits", name)
          .isEqualTo(true);
      Browser.screenshot("tracker-" + name + "-" + width);
    }
    Browser.chromium().executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    Browser.chromium()
        .executeCdpCommand("Emulation.setEmulatedMedia", Map.of("features", List.of()));
  }

  @Test
  void anIssuesWholeLifeNeedsOnlyAKeyboardAndPassesAxe() throws IOException {
    try (Backend backend = new Backend(url(), 2_000);
        WebServer server = Tracker.start(0, backend)) {
      driver().get(server.uri().toString());
      check("sign-in");
      signIn(server.uri() + "?show=all");
      expect("#count", "2,000 issues");
      expect(".chart span", "High", "Normal", "Low");
      check("list");
      press(Keys.END);
      eventually(
          () -> assertThat(find(".issues li:nth-last-child(2) .hint").getText()).startsWith("#1 "));

      driver().get(server.uri().toString());
      tabTo(".chart button");
      press(Keys.ENTER);
      expectUrl("?priority=HIGH");
      driver().navigate().back();
      expect(".chart [aria-pressed=true]");
      driver().navigate().refresh();
      tabTo("#new");
      press(Keys.ENTER);
      expectFocus("title");
      press(Keys.ENTER);
      expect("#title-error", "Fill in this field.");
      check("form");
      press(
          "The export drops the last row",
          Keys.TAB,
          "With 1,000 rows, the file has 999.",
          Keys.TAB,
          "H");
      find("#files")
          .sendKeys(Files.writeString(folder.resolve("rows.csv"), "1,2\n".repeat(999)).toString());
      tabTo("#save");
      press(Keys.ENTER);
      expect(".files .link", "rows.csv");
      tabTo("#comment");
      press("It happens with any multiple of the page size.");
      expectProperty("#send", "disabled", false);
      press(Keys.TAB, Keys.ENTER);
      expect(".comment .prose", "It happens with any multiple of the page size.");
      check("issue");

      driver().navigate().refresh();
      tabTo("#delete");
      press(Keys.ENTER);
      expectFocus("keep");
      check("delete");
      press(Keys.ESCAPE);
      expectFocus("delete");
      press(Keys.ENTER);
      expectFocus("keep");
      press(Keys.TAB, Keys.ENTER);
      expect("h1", "Issues");
      assertThat(backend.project.find(2_001)).isEmpty();
      driver().get(server.uri() + "issues/2001");
      expect("h1", "There is nothing at this address.");
      check("missing");
      driver().navigate().back();

      tabTo("#sign-out");
      press(Keys.ENTER);
      expect("h1", "Sign in");
    }
  }

  private Process startServer() throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path"),
            "-Dport=0",
            "-Dissues=10",
            "-Ddata=" + url(),
            Tracker.class.getName())
        .redirectErrorStream(true)
        .start();
  }

  /** Any other line would be a logger's warning. */
  private static int portOf(Process server) throws IOException {
    BufferedReader output = server.inputReader(UTF_8);
    assertThat(output.readLine()).startsWith("Opening the database.");
    String line = output.readLine();
    assertThat(line).startsWith("Open http://");
    return URI.create(line.split(" ", -1)[1]).getPort();
  }

  @Test
  void aFormOutlivesItsServerBehindARoundRobinProxy() throws IOException, InterruptedException {
    var unused = driver(); // With no browser, this skips the test.
    List<Process> servers = List.of(startServer(), startServer());
    try {
      List<Integer> ports = List.of(portOf(servers.get(0)), portOf(servers.get(1)));
      try (RoundRobin proxy = new RoundRobin(ports.get(0), ports.get(1))) {
        signIn(proxy.url("/issues/new"));
        script("window.samePage = true");
        enter("#title", "Typed before");
        enter("#priority", "H");
        find("#files")
            .sendKeys(Files.writeString(folder.resolve("log.txt"), "It broke.").toString());
        expect(".files li", "log.txt");
        enter("#description", "Half of");

        servers.get(ports.indexOf(proxy.lastSocketPort)).destroyForcibly().waitFor();
        press(" a sentence");
        expectProperty("html", "hasAttribute('data-z-offline')", false);
        press(", and the rest.");

        assertThat(script("return window.samePage")).isEqualTo(true);
        expect("[data-z-unsaved], [data-z-failed]");
        find("#save").click();
        expect("h1", "Typed before");
        expect("#description", "Half of a sentence, and the rest.");
        expect(".priority", "High");
        expect(".files .link", "log.txt");
        expectUrl("/issues/11");
      }
    } finally {
      for (Process server : servers) {
        server.destroyForcibly().waitFor();
      }
    }
  }
}
