package dev.suffolk.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.Index;
import dev.suffolk.harness.InFolder;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.internal.NativeMemory;
import dev.suffolk.server.Client.Answer;
import dev.suffolk.server.internal.Address;
import dev.suffolk.server.internal.Admission;
import dev.suffolk.server.internal.IndexServer;
import dev.suffolk.server.internal.definition.Parameter;
import dev.suffolk.server.internal.definition.QueryDefinition;
import dev.suffolk.server.internal.definition.Signature;
import dev.suffolk.server.internal.run.Limits;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The server's limits, on queries that run for as long as a test wants. */
class LimitsTest extends InFolder {
  private static final String LONG_ROW = "\"" + "x".repeat(8 << 20) + "\"";

  private final CountDownLatch release = new CountDownLatch(1);
  private final AtomicInteger running = new AtomicInteger();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private IndexServer server;
  private Client client;

  private interface Work {
    String row() throws InterruptedException;
  }

  @AfterEach
  void stop() {
    release.countDown();
    server.close();
  }

  @Test
  void aQueryThatIsOutOfTimeStops() {
    serve(Duration.ofMillis(300));

    client.get("api/out.idx/spin").failedWith(503, "out of time after 0.3 s");
    Client.await("its end", () -> running.get() == 0 && client.metric("suffolk_queries") == 0);
    assertThat(client.metric("suffolk_costly_queries")).isZero();
  }

  @Test
  void aQueryWhoseClientLeftStops() throws IOException {
    serve(Duration.ofHours(1));
    try (Socket leaving = client.send(Client.rawRequest("api/out.idx/wait", "localhost"))) {
      Client.await("its start", () -> leaving.isConnected() && running.get() == 1);
    }

    Client.await("its end", () -> running.get() == 0);
    Client.await(
        "its count",
        () -> client.metric("suffolk_requests_total{route=\"wait\",status=\"499\"}") == 1);
  }

  @Test
  void aClientThatSendsItsNextRequestHasNotLeft() throws IOException {
    serve(Duration.ofMillis(700));
    Socket staying = client.send("GET /api/out.idx/wait HTTP/1.1\r\nHost: localhost\r\n\r\n");
    Client.await("its start", () -> client.metric("suffolk_queries") == 1 || hasInput(staying));
    staying.getOutputStream().write(Client.rawRequest("health", "localhost").getBytes(UTF_8));

    assertThat(Client.readToEnd(staying).body())
        .contains("out of time")
        .endsWith("{\"status\":\"ok\"}");
  }

  @Test
  void costlyQueriesTakeTurnsAndCheapOnesPassThem() {
    serve(Duration.ofHours(1));
    List<CompletableFuture<Answer>> costly = start("hold", 2 + 32 + 5);

    Client.await(
        "the refusals", () -> costly.stream().filter(CompletableFuture::isDone).count() == 5);
    costly.stream()
        .filter(CompletableFuture::isDone)
        .forEach(full -> full.join().failedWith(503, "full of costly"));
    Client.await("two in their slots", () -> running.get() == 2);
    assertThat(client.get("api/out.idx/cheap").results()).hasSize(1);

    release.countDown();
    assertThat(costly).filteredOn(answer -> answer.join().status() == 200).hasSize(2 + 32);
    assertThat(client.metric("suffolk_costly_queries")).isZero();
  }

  @Test
  void processorTimeMakesAQueryCostly() {
    serve(Duration.ofHours(1));
    List<CompletableFuture<Answer>> costly = start("spin", 3);

    Client.await(
        "one to wait",
        () ->
            client.metric("suffolk_queries") == 3
                && client.metric("suffolk_costly_queries") == 2
                && running.get() == 2);
    release.countDown();
    costly.forEach(answer -> assertThat(answer.join().results()).hasSize(1));
  }

  @Test
  void aFullServerSaysSoAndStaysHealthy() {
    serve(Duration.ofHours(1));
    String request = Client.rawRequest("api/out.idx/wait", "localhost");
    List<Socket> taken = Stream.generate(() -> client.send(request)).limit(8 + 512).toList();
    Client.await("all to be taken", () -> client.metric("suffolk_queries") == taken.size());

    client.get("api/out.idx/cheap").failedWith(503, "the server is full");
    assertThat(client.get("health").status()).isEqualTo(200);
    release.countDown();
    taken.forEach(socket -> assertThat(Client.readToEnd(socket).results()).hasSize(1));
  }

