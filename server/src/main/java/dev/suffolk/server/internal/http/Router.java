package dev.suffolk.server.internal.http;

import dev.suffolk.IndexInfo;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.server.internal.definition.QueryDefinition;
import dev.suffolk.server.internal.run.ByteBudget;
import dev.suffolk.server.internal.run.Indexes;
import dev.suffolk.server.internal.run.Json;
import dev.suffolk.server.internal.run.Refusal;
import dev.suffolk.server.internal.run.Scheduler;
import dev.suffolk.server.internal.run.ServedIndex;
import dev.suffolk.server.internal.run.Spool;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/** Sends each request to its answer. It runs on the network's thread, and so never waits. */
public final class Router extends Handler.Abstract.NonBlocking {
  /** The most bytes of a request's address and headers. */
  public static final int MOST_HEADER_BYTES = 16 << 10;

  private static final byte[] NO_BODY = {};

  private final Map<String, PageFile> pageFiles = PageFile.byPath();
  private final Map<String, QueryDefinition> queries = new LinkedHashMap<>();
  private final ByteBudget bodies =
      new ByteBudget(8L << 20, "the server is full of long requests; try again shortly");
  private final ByteBudget answers =
      new ByteBudget(4 * Spool.MOST_BYTES, "the server is full of long answers; try again shortly");
  private final byte[] healthy = Json.bytes(Map.of("status", "ok"));
  private final byte[] description;
  private final Indexes indexes;
  private final Scheduler scheduler;
  private final Access access;
  private final Metrics metrics;
  private final Consumer<String> log;

  public Router(
      List<QueryDefinition> definitions,
      Indexes indexes,
      Scheduler scheduler,
      Access access,
      Consumer<String> log) {
    definitions.forEach(query -> queries.put(query.name(), query));
    this.description = OpenApi.describe(definitions);
    this.indexes = indexes;
    this.scheduler = scheduler;
    this.access = access;
    this.metrics = new Metrics(indexes, scheduler);
    this.log = log;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    Exchange exchange = new Exchange(request, response, callback, metrics);
    try {
      access.checkHost(request.getHeaders().get(HttpHeader.HOST));
      route(Objects.toString(request.getHttpURI().getPath(), ""), exchange);
    } catch (Refusal refusal) {
      exchange.refuse(refusal);
    }
    return true;
  }

  /** Answers a request that Jetty itself has refused, in the form of any other failure. */
  public boolean handleError(Request request, Response response, Callback callback) {
    int status = response.getStatus();
    Object message = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
    Refusal refusal =
        switch (status) {
          case HttpStatus.URI_TOO_LONG_414, HttpStatus.REQUEST_HEADER_FIELDS_TOO_LARGE_431 ->
              Refusal.tooLarge(
                  "the address and headers are longer than %d KiB; use POST"
                      .formatted(MOST_HEADER_BYTES >> 10));
          case HttpStatus.SERVICE_UNAVAILABLE_503 -> Refusal.unavailable("the server is stopping");
          case HttpStatus.BAD_REQUEST_400 -> Refusal.wrongCall("malformed request: " + message);
          default -> new Refusal(status, HttpStatus.getMessage(status));
        };
    new Exchange(request, response, callback, metrics).refuse(refusal);
    return true;
  }

  private void route(String path, Exchange exchange) {
    PageFile file = pageFiles.get(path);
    if (file != null) {
      file.sendTo(reading("page", exchange));
    } else if (path.equals("/health")) {
      reading("health", exchange).send(Exchange.JSON, healthy);
    } else {
      access.checkAccount(exchange.request().getConnectionMetaData());
      access.checkToken(exchange.request().getHeaders().get(HttpHeader.AUTHORIZATION));
      switch (path) {
        case "/api/indexes" -> reading("indexes", exchange).send(Exchange.JSON, listIndexes());
        case "/openapi.json" -> reading("openapi", exchange).send(Exchange.JSON, description);
        case "/metrics" -> reading("metrics", exchange).send(Metrics.TYPE, metrics.text());
        default -> query(path.split("/", -1), exchange);
      }
    }
  }

  private void query(String[] steps, Exchange exchange) {
    if (steps.length != 4 || !steps[1].equals("api")) {
      throw Refusal.notFound("there is no such route; /openapi.json lists them");
    }
    QueryDefinition query = queries.get(steps[3]);
    if (query == null) {
      throw Refusal.notFound(
          "'" + steps[3] + "' isn't a query; ask for " + String.join(", ", queries.keySet()));
    }
    exchange.countAs(query.name());
    ServedIndex index = indexes.named(PercentEncoding.decode(steps[2]));
    Consumer<byte[]> submit =
        body -> scheduler.submit(new QueryTask(exchange, index, query, body, answers, log));
    // A connection that waits for its query isn't idle. The scheduler keeps the time.
    exchange.request().addIdleTimeoutListener(timeout -> false);
    if (exchange.request().getMethod().equals("POST")) {
      BodyReader.read(exchange, bodies, submit);
    } else {
      requireGet(exchange, "GET, HEAD, POST");
      submit.accept(NO_BODY);
    }
  }

  private static Exchange reading(String route, Exchange exchange) {
    exchange.countAs(route);
    requireGet(exchange, "GET, HEAD");
    return exchange;
  }

  private static void requireGet(Exchange exchange, String allowed) {
    String method = exchange.request().getMethod();
    if (!method.equals("GET") && !method.equals("HEAD")) {
      exchange.headers().put(HttpHeader.ALLOW, allowed);
      throw new Refusal(HttpStatus.METHOD_NOT_ALLOWED_405, "this route takes only " + allowed);
    }
  }

  private byte[] listIndexes() {
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("results", indexes.all().stream().map(Router::describe).toList());
    answer.put("more", false);
    return Json.bytes(answer);
  }

  private static Map<String, Object> describe(ServedIndex index) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("name", index.name());
    try (ServedIndex.Version version = index.use()) {
      IndexInfo info = version.index().info();
      facts.put("kind", info.kind());
      facts.put("documents", info.documents());
      facts.put("symbols", info.symbols());
    } catch (Refusal | SuffolkException e) {
      facts.put("error", index.withoutPath(String.valueOf(e.getMessage())));
    }
    return facts;
  }
}
