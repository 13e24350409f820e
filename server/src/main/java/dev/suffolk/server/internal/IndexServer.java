package dev.suffolk.server.internal;

import dev.suffolk.error.SuffolkException;
import dev.suffolk.server.internal.definition.QueryDefinition;
import dev.suffolk.server.internal.http.Access;
import dev.suffolk.server.internal.http.Router;
import dev.suffolk.server.internal.run.Indexes;
import dev.suffolk.server.internal.run.Limits;
import dev.suffolk.server.internal.run.Scheduler;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** A running server of some indexes, on embedded Jetty. */
public final class IndexServer implements AutoCloseable {
  private static final int MOST_CONNECTIONS = 1000;
  private static final int NETWORK_THREADS = 8;
  private static final Duration IDLE = Duration.ofSeconds(30);
  private static final Duration IDLE_WHEN_FULL = Duration.ofSeconds(2);

  /** How long a stopping server waits for the last answers to be read. */
  private static final Duration LAST_READS = Duration.ofSeconds(10);

  private final Address address;
  private final Consumer<String> log;
  private final Indexes indexes;
  private final Scheduler scheduler;
  private final Server jetty;
  private final ServerConnector connector;
  private boolean closed;

  /**
   * Opens the indexes and starts to listen.
   *
   * @param log takes a message for the server's owner, from any thread
   */
  public IndexServer(
      List<Path> folders,
      List<QueryDefinition> queries,
      Address address,
      Admission admission,
      Limits limits,
      Consumer<String> log) {
    this.address = address;
    this.log = log;
    indexes = new Indexes(folders, log);
    scheduler = new Scheduler(limits);
    Access access = new Access(address.isLoopback() ? address.host() : null, admission);
    Router router = new Router(queries, indexes, scheduler, access, log);
    jetty = new Server(networkThreads());
    connector = connect(jetty, address);
    jetty.setHandler(new GracefulHandler(router));
    jetty.setErrorHandler(router::handleError);
    jetty.setStopTimeout(limits.timeout().plus(LAST_READS).toMillis());
    try {
      jetty.start();
    } catch (Exception e) {
      close();
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new SuffolkException(
          "can't listen on %s:%d (%s); choose another --host or --port"
              .formatted(address.host(), address.port(), cause.getMessage()),
          e);
    }
  }

  public String url() {
    return "http://" + address.host() + ":" + connector.getLocalPort() + "/";
  }

  /** Waits until another thread has closed the server. */
  public void awaitClose() throws InterruptedException {
    jetty.join();
  }

  /** Stops taking requests, lets the running ones finish, and then closes the indexes. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      jetty.stop();
    } catch (Exception e) {
      log.accept("warning: stopped before every client had read its answer");
    } finally {
      scheduler.close();
      indexes.close();
    }
  }

  private static QueuedThreadPool networkThreads() {
    QueuedThreadPool threads = new QueuedThreadPool(NETWORK_THREADS, 2);
    threads.setName("suffolk-http");
    threads.setReservedThreads(0);
    return threads;
  }

  private static ServerConnector connect(Server jetty, Address address) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(Router.MOST_HEADER_BYTES);
    // This cache would take some 100 KB for each connection.
    http.setHeaderCacheSize(0);
    // Jetty refuses paths that are ambiguous as files. Here a path only ever names an index.
    http.setUriCompliance(UriCompliance.UNSAFE);
    ServerConnector connector = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
    connector.setHost(address.resolved().getHostAddress());
    connector.setPort(address.port());
    connector.setAcceptQueueSize(MOST_CONNECTIONS);
    connector.setIdleTimeout(IDLE.toMillis());
    jetty.addConnector(connector);
    NetworkConnectionLimit limit = new NetworkConnectionLimit(MOST_CONNECTIONS, jetty);
    limit.setEndPointIdleTimeout(IDLE_WHEN_FULL.toMillis());
    jetty.addBean(limit);
    return connector;
  }
}
