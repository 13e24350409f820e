package dev.suffolk.server.internal.http;

import dev.suffolk.error.BadInputException;
import dev.suffolk.error.NoRoomException;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.server.internal.definition.QueryDefinition;
import dev.suffolk.server.internal.run.ByteBudget;
import dev.suffolk.server.internal.run.Refusal;
import dev.suffolk.server.internal.run.ResultPage;
import dev.suffolk.server.internal.run.ServedIndex;
import dev.suffolk.server.internal.run.Spool;
import dev.suffolk.server.internal.run.Task;
import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.function.Consumer;
import org.eclipse.jetty.io.EndPoint;
import org.jspecify.annotations.Nullable;

/** A request for one query on one index. */
final class QueryTask implements Task {
  private final Exchange exchange;
  private final ServedIndex index;
  private final QueryDefinition query;
  private final byte[] body;
  private final ByteBudget disk;
  private final Consumer<String> log;
  private final @Nullable String queryString;
  private final EndPoint client;

  QueryTask(
      Exchange exchange,
      ServedIndex index,
      QueryDefinition query,
      byte[] body,
      ByteBudget disk,
      Consumer<String> log) {
    this.exchange = exchange;
    this.index = index;
    this.query = query;
    this.body = body;
    this.disk = disk;
    this.log = log;
    this.queryString = exchange.request().getHttpURI().getQuery();
    this.client = exchange.request().getConnectionMetaData().getConnection().getEndPoint();
  }

  @Override
  public Spool compute() {
    RequestArguments arguments = new RequestArguments(query, queryString, body);
    Spool answer = new Spool(disk);
    try (ServedIndex.Version version = index.use()) {
      ResultPage.write(
          answer,
          arguments.from(),
          arguments.size(),
          (results, warnings) ->
              query.run(version.index(), index.name(), arguments.ofQuery(), results, warnings));
      return answer;
    } catch (RuntimeException | Error failure) {
      answer.close();
      throw failure;
    }
  }

  @Override
  public void answer(Spool answer) {
    exchange.send(answer);
  }

  @Override
  public void refuse(Throwable cause) {
    exchange.refuse(cause instanceof Refusal refusal ? refusal : explain(cause));
  }

  /**
   * Jetty doesn't read a connection while its request is open, and so misses its end. A socket has
   * ended if it is ready to be read but has no bytes.
   */
  @Override
  public boolean hasClientLeft() {
    SocketChannel channel = (SocketChannel) client.getTransport();
    if (!channel.isOpen()) {
      return true;
    }
    try (Selector selector = Selector.open()) {
      channel.register(selector, SelectionKey.OP_READ);
      return selector.selectNow() > 0 && channel.socket().getInputStream().available() == 0;
    } catch (IOException e) {
      return !channel.isOpen() || client.isInputShutdown();
    }
  }

  private Refusal explain(Throwable cause) {
    String message = index.withoutPath(String.valueOf(cause.getMessage()));
    if (cause instanceof NoRoomException) {
      return Refusal.unavailable(message);
    }
    if (cause instanceof OutOfMemoryError) {
      return Refusal.unavailable("the server is short of memory; narrow the query, or try again");
    }
    if (cause instanceof BadInputException || cause.getCause() instanceof BadInputException) {
      return Refusal.wrongCall(message);
    }
    log.accept(query.name() + " on " + index.name() + " failed: " + cause);
    return Refusal.failed(
        cause instanceof SuffolkException
            ? message
            : "the query failed unexpectedly; the server's log has the cause");
  }
}
