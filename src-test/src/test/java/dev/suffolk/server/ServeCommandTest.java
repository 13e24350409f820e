package dev.suffolk.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Suffolk;
import dev.suffolk.server.Client.Answer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who may ask, what happens to the indexes on disk, and how the server starts and ends. */
class ServeCommandTest extends InFolder {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--host 0.0.0.0|--token-file",
        "--host ::|--public",
        "--public --token-file t|either",
        "--port 65536|65535",
        "--timeout 0|seconds",
        "--costly-queries 0|from 1"
      })
  void aWrongCallNeverListens(String options, String cause) {
    query("serve", (Object[]) options.split(" ")).wasWrongCall(cause);
  }

  /** The index is missing, so a call that passes the rule ends before it listens. */
  @Test
  void aTokenOrPublicAllowsAnotherAddress() {
    query("serve", "--host", "0.0.0.0", "--public").failedWith("out.idx");
    query("serve", "--host", "0.0.0.0", "--token-file", file("t", "abc")).failedWith("out.idx");
  }

  @Test
  void whatCannotBeServedIsRefusedAtTheStart() {
    Path index = indexOf("out.idx", 1);
    query("serve", indexOf("other/out.idx", 1)).failedWith("two indexes are named 'out.idx'");
    query("serve", folder.resolve("typo.idx")).failedWith("typo.idx");
    query("serve", "--token-file", file("blank", " \n")).failedWith("one token");
    query("serve", "--token-file", folder.resolve("none")).failedWith("can't read");
    try (Served first = new Served(index)) {
      query("serve", "--port", URI.create(first.client.url()).getPort()).failedWith("can't listen");
    }
  }

  @Test
  void onLoopbackOnlyLocalNamesAndTheTokenPass() {
    try (Served server = new Served(indexOf("a", 1), "--token-file", file("t", "s3cret\n"))) {
      Client client = server.client;
      assertThat(client.url()).startsWith("http://127.0.0.1:");
      for (String host : List.of("localhost:9", "LOCALHOST", "127.0.0.1:80", "[::1]:8080")) {
        assertThat(client.rawGet("health", host).status()).as(host).isEqualTo(200);
      }
      for (String host : List.of("site.test", "localhost.site.test", "127.0.0.1.site.test:80")) {
        client.rawGet("", host).failedWith(400, "Host");
        client.rawGet("api/a/info", host).failedWith(400, "Host");
      }
      assertThat(client.get("").status()).isEqualTo(200);
      for (String path : List.of("api/a/info", "api/indexes", "metrics", "openapi.json")) {
        client.get(path).failedWith(401, "Authorization");
        bearing(client, path, "s3cre").failedWith(401, "wrong");
        bearing(client, path, "s3cret2").failedWith(401, "wrong");
        assertThat(bearing(client, path, "s3cret").status()).isEqualTo(200);
      }
      client.get("api/unknown/info").failedWith(401, "Authorization");
    }
  }

  @Test
  void aReplacedIndexIsServedWithNoFailedRequest() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("live"), indexOf("one", 1));
    try (Served server = new Served(link)) {
      Client client = server.client;
      AtomicBoolean done = new AtomicBoolean();
      CompletableFuture<?> asking =
          CompletableFuture.runAsync(
              () -> {
                while (!done.get()) {
                  assertThat(client.get("api/live/locate?pattern=GAT").results()).isNotEmpty();
                }
              },
              work -> new Thread(work).start());
      try {
        indexOf("one", 2);
        Client.await("the rebuilt index", () -> count(client, "live") == 2);

        Path next = Files.createSymbolicLink(folder.resolve("next"), indexOf("two", 3));
        Files.move(next, link, ATOMIC_MOVE);
        Client.await("the linked index", () -> count(client, "live") == 3);

        shell("rm -r two").succeeded();
        Client.await("the warning", () -> server.log().contains("still serving the old live"));
        assertThat(count(client, "live")).isEqualTo(3);
        indexOf("two", 4);
        Client.await("the new folder", () -> count(client, "live") == 4);
      } finally {
        done.set(true);
      }
      asking.join();
      Client.await("the old versions to be unmapped", () -> !isMapped(folder.resolve("one")));
    }
  }

  @Test
  void aDamagedIndexFailsOnlyItsOwnRequests() throws IOException {
    cut(indexOf("before", 1), "sa.", 70);
    Path during = indexOf("during", 5000);
    try (Served server = new Served(folder.resolve("before"), during, indexOf("whole", 1))) {
      Client client = server.client;
      cut(during, "sa.", 0);

      client.get("api/before/count?pattern=GAT").failedWith(500, "before");
      assertThat(client.get("api/during/locate?pattern=GAT").status()).isEqualTo(500);
      assertThat(client.get("api/indexes").body())
          .contains("\"error\"")
          .doesNotContain(folder.toString());
      new Description(client).checkAnswer("/api/indexes", "get", client.get("api/indexes"));
      assertThat(client.metric("suffolk_index_up{index=\"before\"}")).isZero();
      assertThat(count(client, "whole")).isEqualTo(1);

      indexOf("before", 2);
      Client.await("the mended index", () -> client.get("api/before/info").status() == 200);
    }
  }

  @Test
  void aQueryMayHoldOnlySoMuchMemory() {
    try (Served server = new Served(indexOf("a", 70_000), "--query-memory", "1200k")) {
      server.client.get("api/a/locate?pattern=A").failedWith(503, "1200 KiB", "limit");
      assertThat(server.client.get("api/a/locate?pattern=T").results()).hasSize(100);
      assertThat(server.client.get("api/a/locate?pattern=A&limit=5").results()).hasSize(5);
    }
  }

  @Test
  void sigtermLetsARunningRequestFinish() throws IOException, InterruptedException {
    List<String> command = Suffolk.command("serve", indexOf("a", 2), "--port", 0);
    Process process =
        new ProcessBuilder(command).redirectError(folder.resolve("err").toFile()).start();
    try {
      Client client = new Client(process.inputReader().readLine());
      Socket running =
          client.send(
              "POST /api/a/count HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\n"
                  + "Content-Length: 17\r\n\r\n");
      assertThat(running.getInputStream().readNBytes(25)).asString().contains("100 Continue");

      process.toHandle().destroy();
      Client.await("the port to close", () -> !listens(client));
      running.getOutputStream().write("{\"pattern\":\"GAT\"}".getBytes(UTF_8));

      assertThat(Client.readToEnd(running).body()).contains("\"occurrences\":2");
      assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(process.exitValue()).isEqualTo(143);
      assertThat(process.inputReader().readLine()).isNull();
      assertThat(folder.resolve("err")).isEmptyFile();
    } finally {
      process.destroyForcibly();
    }
  }

  private Path indexOf(String name, int copies) {
    Path input = file(name + ".txt", "GATTACA".repeat(copies));
    Suffolk.run("build", input, "-o", folder.resolve(name), "--force").succeeded();
    return folder.resolve(name);
  }

  private static long count(Client client, String index) {
    return client
        .get("api/" + index + "/count?pattern=GAT")
        .results()
        .get(0)
        .get("occurrences")
        .asLong();
  }

  private static Answer bearing(Client client, String path, String token) {
    return client.start(client.request(path).header("Authorization", "Bearer " + token)).join();
  }

  private static void cut(Path index, String part, long size) throws IOException {
    try (Stream<Path> files = Files.list(index);
        FileChannel file =
            FileChannel.open(
                files
                    .filter(path -> path.getFileName().toString().startsWith(part))
                    .findAny()
                    .orElseThrow(),
                WRITE)) {
      file.truncate(size);
    }
  }

  private static boolean isMapped(Path index) {
    try {
      return Files.readString(Path.of("/proc/self/maps")).contains(index + "/");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean listens(Client client) {
    try {
      client.send("").close();
      return true;
    } catch (IOException | UncheckedIOException refused) {
      return false;
    }
  }
}
