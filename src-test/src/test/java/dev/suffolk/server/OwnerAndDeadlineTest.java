package dev.suffolk.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.suffolk.Index;
import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A real server, started by the launcher's flags: whom it answers, and that nothing holds it up.
 */
class OwnerAndDeadlineTest extends InFolder {
  private static final int TIMEOUT_SECONDS = 1;

  private Process server;

  @AfterEach
  void stop() {
    if (server != null) {
      server.destroyForcibly().onExit().join();
    }
  }

  /** Returns the URL that a new server prints. */
  private String serve(List<String> flags, Object... args) throws IOException {
    List<String> command =
        new ArrayList<>(
            Suffolk.command(
                Stream.concat(Stream.of("serve", "--port", 0), Stream.of(args)).toArray()));
    command.addAll(1, flags);
    server = new ProcessBuilder(command).redirectError(folder.resolve("log").toFile()).start();
    return server.inputReader(UTF_8).readLine();
  }

  @ParameterizedTest
  @ValueSource(strings = {"127.0.0.1", "::1"})
  void onlyTheAccountThatStartedItIsAnswered(String host) throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root may be another account");
    Suffolk.assumeInstalled("curl", "setpriv");
    build(file("a", "secret\n")).succeeded();
    String url = serve(List.of(), index(), "--host", host);
    assumeTrue(url != null || !host.contains(":"), "there is no IPv6 here");
    String curl = "curl -sg --noproxy '*' -w ' %%{http_code}' '%s%s'";
    String other = "setpriv --reuid 65534 --regid 65534 --clear-groups ";
    String extract = "api/out.idx/extract?name=1";

    assertThat(shell(curl.formatted(url, extract)).out()).contains("secret").endsWith(" 200");
    assertThat(shell(other + curl.formatted(url, extract)).out())
        .doesNotContain("secret")
        .endsWith(" 403");
    assertThat(shell(other + curl.formatted(url, "api/indexes")).out()).endsWith(" 403");
    assertThat(shell(other + curl.formatted(url, "health")).out()).endsWith(" 200");
    stop();
    assertThat(shell(other + curl.formatted(serve(List.of(), index(), "--public"), extract)).out())
        .contains("secret");
  }

  @Test
  void whereTheSystemCannotTellTheAccountTheUrlHasAToken() throws IOException {
    build(file("a", "secret\n")).succeeded();
    String[] url = serve(List.of("-Dsuffolk.plainMemory=true"), index()).split("#token=", -1);
    Client client = new Client(url[0]);

    client.get("api/indexes").failedWith(401, "Bearer");
    assertThat(
            client
                .start(client.request("api/indexes").header("Authorization", "Bearer " + url[1]))
                .join()
                .results())
        .hasSize(1);
  }

  @Test
  void aDeletedIndexIsWithdrawnAndANewOneServed() throws IOException {
    Path input = file("a", "secret\n");
    build(input).succeeded();
    Client client = new Client(serve(List.of("-Dsuffolk.withdrawAfter=1"), index()));
    String count = "api/out.idx/count?pattern=secret";

    shell("rm -r out.idx").succeeded();
    Client.await("the withdrawal", () -> client.get(count).status() != 200);
    client.get(count).failedWith(404, "withdrawn");
    build(input).succeeded();
    Client.await("the new index", () -> client.get(count).status() == 200);
  }

  @Test
  void aLoneSurrogateIsWhatIndexingMadeOfIt() throws IOException {
    build(file("a", "{\"text\":\"? ? \\ud83d \\udcff\"}\n")).succeeded();
    try (Served served = new Served(index());
        Index index = Index.open(index())) {
      assertThat(
              served
                  .client
                  .post("api/out.idx/count", "{\"pattern\":[\"\\ud83d\",\"\\udcff\"]}")
                  .results())
          .map(result -> result.get("occurrences").asLong())
          .containsExactly(1L, 1L);
      assertThat(List.of(index.count("\ud83d"), index.count("\udcff"))).containsExactly(1L, 1L);
    }
  }

  /**
   * The JVM has the serial collector and none of the launcher's flags, which is the hardest case.
   */
  @Test
  void anyRequestEndsWithItsTimeAndHoldsUpNoOther() throws IOException {
    String bases =
        new Random(1)
            .ints(2_000_000, 0, 4)
            .mapToObj(base -> "ACGT".substring(base, base + 1))
            .collect(Collectors.joining());
    build(file("a", bases)).succeeded();
    query("compact", "-o", folder.resolve("slow"), "--sample", 65_536).succeeded();
    Client client =
        new Client(
            serve(
                List.of("-Xmx256m"),
                index(),
                folder.resolve("slow"),
                "--timeout",
                TIMEOUT_SECONDS,
                "--costly-queries",
                1));
    Map<String, String> requests =
        Map.of(
            "{\"pattern\":\"%s\",\"edits\":1}".formatted(bases.substring(0, 900_000)),
            "out.idx/count",
            "{\"pattern\":\"%s\",\"edits\":16000}".formatted(bases.substring(0, 30_000)),
            "out.idx/count",
            "{\"pattern\":\"%s\",\"mismatches\":16000}".formatted(bases.substring(0, 900_000)),
            "out.idx/locate",
            "{\"pattern\":\"AC\",\"limit\":10000}",
            "slow/locate");
    String cheap = "api/out.idx/count?pattern=GATTACA";
    client.get(cheap).results();

    requests.forEach(
        (body, route) -> {
          CompletableFuture<Client.Answer> answer =
              client.start(
                  client.request("api/" + route).POST(HttpRequest.BodyPublishers.ofString(body)));
          // Generous, since other tests share the machine. Without the checks these take minutes.
          long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS + 8);
          while (!answer.isDone()
              || !client.get("metrics").body().contains("\nsuffolk_queries 0")) {
            assertThat(client.get("health").status()).isEqualTo(200);
            assertThat(client.get(cheap).status()).isIn(200, 503);
            assertThat(deadline - System.nanoTime()).as(route).isPositive();
          }
          answer.join().failedWith(503, "out of time");
          assertThat(client.get(cheap).results()).hasSize(1);
        });
  }
}
