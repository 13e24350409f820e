package dev.suffolk.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Asks a server that the test started. */
record Client(String url) {
  static final JsonMapper JSON = new JsonMapper();
  static final Duration PATIENCE = Duration.ofSeconds(60);

  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  /** A response's status and body. */
  record Answer(int status, String body) {
    JsonNode json() {
      return JSON.readTree(body);
    }

    List<JsonNode> results() {
      assertThat(status).as(body).isEqualTo(200);
      return List.copyOf(json().get("results").values());
    }

    void failedWith(int expected, String... parts) {
      assertThat(status).as(body).isEqualTo(expected);
      assertThat(json().propertyNames()).containsExactly("error");
      assertThat(json().get("error").asString()).contains(parts);
    }
  }

  static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("waiting for " + what).isPositive();
      LockSupport.parkNanos(10_000_000);
    }
  }

  Answer get(String path) {
    return start(request(path)).join();
  }

  Answer post(String path, String body) {
    return start(request(path).POST(BodyPublishers.ofString(body))).join();
  }

  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(url + path)).timeout(PATIENCE);
  }

  CompletableFuture<Answer> start(HttpRequest.Builder request) {
    return HTTP.sendAsync(request.build(), BodyHandlers.ofString())
        .thenApply(response -> new Answer(response.statusCode(), response.body()));
  }

  /** Opens a connection, and sends some text as it is. */
  Socket send(String text) {
    try {
      Socket socket = new Socket(URI.create(url).getHost(), URI.create(url).getPort());
      socket.setSoTimeout((int) PATIENCE.toMillis());
      socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
      return socket;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends a GET that Java's client wouldn't. */
  Answer rawGet(String path, String host) {
    return readToEnd(send(rawRequest(path, host)));
  }

  static String rawRequest(String path, String host) {
    return "GET /" + path + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
  }

  static Answer readToEnd(Socket connection) {
    try (connection) {
      String all = new String(connection.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Answer(
          Integer.parseInt(all.substring(9, 12)), all.substring(all.indexOf("\r\n\r\n") + 4));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the value of a sample in /metrics, or 0. */
  double metric(String sample) {
    return get("metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith(sample + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(sample.length())))
        .sum();
  }
}
