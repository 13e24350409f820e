package dev.suffolk.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.cli.internal.Invocation;
import dev.suffolk.cli.internal.console.Console;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.stream.Stream;

/** {@code suffolk serve} on a free port of loopback, in a thread of this JVM. */
final class Served implements AutoCloseable {
  final Client client;

  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Thread thread;

  Served(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Console console = new Console(InputStream.nullInputStream(), out, err, false);
    String[] words =
        Stream.concat(Stream.of("serve", "--port", 0), Stream.of(args))
            .map(String::valueOf)
            .toArray(String[]::new);
    thread = new Thread(() -> new Invocation(console).run(words));
    thread.start();
    Client.await("the URL", () -> out.size() > 0 || !thread.isAlive());
    assertThat(out.toString(UTF_8)).as(log()).matches("http://[^/]+:\\d+/\n");
    client = new Client(out.toString(UTF_8).strip());
  }

  String log() {
    return err.toString(UTF_8);
  }

  @Override
  public void close() {
    thread.interrupt();
    Client.await("the server's end", () -> !thread.isAlive());
  }
}
