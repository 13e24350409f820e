package dev.suffolk.server;

import static dev.suffolk.server.Client.JSON;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import dev.suffolk.server.Client.Answer;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Each route gives what its command prints, in the form that the OpenAPI description states. */
class RoutesTest {
  private static final String WARNING = "suffolk: warning: ";
  private static final String ODD_NAME = "a %2F;b+\"<c>?";
  private static final Map<String, String> KINDS =
      new TreeMap<>(
          Map.of(
              "full", "build",
              "ranked", "build --with ranking,words",
              "fm", "build --compact --with words",
              "psi-ef", "build --compact --kind psi-ef",
              "psi-delta", "build --compact --kind psi-delta",
              "runs", "build --compact --kind runs",
              "shards", "build --shard-size 1k",
              "sparse", "sparse --every 3",
              "heap", "sparse --every 3 --kind heap"));

  private static final Set<String> ARGUMENTS =
      Set.of("pattern", "term", "query", "name", "start", "end");

  /** The options that concern a file, choose another output or set resources. */
  private static final Set<String> NOT_SERVED =
      Set.of(
          "file format encoding bed strand sam json threads memory tmp quiet debug help"
              .split(" "));

  /** A query and its parameters. Some fail, on some kinds or on all. */
  private static final List<String> CALLS =
      """
      count {"pattern": ["GAT", "a", "TTTTTTTTTTTTTTTT"]}
      count {"pattern": "GAT TAC"}
      count {"pattern": ""}
      locate {"pattern": ["GATT", "CCC"]}
      locate {"pattern": "GATT", "both-strands": true, "limit": 7, "number": true}
      count {"pattern": "GATTNCA", "mismatches": 1, "iupac": true, "both-strands": true}
      count {"pattern": "GAT", "edits": 3}
      locate {"pattern": "GATTNCA", "edits": 1, "iupac": true, "text": true}
      locate {"pattern": "GATTAC", "mismatches": 1}
      docs {"pattern": "GATTNCA", "mismatches": 1, "iupac": true, "both-strands": true}
      docs {"pattern": "GATTAC", "edits": 1, "top": 2}
      match {"query": ["GATTACAGATTACA", "CCCC"], "min-length": 4, "both-strands": true}
      match {"query": "GATTACAGATTACA", "min-length": 5, "locate": 2, "number": true}
      match {"query": "GATTACAGATTACA", "min-length": 5, "coverage": true}
      docs {"pattern": "GATTAC", "mismatches": 1, "by-file": true}
      docs {"pattern": "GAT"}
      docs {"pattern": "GA", "top": 3, "number": true}
      docs {"pattern": "GATT", "count": true}
      docs {"pattern": "GATT", "names": true, "count": false}
      docs {"pattern": "GATT", "names": true, "count": true}
      search {"term": ["GAT", "CCA"], "top": 4, "snippets": true, "context": 5}
      search {"term": "GATTACA", "words": true, "number": true}
      extract {"name": "s3"}
      extract {"name": "s3:160-999"}
      extract {"name": "2", "start": 5, "end": 9, "number": true, "context": 7}
      extract {"name": "s3", "start": 5, "end": 9999}
      extract {"name": "nobody"}
      info {}
      """
          .lines()
          .toList();

  @TempDir static Path folder;
  private static Served server;
  private static Client client;
  private static Description description;

  @BeforeAll
  static void serveEachKind() throws IOException {
    Random random = new Random(21);
    StringBuilder fasta = new StringBuilder(">short\nGATTACA\n");
    for (int i = 0; i < 12; i++) {
      fasta.append(">s").append(i).append('\n');
      random.ints(50 + 40 * i, 0, 4).forEach(base -> fasta.append("ACGT".charAt(base)));
      fasta.append('\n');
    }
    Path input = Files.writeString(folder.resolve("in.fa"), fasta);
    List<Path> indexes = new ArrayList<>();
    KINDS.forEach((name, command) -> indexes.add(build(command, input, name)));
    String bytes = "a\u00ffb \u00c3\u00a9+&\"\\\n" + "long ".repeat(50_000);
    Path raw = Files.write(folder.resolve("raw"), bytes.getBytes(ISO_8859_1));
    indexes.add(build("build --format lines", raw, ODD_NAME));
    server = new Served(indexes.toArray());
    client = server.client;
    description = new Description(client);
  }

  @AfterAll
  static void stop() {
    server.close();
    assertThat(server.log()).isEmpty();
  }