  @Test
  void slowClientsHoldNoThread() throws IOException {
    serve(Duration.ofHours(1));
    String reading = Client.rawRequest("api/out.idx/long", "localhost");
    String sending =
        "POST /api/out.idx/cheap HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n{";
    List<Socket> readers = Stream.generate(() -> client.send(reading)).limit(10).toList();
    List<Socket> senders = Stream.generate(() -> client.send(sending)).limit(20).toList();
    Client.await("every answer to begin", () -> readers.stream().allMatch(LimitsTest::hasInput));

    assertThat(client.get("api/out.idx/cheap").results()).hasSize(1);
    assertThat(Client.readToEnd(readers.get(0)).body().contains(LONG_ROW)).isTrue();
    for (Socket socket : Stream.concat(readers.stream(), senders.stream()).toList()) {
      socket.close();
    }
  }

  @Test
  void closingWaitsForARunningQuery() {
    serve(Duration.ofHours(1));
    CompletableFuture<Answer> answer = start("wait", 1).get(0);
    Client.await("its start", () -> running.get() == 1);

    CompletableFuture<Void> closing =
        CompletableFuture.runAsync(server::close, work -> new Thread(work).start());
    // Longer than the second after which a stopping server closes idle connections.
    CompletableFuture.delayedExecutor(1500, TimeUnit.MILLISECONDS).execute(release::countDown);

    assertThat(answer.join().results()).hasSize(1);
    closing.join();
    assertThat(log).isEmpty();
  }

  @Test
  void anUnexpectedFailureGoesToTheLogAndNotToTheClient() {
    serve(Duration.ofHours(1));

    assertThat(client.get("api/out.idx/fail").body())
        .contains("unexpectedly")
        .doesNotContain("secret");
    assertThat(log).singleElement().asString().contains("fail on out.idx", "secret");
  }

  private void serve(Duration timeout) {
    build(file("in.txt", "a")).succeeded();
    List<QueryDefinition> queries =
        List.of(
            new Stub("cheap", () -> "1"),
            new Stub("long", () -> LONG_ROW),
            new Stub("wait", () -> whileRunning(this::awaitRelease)),
            new Stub("spin", () -> whileRunning(this::spin)),
            new Stub("hold", this::holdMemory),
            new Stub(
                "fail",
                () -> {
                  throw new IllegalStateException("secret");
                }));
    server =
        new IndexServer(
            List.of(index()),
            queries,
            Address.of("127.0.0.1", 0),
            Admission.ANYONE,
            new Limits(timeout, 2, 4 << 20, NativeMemory::metered),
            log::add);
    client = new Client(server.url());
  }

  private List<CompletableFuture<Answer>> start(String query, int times) {
    return Stream.generate(() -> client.start(client.request("api/out.idx/" + query)))
        .limit(times)
        .toList();
  }

  private String whileRunning(Work work) throws InterruptedException {
    running.incrementAndGet();
    try {
      return work.row();
    } finally {
      running.decrementAndGet();
    }
  }

  private String awaitRelease() throws InterruptedException {
    release.await();
    return "1";
  }

  private String spin() throws InterruptedException {
    while (release.getCount() > 0 && !Thread.currentThread().isInterrupted()) {
      Thread.onSpinWait();
    }
    return awaitRelease();
  }

  private String holdMemory() throws InterruptedException {
    try (Arena arena = new Arena()) {
      arena.allocate(2 << 20);
      return whileRunning(this::awaitRelease);
    }
  }

  private static boolean hasInput(Socket socket) {
    try {
      return socket.getInputStream().available() > 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record Stub(String name, Work work) implements QueryDefinition {
    @Override
    public String summary() {
      return name;
    }

    @Override
    public List<Parameter> parameters() {
      return List.of();
    }

    @Override
    public Signature signature() {
      return Signature.taking();
    }

    @Override
    public void run(
        Index index,
        String indexName,
        Map<String, List<String>> arguments,
        OutputStream results,
        Consumer<String> warnings) {
      try {
        results.write(work.row().getBytes(UTF_8));
        results.write('\n');
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } catch (InterruptedException e) {
        throw new CancellationException();
      }
    }
  }
}
