package dev.suffolk.server.internal.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;

/** One of the search page's files. They come from the jar, and are the only files served. */
final class PageFile {
  /** The page loads nothing from elsewhere, and no string in it can become markup or a script. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'self'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  private final String type;
  private final byte[] bytes;

  private PageFile(String name, String type) {
    this.type = type + "; charset=utf-8";
    try (InputStream in = Objects.requireNonNull(PageFile.class.getResourceAsStream(name), name)) {
      this.bytes = in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Map<String, PageFile> byPath() {
    return Map.of(
        "/", new PageFile("page.html", "text/html"),
        "/page.css", new PageFile("page.css", "text/css"),
        "/page.js", new PageFile("page.js", "text/javascript"),
        "/icon.svg", new PageFile("icon.svg", "image/svg+xml"));
  }

  void sendTo(Exchange exchange) {
    exchange.headers().put("Content-Security-Policy", POLICY).put("Referrer-Policy", "no-referrer");
    exchange.send(type, bytes);
  }
}