  static Set<String> kinds() {
    return KINDS.keySet();
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aRouteGivesWhatItsCommandPrints(String kind) {
    int answered = 0;
    for (String call : CALLS) {
      String query = call.substring(0, call.indexOf(' '));
      JsonNode parameters = JSON.readTree(call.substring(query.length()));
      String route = "api/" + kind + "/" + query + "?size=10000";
      Outcome printed = Suffolk.run(commandLine(query, kind, parameters));
      Answer got = client.get(route + queryString(parameters));
      Answer posted = client.post(route, parameters.toString());

      description.checkBody("/api/{index}/" + query, parameters);
      description.checkAnswer("/api/{index}/" + query, "get", got);
      description.checkAnswer("/api/{index}/" + query, "post", posted);
      assertThat(posted).as(call).isEqualTo(got);
      if (printed.status() == 0) {
        assertThat(got.body())
            .as(call)
            .startsWith("{\"results\":[" + String.join(",", printed.lines()) + "],\"more\":false");
        assertThat(got.json().path("warnings").valueStream().map(each -> WARNING + each.asString()))
            .as(call)
            .isEqualTo(printed.err().lines().filter(line -> line.startsWith(WARNING)).toList());
        answered++;
      } else {
        got.failedWith(400, "");
        assertThat(got.body()).doesNotContain(folder.toString());
        assertThat(printed.err().replace(folder + "/", ""))
            .contains(got.json().get("error").asString());
      }
    }
    // A sparse index refuses inexact search and matches.
    assertThat(answered)
        .isGreaterThan(CALLS.size() / (KINDS.get(kind).startsWith("sparse") ? 3 : 2));
  }

  @Test
  void everyOptionIsServedAndTriedOrElseKnownToBeLocal() {
    for (String path : description.api.get("paths").propertyNames()) {
      if (path.startsWith("/api/{index}/")) {
        String query = path.substring(path.lastIndexOf('/') + 1);
        Set<String> served = new HashSet<>();
        description
            .operation(path, "get")
            .get("parameters")
            .forEach(each -> served.add(each.get("name").asString()));
        served.removeAll(Set.of("from", "size"));
        Set<String> options =
            Pattern.compile("(?m)^ +(?:-\\w, )?--([a-z-]+)")
                .matcher(Suffolk.run(query, "--help").out())
                .results()
                .map(match -> match.group(1))
                .filter(option -> !NOT_SERVED.contains(option))
                .collect(Collectors.toSet());
        Set<String> tried = new HashSet<>();
        CALLS.stream()
            .filter(call -> call.startsWith(query + " "))
            .forEach(
                call ->
                    tried.addAll(JSON.readTree(call.substring(query.length())).propertyNames()));

        assertThat(served).as(query).isEqualTo(tried);
        served.removeAll(ARGUMENTS);
        assertThat(served).as(query).isEqualTo(options);
      }
    }
  }

  @Test
  void pagesJoinToTheWholeAnswer() {
    String route = "api/fm/locate?pattern=A&pattern=CG";
    List<JsonNode> all = client.get(route + "&size=10000").results();
    assertThat(all).hasSizeGreaterThan(500);
    assertThat(client.get(route).results()).isEqualTo(all.subList(0, 100));

    for (int from :
        List.of(0, 1, 333, all.size() - 8, all.size() - 7, all.size(), all.size() + 9)) {
      for (int size : List.of(0, 1, 7)) {
        Answer page = client.get(route + "&from=" + from + "&size=" + size);

        assertThat(page.results()).isEqualTo(all.stream().skip(from).limit(size).toList());
        assertThat(page.json().get("more").asBoolean()).isEqualTo(from + size < all.size());
      }
    }
  }

  @Test
  void namesAndPatternsAreAnyBytes() {
    String route = "api/" + URLEncoder.encode(ODD_NAME, UTF_8).replace("+", "%20");
    String expected =
        "[{\"pattern\":\"\\udcffb é\",\"occurrences\":1},{\"pattern\":\"é+&\\\"\",\"occurrences\":1}]";

    assertThat(client.get(route + "/count?pattern=%FFb+%C3%A9&pattern=%C3%A9%2B%26%22").body())
        .contains(expected);
    assertThat(client.post(route + "/count", "{\"pattern\":[\"\\udcffb é\",\"é+&\\\"\"]}").body())
        .contains(expected);
    assertThat(client.get(route + "/extract?name=1&number").results().get(0).get("text").asString())
        .isEqualTo("long ".repeat(50_000));
    assertThat(client.metric("suffolk_index_up{index=\"a %2F;b+\\\"<c>?\"}")).isEqualTo(1);
  }

  @Test
  void contextStopsAtTheDocumentsEnds() {
    assertThat(client.get("api/fm/extract?name=short&start=1&end=3&context=2").body())
        .contains("\"start\":0,\"end\":5,\"document\":0,\"text\":\"GATTA\"");
    assertThat(client.get("api/fm/extract?name=short&start=6&end=6&context=2").body())
        .contains("\"start\":4,\"end\":7,\"document\":0,\"text\":\"ACA\"");
  }

  @Test
  void theFixedRoutesMatchTheirDescription() {
    for (String path : List.of("/api/indexes", "/health", "/openapi.json")) {
      description.checkAnswer(path, "get", client.get(path.substring(1)));
    }
    assertThat(client.get("api/indexes").results())
        .extracting(index -> index.get("name").asString())
        .containsAll(KINDS.keySet())
        .contains(ODD_NAME);
  }

  @Test
  void metricsCountRequestsInPrometheussFormat() {
    String refused = "suffolk_requests_total{route=\"info\",status=\"404\"}";
    String timed = "suffolk_request_seconds_bucket{route=\"info\",le=\"+Inf\"}";
    double[] before = {client.metric(refused), client.metric(timed)};
    client.get("api/full/info");
    client.get("api/nothing/info");

    assertThat(client.metric(refused)).isEqualTo(before[0] + 1);
    assertThat(client.metric(timed)).isEqualTo(before[1] + 2);
    assertThat(client.get("metrics").body().lines())
        .noneMatch(line -> line.contains("nothing"))
        .allMatch(line -> line.matches("# (HELP|TYPE) \\w+ .+|\\w+(\\{\\w+=\".*\"})? [\\d.E-]+"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "api/full/count|400|needs the parameter 'pattern'",
        "api/full/extract?start=1|400|needs the parameter 'name'",
        "api/full/docs?pattern=A&pattern=C|400|only one value",
        "api/full/docs?pattern=A&top=-1|400|top: '-1' isn't a whole number",
        "api/full/docs?pattern=A&names=yes|400|neither true nor false",
        "api/full/count?file=in.fa|400|no parameter 'file'",
        "api/full/extract?bed=in.fa|400|no parameter 'bed'",
        "api/full/count?pattern=A&json=false|400|no parameter 'json'",
        "api/full/count?pattern=A&size=10001|400|at most 10000",
        "api/full/count?pattern=A&from=x|400|from: 'x'",
        "api/full/count?pattern=100%|400|%25",
        "api/full/extract?name=s1&end=3|400|START",
        "api/%zz/info|400|malformed",
        "api/in.fa/info|404|no index is named 'in.fa'",
        "api/..%2Ffull/info|404|no index is named '../full'",
        "api/full/verify|404|isn't a query",
        "api/full|404|no such route",
        "page.html|404|no such route"
      })
  void aWrongAddressIsExplained(String path, int status, String cause) {
    client.rawGet(path, "localhost").failedWith(status, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pattern=A|isn't JSON",
        "{\"pattern\": [\"A\"|isn't JSON",
        "[\"A\"]|must be a JSON object",
        "{\"pattern\": \"A\"} {}|nothing after it",
        "{\"pattern\": {\"a\": 1}}|takes a string",
        "{\"pattern\": [[\"A\"]]}|takes a string",
        "{\"pattern\": \"A\", \"size\": 1.5}|whole number"
      })
  void aWrongBodyIsExplained(String body, String cause) {
    client.post("api/full/count", body).failedWith(400, cause);
  }

  @Test
  void tooLargeARequestIsRefused() {
    String longBody = "{\"pattern\":\"" + "A".repeat(3 << 20) + "\"}";
    client.post("api/full/count", longBody).failedWith(413, "1 MiB");
    client
        .start(
            client
                .request("api/full/count")
                .POST(BodyPublishers.fromPublisher(BodyPublishers.ofString(longBody))))
        .join()
        .failedWith(413, "1 MiB");
    client
        .post("api/full/count", "{\"pattern\":[" + "1,".repeat(10_000) + "1]}")
        .failedWith(413, "10000");
    client.get("api/full/search?term=" + "A".repeat(5000)).failedWith(413, "4096");
    client
        .get("api/full/search?snippets&context=65536" + "&term=A".repeat(9))
        .failedWith(413, "context");
    client
        .rawGet("api/full/count?pattern=" + "A".repeat(17_000), "localhost")
        .failedWith(413, "POST");

    // More than the server holds at once, so each must have been given back.
    for (int i = 0; i < 12; i++) {
      assertThat(client.post("api/full/info", "{}" + " ".repeat((1 << 20) - 2)).results())
          .hasSize(1);
    }
  }

  @Test
  void otherMethodsAreRefused() {
    client.start(client.request("api/full/info").DELETE()).join().failedWith(405, "POST");
    client.post("health", "{}").failedWith(405, "GET");
    assertThat(
            client
                .start(client.request("api/full/info").method("HEAD", BodyPublishers.noBody()))
                .join())
        .isEqualTo(new Answer(200, ""));
  }

  private static Path build(String command, Path input, String name) {
    Path index = folder.resolve(name);
    Suffolk.run(
            Stream.concat(Stream.of(command.split(" ")), Stream.of(input, "-o", index)).toArray())
        .succeeded();
    return index;
  }

  private static Object[] commandLine(String query, String kind, JsonNode parameters) {
    List<Object> words = new ArrayList<>(List.of(query, folder.resolve(kind), "--json"));
    parameters.forEachEntry(
        (name, value) -> {
          if (ARGUMENTS.contains(name)) {
            words.addAll(values(value));
          } else if (!value.isBoolean()) {
            words.addAll(List.of("--" + name, value.asString()));
          } else if (value.asBoolean()) {
            words.add("--" + name);
          }
        });
    return words.toArray();
  }

  private static String queryString(JsonNode parameters) {
    StringBuilder text = new StringBuilder();
    parameters.forEachEntry(
        (name, value) ->
            values(value)
                .forEach(word -> text.append("&" + name + "=" + URLEncoder.encode(word, UTF_8))));
    return text.toString();
  }

  private static List<String> values(JsonNode value) {
    return value.isArray()
        ? value.valueStream().map(JsonNode::asString).toList()
        : List.of(value.asString());
  }
}
