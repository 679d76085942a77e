package org.ictus.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Point2D;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.openqa.selenium.By;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** A headless Chromium that makes no request of its own. */
public final class Browser {
  private static final Duration DOUBLE_CLICK_GAP = Duration.ofMillis(150);

  /** The page ignores a click that comes sooner than this after one on the same spot. */
  private static final Duration SEPARATE_CLICKS = Duration.ofMillis(600);

  private static final int SAME_SPOT_PX = 30;

  private static Browser shared;

  private final ChromeDriver driver;
  private Point2D clicked = new Point2D.Double();
  private long clickedAtNanos = System.nanoTime();

  /** The one browser of a test run, since starting one takes seconds. */
  public static synchronized Browser shared() {
    if (shared == null) {
      shared = new Browser();
      Runtime.getRuntime().addShutdownHook(new Thread(shared.driver::quit));
    }
    return shared;
  }

  private Browser() {
    var options = new ChromeOptions();
    options.setBinary(find("ICTUS_CHROMIUM", "chromium", "chromium-browser", "google-chrome"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--force-prefers-reduced-motion", // Gliding traces would take a core to paint.
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-dev-shm-usage",
        "--window-size=1280,900",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--autoplay-policy=document-user-activation-required");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // Chromium will not start as root otherwise.
    }
    var service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(find("ICTUS_CHROMEDRIVER", "chromedriver"))
            .build();
    driver = new ChromeDriver(service, options);
  }

  private static File find(String variable, String... names) {
    Optional<Path> found =
        Stream.concat(
                Stream.ofNullable(System.getenv(variable)).map(Path::of),
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                    .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name))))
            .filter(Files::isExecutable)
            .findFirst();
    Shared.require(found.isPresent(), names[0] + " (run scripts/install-browser)");
    return found.orElseThrow().toFile();
  }

  /** Loads a page afresh, with no click behind it. */
  public void open(String address) {
    leave();
    driver.get(address);
  }

  public Object script(String code, Object... arguments) {
    return driver.executeScript(code, arguments);
  }

  /** The text of each visible element. Reading it does not count as a person's gesture. */
  public List<String> texts(String selector) {
    Object texts =
        script(
            "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility()).map(e => e.textContent)",
            selector);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  public void awaitText(String selector, String part) {
    Eventually.holds(
        () -> assertThat(texts(selector)).as(selector).anyMatch(text -> text.contains(part)));
  }

  /** Clicks the middle of an element, as soon as it can be clicked. */
  public void click(String selector) {
    Eventually.holds(
        () -> {
          try {
            WebElement element = driver.findElement(By.cssSelector(selector));
            assertThat(element.isEnabled()).as(selector).isTrue();
            Rectangle place = element.getRect();
            var middle =
                new Point2D.Double(place.x + place.width / 2.0, place.y + place.height / 2.0);
            boolean soon = System.nanoTime() - clickedAtNanos < SEPARATE_CLICKS.toNanos();
            assertThat(soon && middle.distance(clicked) < SAME_SPOT_PX)
                .as("a double click")
                .isFalse();
            element.click();
            clicked = middle;
            clickedAtNanos = System.nanoTime();
          } catch (WebDriverException notYet) {
            throw new AssertionError(selector, notYet);
          }
        });
  }

  /** Two clicks on one spot, slow enough for the page to change between them. */
  public void doubleClick(String selector) {
    Eventually.holds(() -> assertThat(texts(selector)).as(selector).isNotEmpty());
    WebElement element = driver.findElement(By.cssSelector(selector));
    new Actions(driver, Duration.ZERO)
        .moveToElement(element)
        .click()
        .pause(DOUBLE_CLICK_GAP)
        .click()
        .pause(SEPARATE_CLICKS)
        .perform();
  }

  /** Clicks part of the way across an element, from 0 at its left to 1 at its right. */
  public void clickAcross(String selector, double share) {
    WebElement element = driver.findElement(By.cssSelector(selector));
    int fromMiddle = (int) ((share - 0.5) * element.getSize().getWidth());
    new Actions(driver, Duration.ZERO).moveToElement(element, fromMiddle, 0).click().perform();
  }

  /** Drags from the middle of an element to the right, by a share of its width. */
  public void drag(String selector, double share) {
    WebElement element = driver.findElement(By.cssSelector(selector));
    new Actions(driver, Duration.ZERO)
        .dragAndDropBy(element, (int) (share * element.getSize().getWidth()), 0)
        .perform();
  }

  /** From now on, {@link #tones} has the pitch of everything that the page plays. */
  public void listen() {
    script(
        """
        window.tones = new Set();
        const start = OscillatorNode.prototype.start;
        OscillatorNode.prototype.start = function (when) { tones.add(this.frequency.value); start.call(this, when); };""");
  }

  public List<Long> tones() {
    return ((List<?>) script("return [...tones]")).stream().map(Long.class::cast).toList();
  }

  /** Presses keys, wherever the focus is. */
  public void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  public void type(String selector, String text) {
    Eventually.holds(() -> assertThat(texts(selector)).as(selector).isNotEmpty());
    WebElement field = driver.findElement(By.cssSelector(selector));
    field.clear();
    field.sendKeys(text);
  }

  public String address() {
    return String.valueOf(script("return location.href"));
  }

  public void reload() {
    driver.navigate().refresh();
  }

  /** Sets the size of the page itself, until it is left. */
  public void resize(int widthPx, int heightPx) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", widthPx, "height", heightPx, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Waits until all of an element can be read without scrolling: neither cut short nor covered. */
  public void awaitInView(String selector) {
    String inView =
        """
        const element = document.querySelector(arguments[0]);
        const box = element?.getBoundingClientRect();
        return box?.height > 0 && element.scrollHeight <= element.clientHeight + 2
            && element.scrollWidth <= element.clientWidth + 2
            && [box.top + 2, box.bottom - 2].every(
                y => element.contains(document.elementFromPoint(box.left + box.width / 2, y)));""";
    Eventually.holds(() -> assertThat(script(inView, selector)).as(selector).isEqualTo(true));
  }

  /** Grants or denies a permission, such as {@code screen-wake-lock}, until the page is left. */
  public void permit(String name, boolean granted) {
    driver.executeCdpCommand(
        "Browser.setPermission",
        Map.of("permission", Map.of("name", name), "setting", granted ? "granted" : "denied"));
  }

  /** Hides the page behind another tab while something is done. */
  public void behindAnotherTab(String address, ThrowingCallable meanwhile) throws Throwable {
    String page = driver.getWindowHandle();
    driver.switchTo().newWindow(WindowType.TAB);
    try {
      driver.get(address);
      meanwhile.call();
    } finally {
      driver.close();
      driver.switchTo().window(page);
    }
  }

  /** Leaves the page, which would go on asking for news. */
  public void leave() {
    driver.get("about:blank");
    driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    driver.executeCdpCommand("Browser.resetPermissions", Map.of());
  }
}
