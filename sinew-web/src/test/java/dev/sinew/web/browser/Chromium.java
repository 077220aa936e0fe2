package dev.sinew.web.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** One headless Chromium for all the tests of a JVM. The examples' tests use it too. */
public final class Chromium {
  private static final String MISSING =
      "These tests need chromium and chromedriver on the PATH. On Debian: apt-get install chromium chromium-driver";
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private static ChromeDriver driver;

  private Chromium() {}

  /** Skips the test if there is no browser, or fails it if CI is set. */
  public static synchronized ChromeDriver driver() {
    if (driver == null) {
      Optional<File> browser = onPath("chromium", "chromium-browser", "google-chrome");
      Optional<File> server = onPath("chromedriver", "chromedriver.exe");
      if (browser.isEmpty() || server.isEmpty()) {
        System.err.println(MISSING);
        assumeTrue(System.getenv("CI") != null, MISSING);
        throw new AssertionError(MISSING);
      }
      // With both paths given, Selenium fetches nothing.
      ChromeOptions options = new ChromeOptions().setBinary(browser.get());
      options.addArguments(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--disable-dev-shm-usage",
          "--window-size=900,800",
          "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");
      if (System.getProperty("user.name").equals("root")) {
        options.addArguments("--no-sandbox");
      }
      driver =
          new ChromeDriver(
              new ChromeDriverService.Builder().usingDriverExecutable(server.get()).build(),
              options);
      Runtime.getRuntime().addShutdownHook(new Thread(driver::quit));
    }
    return driver;
  }

  /** Leaves one blank tab. */
  public static void reset() {
    if (driver != null) {
      for (String window : driver.getWindowHandles().stream().skip(1).toList()) {
        driver.switchTo().window(window).close();
      }
      driver.switchTo().window(driver.getWindowHandles().iterator().next()).get("about:blank");
    }
  }

  /** Tries the assertions until they hold. */
  public static void eventually(Runnable assertions) {
    for (long start = System.nanoTime();
        ;
        java.util.concurrent.locks.LockSupport.parkNanos(10_000_000)) {
      try {
        assertions.run();
        return;
      } catch (AssertionError | WebDriverException notYet) {
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
          throw notYet;
        }
      }
    }
  }

  public static WebElement find(String selector) {
    return driver().findElement(By.cssSelector(selector));
  }

  public static Object script(String code, Object... arguments) {
    return driver().executeScript(code, arguments);
  }

  /** Waits until the elements that match have exactly these texts. */
  public static void expect(String selector, String... texts) {
    expectProperty(selector, "textContent", (Object[]) texts);
  }

  public static void expectProperty(String selector, String property, Object... values) {
    String code =
        "return [...document.querySelectorAll(arguments[0])].map(each => each." + property + ")";
    eventually(
        () -> assertThat(script(code, selector)).as(selector).isEqualTo(Arrays.asList(values)));
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst();
  }
}
