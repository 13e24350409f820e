package dev.suffolk.server;

import static dev.suffolk.server.Client.JSON;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Headless Chromium, driven by the few W3C WebDriver calls that the page's tests need. */
final class Browser implements AutoCloseable {
  static final String TAB = "\ue004";
  static final String ENTER = "\ue007";
  static final String ESCAPE = "\ue00c";

  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --disable-dev-shm-usage";

  private final Process process;
  private final Client driver;
  private final String session;

  Browser(Path folder) throws IOException {
    process = new ProcessBuilder("chromedriver", "--port=0").redirectErrorStream(true).start();
    try {
      driver = new Client("http://127.0.0.1:" + portOf(process) + "/");
      List<String> flags = new ArrayList<>(List.of(FLAGS.split(" ")));
      flags.add("--user-data-dir=" + folder.resolve("chromium"));
      if (System.getProperty("user.name").equals("root")) {
        flags.add("--no-sandbox");
      }
      Map<String, Object> wanted = Map.of("goog:chromeOptions", Map.of("args", flags));
      JsonNode made = post("session", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
      session = "session/" + made.get("sessionId").asString();
    } catch (RuntimeException | Error failure) {
      kill();
      throw failure;
    }
  }

  void open(String url) {
    post(session + "/url", Map.of("url", url));
  }

  /** Sets the page's size, which may be narrower than a window can be. */
  void resize(int width, int height) {
    Map<String, Object> size =
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false);
    post(
        session + "/goog/cdp/execute",
        Map.of("cmd", "Emulation.setDeviceMetricsOverride", "params", size));
  }

  /** Presses keys, wherever the focus is. */
  void type(String keys) {
    List<Object> strokes = new ArrayList<>();
    keys.codePoints()
        .mapToObj(Character::toString)
        .forEach(
            key -> {
              strokes.add(Map.of("type", "keyDown", "value", key));
              strokes.add(Map.of("type", "keyUp", "value", key));
            });
    Map<String, Object> keyboard = Map.of("type", "key", "id", "keyboard", "actions", strokes);
    post(session + "/actions", Map.of("actions", List.of(keyboard)));
  }

  void click(String selector) {
    JsonNode found = post(session + "/element", Map.of("using", "css selector", "value", selector));
    post(session + "/element/" + found.iterator().next().asString() + "/click", Map.of());
  }

  JsonNode evaluate(String expression, Object... arguments) {
    return post(
        session + "/execute/sync",
        Map.of("script", "return " + expression, "args", List.of(arguments)));
  }

  /** Returns the text of each visible element that matches. */
  List<String> texts(String selector) {
    String expression =
        "[...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility()).map(e => e.textContent)";
    return evaluate(expression, selector).valueStream().map(JsonNode::asString).toList();
  }

  void awaitText(String selector, String part) {
    try {
      Client.await(part, () -> texts(selector).stream().anyMatch(text -> text.contains(part)));
    } catch (AssertionError e) {
      throw new AssertionError("the page shows: " + evaluate("document.body.innerText"), e);
    }
  }

  void saveScreenshot(Path file) throws IOException {
    String png = driver.get(session + "/screenshot").json().get("value").asString();
    Files.write(file, Base64.getDecoder().decode(png));
  }

  @Override
  public void close() {
    try {
      driver.start(driver.request(session).DELETE()).join();
    } finally {
      kill();
    }
  }

  private void kill() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }

  private JsonNode post(String path, Map<String, Object> body) {
    Client.Answer answer = driver.post(path, JSON.writeValueAsString(body));
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
    return answer.json().get("value");
  }

  private static String portOf(Process driver) {
    return driver
        .inputReader()
        .lines()
        .map(Pattern.compile("successfully on port (\\d+)")::matcher)
        .filter(Matcher::find)
        .findFirst()
        .orElseThrow()
        .group(1);
  }
}
