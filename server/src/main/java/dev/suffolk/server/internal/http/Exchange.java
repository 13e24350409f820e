package dev.suffolk.server.internal.http;

import dev.suffolk.server.internal.run.Json;
import dev.suffolk.server.internal.run.Refusal;
import dev.suffolk.server.internal.run.Spool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.PreEncodedHttpField;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.IteratingCallback;

/** One request, and the ways to answer it. None of them blocks, and no header quotes a client. */
final class Exchange {
  static final String JSON = "application/json";

  private static final int LONGEST_MESSAGE = 1000;
  private static final HttpField NO_SNIFFING =
      new PreEncodedHttpField("X-Content-Type-Options", "nosniff");
  private static final HttpField NO_STORING =
      new PreEncodedHttpField(HttpHeader.CACHE_CONTROL, "no-store");

  private final Request request;
  private final Response response;
  private final Callback callback;
  private final Metrics metrics;
  private String route = "other";

  Exchange(Request request, Response response, Callback callback, Metrics metrics) {
    this.request = request;
    this.response = response;
    this.callback = callback;
    this.metrics = metrics;
  }

  Request request() {
    return request;
  }

  HttpFields.Mutable headers() {
    return response.getHeaders();
  }

  /** Names the route in the metrics. The name must be the server's own, never a client's. */
  void countAs(String route) {
    this.route = route;
  }

  void send(String type, byte[] body) {
    send(HttpStatus.OK_200, type, body);
  }

  private void send(int status, String type, byte[] body) {
    begin(status, type, body.length);
    response.write(true, ByteBuffer.wrap(body), callback);
  }

  /** Sends a query's answer, and closes it. */
  void send(Spool answer) {
    begin(HttpStatus.OK_200, JSON, answer.size());
    Sender sender = new Sender(answer);
    if (answer.isOnDisk()) {
      // A quick reader would otherwise keep the query's thread for the whole file.
      request.getComponents().getExecutor().execute(sender::iterate);
    } else {
      sender.iterate();
    }
  }

  void refuse(Refusal refusal) {
    if (refusal.status() == HttpStatus.UNAUTHORIZED_401) {
      headers().put(HttpHeader.WWW_AUTHENTICATE, "Bearer");
    } else if (refusal.status() == HttpStatus.SERVICE_UNAVAILABLE_503) {
      headers().put(HttpHeader.RETRY_AFTER, 1);
    }
    String message = String.valueOf(refusal.getMessage());
    if (message.length() > LONGEST_MESSAGE) {
      // What is long in a message is the value that it quotes, and the advice comes last.
      int half = LONGEST_MESSAGE / 2;
      message = message.substring(0, half) + "..." + message.substring(message.length() - half);
    }
    send(refusal.status(), JSON, Json.bytes(Map.of("error", message)));
  }

  private void begin(int status, String type, long length) {
    metrics.record(route, status, System.nanoTime() - request.getHeadersNanoTime());
    response.setStatus(status);
    headers().put(HttpHeader.CONTENT_TYPE, type).put(HttpHeader.CONTENT_LENGTH, length);
    headers().put(NO_SNIFFING).put(NO_STORING);
  }

  /** Writes the next piece of an answer whenever the client has taken the last. */
  private final class Sender extends IteratingCallback {
    private final Spool answer;

    Sender(Spool answer) {
      this.answer = answer;
    }

    @Override
    protected Action process() throws IOException {
      if (answer.isAllRead()) {
        return Action.SUCCEEDED;
      }
      ByteBuffer piece = answer.nextPiece();
      response.write(answer.isAllRead(), piece, this);
      return Action.SCHEDULED;
    }

    @Override
    protected void onCompleteSuccess() {
      answer.close();
      callback.succeeded();
    }

    @Override
    protected void onCompleteFailure(Throwable cause) {
      answer.close();
      callback.failed(cause);
    }
  }
}
