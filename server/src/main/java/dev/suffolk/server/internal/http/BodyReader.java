package dev.suffolk.server.internal.http;

import dev.suffolk.server.internal.run.ByteBudget;
import dev.suffolk.server.internal.run.Refusal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** Collects a request's body as it arrives. No thread waits for a client that sends slowly. */
final class BodyReader implements Runnable {
  private static final int MOST_BYTES = 1 << 20;

  /** A body this short is always taken, however many long ones the server holds. */
  private static final int UNCOUNTED_BYTES = 4 << 10;

  /** Many clients read no answer until they have sent all, so a refused body is read this far. */
  private static final long MOST_DISCARDED = 64L << 20;

  private static final long MOST_SECONDS = 30;

  private final Exchange exchange;
  private final Request request;
  private final ByteBudget budget;
  private final Consumer<byte[]> next;
  private byte[] bytes = {};
  private long length;
  private @Nullable Refusal refusal;

  private BodyReader(Exchange exchange, ByteBudget budget, Consumer<byte[]> next) {
    this.exchange = exchange;
    this.request = exchange.request();
    this.budget = budget;
    this.next = next;
  }

  /** Hands the whole body to {@code next}, or refuses the request. */
  static void read(Exchange exchange, ByteBudget budget, Consumer<byte[]> next) {
    Request request = exchange.request();
    boolean asksFirst = request.getHeaders().contains(HttpHeader.EXPECT);
    if (request.getLength() > (asksFirst ? MOST_BYTES : MOST_DISCARDED)) {
      throw tooLong();
    }
    BodyReader reader = new BodyReader(exchange, budget, next);
    Request.addCompletionListener(request, failure -> reader.release());
    reader.run();
  }

  @Override
  public void run() {
    for (Content.Chunk chunk = request.read(); chunk != null; chunk = request.read()) {
      long age = System.nanoTime() - request.getHeadersNanoTime();
      if (Content.Chunk.isFailure(chunk) || TimeUnit.NANOSECONDS.toSeconds(age) >= MOST_SECONDS) {
        chunk.release();
        exchange.refuse(
            Refusal.wrongCall("the body broke off, or took over " + MOST_SECONDS + " s to arrive"));
        return;
      }
      boolean last = chunk.isLast();
      append(chunk.getByteBuffer());
      chunk.release();
      if (last || length > MOST_DISCARDED) {
        finish();
        return;
      }
    }
    request.demand(this);
  }

  private synchronized void append(ByteBuffer piece) {
    long start = length;
    length += piece.remaining();
    try {
      if (Math.max(length, request.getLength()) > MOST_BYTES) {
        throw tooLong();
      }
      if (refusal == null) {
        reserve((int) length);
        piece.get(bytes, (int) start, piece.remaining());
      }
    } catch (Refusal e) {
      refusal = e;
      release();
    }
  }

  private void reserve(int needed) {
    if (needed > bytes.length) {
      long most = request.getLength() < 0 ? MOST_BYTES : request.getLength();
      resize((int) Math.min(most, 2L * needed));
    }
  }

  private void finish() {
    if (refusal != null) {
      exchange.refuse(refusal);
    } else {
      next.accept(resize((int) length));
    }
  }

  private void release() {
    resize(0);
  }

  private synchronized byte[] resize(int capacity) {
    int change = Math.max(capacity, UNCOUNTED_BYTES) - Math.max(bytes.length, UNCOUNTED_BYTES);
    if (change > 0) {
      budget.take(change);
    } else {
      budget.giveBack(-change);
    }
    bytes = capacity == bytes.length ? bytes : Arrays.copyOf(bytes, capacity);
    return bytes;
  }

  private static Refusal tooLong() {
    return Refusal.tooLarge("the body is longer than 1 MiB; send it in several requests");
  }
}
