package dev.suffolk.server;

import static dev.suffolk.server.Browser.ENTER;
import static dev.suffolk.server.Browser.ESCAPE;
import static dev.suffolk.server.Browser.TAB;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.Index;
import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The search page, in Chromium. It leaves a screenshot at each width in {@code target}. */
class PageTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)><b>&amp;";
  private static final String MARKUP_INDEX = "<i>\"odd\" #1";

  @TempDir static Path folder;
  private static Served server;
  private static Browser browser;

  @BeforeAll
  static void start() throws IOException {
    Suffolk.assumeInstalled("chromedriver");
    Path genomes = folder.resolve("genomes");
    Suffolk.run("build", Suffolk.ROOT.resolve("examples/genomes.fa"), "-o", genomes).succeeded();
    Index.builder()
        .addDocument(
            MARKUP, ("</pre><script>alert(2)</script>né " + MARKUP + " 北京").getBytes(UTF_8))
        .addDocument("bytes", new byte[] {-1, -2, 'r', 'a', 'w', -3, '!'})
        .addDocument(
            "long".repeat(50), ("-".repeat(5000) + "needle" + "=".repeat(5000)).getBytes(UTF_8))
        .build(folder.resolve(MARKUP_INDEX))
        .close();
    server = new Served(genomes, folder.resolve(MARKUP_INDEX));
    browser = new Browser(folder);
  }

  @AfterAll
  static void stop() {
    try (Served served = server;
        Browser opened = browser) {
      // Either is null if the test was skipped.
    }
  }

  @Test
  void aSearchWorksByKeyboardAlone() {
    open("");
    browser.awaitText("#status", "Type a pattern");
    browser.type("GATTACA" + ENTER);
    browser.awaitText("#hits-status", "1 to 3 of 3");
    browser.awaitText("#chart", "strain2");

    assertThat(browser.texts("#status")).containsExactly("3 occurrences");
    assertThat(browser.texts("#chart span:not(.bar)"))
        .containsExactly("strain2", "2", "strain1", "1");
    assertThat(
            browser
                .evaluate("[...document.querySelectorAll('.bar')].map(e => e.style.width)")
                .toString())
        .isEqualTo("[\"100%\",\"50%\"]");
    assertThat(browser.texts("#hits mark")).containsExactly("GATTACA", "GATTACA", "GATTACA");
    assertThat(address()).isEqualTo("?index=genomes&pattern=GATTACA");

    // Past the button and the four options, to the second hit.
    browser.type(TAB.repeat(7) + ENTER);
    browser.awaitText("#document-name", "strain2");
    assertThat(browser.texts("#document-text mark")).containsExactly("GATTACA");
    assertThat(address()).endsWith("&document=1&start=70&end=77");

    browser.type(ESCAPE);
    Client.await("the document to close", () -> browser.texts("dialog").isEmpty());
    assertThat(browser.evaluate("document.activeElement.textContent").asString())
        .startsWith("strain270–77");
    assertThat(address()).isEqualTo("?index=genomes&pattern=GATTACA");
  }

  @Test
  void theAddressHoldsTheQueryAndThePage() {
    open("?index=genomes&pattern=GA");
    browser.awaitText("#hits-status", "1 to 20 of 30");
    browser.click("#next");
    browser.awaitText("#hits-status", "21 to 30 of 30");
    assertThat(browser.texts("nav button:disabled")).containsExactly("Next");

    open(address());
    browser.awaitText("#hits-status", "21 to 30 of 30");
    assertThat(browser.evaluate("document.getElementById('pattern').value").asString())
        .isEqualTo("GA");
    browser.evaluate("history.back()");
    browser.awaitText("#hits-status", "1 to 20 of 30");
  }

  @Test
  void theOptionsForgiveErrors() {
    open("?index=genomes&pattern=TGATTACAAA&both-strands=true");
    browser.awaitText("#hits-status", "1 to 2 of 2");
    browser.type(TAB.repeat(2) + "2" + ENTER);
    browser.awaitText("#hits-status", "1 to 3 of 3");
    browser.awaitText("#chart", "plasmid");
    assertThat(address()).contains("mismatches=2");
    assertThat(browser.texts("#hits .aside")).endsWith("28–38, - strand, 2 errors");
    assertThat(browser.texts("#hits mark")).endsWith("TCTGTAATCT");

    open("?index=genomes&pattern=AAATGATACAAAC&mismatches=1&gaps=true");
    browser.awaitText("#hits-status", "1 to 2 of 2");
    assertThat(browser.texts("#hits mark")).containsOnly("AAATGATTACAAAC");

    open("?index=genomes&pattern=GGAYTRCA&iupac=true");
    browser.awaitText("#hits-status", "1 to 1 of 1");
    assertThat(browser.texts("#hits mark")).containsExactly("GGATTACA");
  }

  @Test
  void aPatternThatDoesNotOccurOffersItsLongestParts() {
    open("?index=genomes&pattern=TCAGTTAAATGATTACAAACTGGTTTTTTTTGTACATACAGTTATAGTGTTTACC");
    browser.awaitText("#parts", "0–23");
    assertThat(browser.texts("#parts .aside"))
        .containsExactly("31–55, 1 occurrence", "0–23, 2 occurrences");

    browser.click("#parts a");
    browser.awaitText("#hits-status", "1 to 1 of 1");
    assertThat(browser.texts("#hits mark")).containsExactly("GTACATACAGTTATAGTGTTTACC");
    assertThat(browser.texts("#parts a")).isEmpty();
  }

  @Test
  void markupStaysText() {
    open("?index=" + encode(MARKUP_INDEX) + "&pattern=" + encode(MARKUP));
    browser.awaitText("#hits-status", "1 to 1 of 1");
    browser.awaitText("#chart", MARKUP);
    assertThat(browser.texts("#hits .name")).containsExactly(MARKUP);
    assertThat(browser.texts("#hits .context > *"))
        .containsExactly("</pre><script>alert(2)</script>né ", MARKUP, " 北京");

    browser.click("#hits a");
    browser.awaitText("#document-text", "</pre><script>alert(2)</script>né " + MARKUP);
    assertThat(browser.texts("#document-name")).containsExactly(MARKUP);
    assertThat(countOfMarkup()).isZero();

    open("?pattern=x&index=" + encode(MARKUP));
    browser.awaitText("#status.failed", "no index is named '" + MARKUP + "'");
    assertThat(countOfMarkup()).isZero();
  }

  @Test
  void bytesThatAreNotUtf8KeepAHitInPlace() {
    open("?index=" + encode(MARKUP_INDEX) + "&pattern=raw");
    browser.awaitText("#hits-status", "1 to 1 of 1");

    assertThat(browser.texts("#hits .context > *")).containsExactly("", "raw", "\ufffd!");
  }

  @Test
  void aLongDocumentIsReadInParts() {
    open("?index=" + encode(MARKUP_INDEX) + "&pattern=needle&document=2&start=5000&end=5006");
    browser.awaitText("#document-status", "3,000 to 7,000");
    assertThat(browser.texts("#document-text mark")).containsExactly("needle");

    browser.click("#later");
    browser.awaitText("#document-status", "7,000 to 10,006");
    assertThat(browser.texts("#document-text")).containsExactly("=".repeat(3006));
    assertThat(browser.texts("dialog button:disabled")).containsExactly("Later");
  }

  @Test
  void itShowsThatItWaitsFoundNothingOrFailed() {
    open("?index=genomes&pattern=GGGGGGGGGGGG");
    browser.awaitText("#status.empty", "No occurrences");
    assertThat(browser.texts("#results")).isEmpty();

    browser.evaluate("void (window.fetch = () => new Promise((_, fail) => (window.fail = fail)))");
    browser.type(ENTER);
    browser.awaitText("#status.waiting", "Searching");
    browser.evaluate("window.fail(new TypeError())");
    browser.awaitText("#status.failed", "the server doesn't answer");
  }

  @Test
  void itAsksForTheToken() throws IOException {
    Path token = Files.writeString(folder.resolve("token"), "abc");
    try (Served locked = new Served(folder.resolve("genomes"), "--token-file", token)) {
      browser.open(locked.client.url() + "?pattern=GATTACA");
      browser.awaitText("#unlock", "needs a token");
      browser.type("ab" + ENTER);
      browser.awaitText("#status.failed", "the token is wrong");
      browser.type("c" + ENTER);
      browser.awaitText("#status", "3 occurrences");
      assertThat(address()).doesNotContain("abc");
    }
  }

  @Test
  void itFitsBothWidthsAndLoadsNothingFromElsewhere() throws IOException {
    for (int width : new int[] {360, 1200}) {
      browser.resize(width, 800);
      open("?index=" + encode(MARKUP_INDEX) + "&pattern=" + "-".repeat(200));
      browser.awaitText("#hits-status", "1 to 20");
      browser.awaitText("#chart", "long");
      browser.saveScreenshot(Path.of("target", "page-" + width + ".png"));

      assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
          .isBetween(width - 20, width);
      assertThat(browser.evaluate("performance.getEntriesByType('resource').map(e => e.name)"))
          .isNotEmpty()
          .allMatch(url -> url.asString().startsWith(server.client.url()));
    }
  }

  private static void open(String address) {
    browser.open(server.client.url() + address);
  }

  private static String address() {
    return browser.evaluate("location.search").asString();
  }

  private static int countOfMarkup() {
    return browser
        .evaluate("document.querySelectorAll('body :is(b, i, script), img:not(h1 *)').length")
        .asInt();
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }
}
