package dev.suffolk.cli.internal.command.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffolk.cli.internal.command.Subcommand;
import dev.suffolk.cli.internal.command.query.CountCommand;
import dev.suffolk.cli.internal.command.query.DocsCommand;
import dev.suffolk.cli.internal.command.query.ExtractCommand;
import dev.suffolk.cli.internal.command.query.InfoCommand;
import dev.suffolk.cli.internal.command.query.LocateCommand;
import dev.suffolk.cli.internal.command.query.MatchCommand;
import dev.suffolk.cli.internal.command.query.SearchCommand;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.internal.NativeMemory;
import dev.suffolk.options.internal.Converters;
import dev.suffolk.options.internal.WrongCall;
import dev.suffolk.server.internal.Address;
import dev.suffolk.server.internal.Admission;
import dev.suffolk.server.internal.IndexServer;
import dev.suffolk.server.internal.definition.QueryDefinition;
import dev.suffolk.server.internal.run.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** {@code suffolk serve}. */
@Command(
    description = {
      "Answer queries over HTTP, with a page to search the indexes.",
      "Prints: its URL, once it is ready."
    })
public final class ServeCommand extends Subcommand {
  private static final int LAST_PORT = 65_535;
  private static final int MOST_COSTLY_QUERIES = 256;
  private static final int LONGEST_TOKEN = 1024;

  @Parameters(
      arity = "1..*",
      paramLabel = "INDEX",
      description = "Each is served under its folder's name.")
  List<Path> indexes = new ArrayList<>();

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen. Default: 127.0.0.1, which only this machine reaches.")
  String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "PORT",
      converter = Converters.WholeNumber.class,
      description = "Default: 8080. With 0 it takes a free one.")
  long port = 8080;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Answer only requests that bear the token in this file.")
  @Nullable Path tokenFile;

  @Option(
      names = "--public",
      description = "Answer anyone who can reach --host, and not just this account.")
  boolean isPublic;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "The most that a query may take. Default: 10.")
  Duration timeout = Duration.ofSeconds(10);

  @Option(
      names = "--costly-queries",
      paramLabel = "N",
      converter = Converters.WholeNumber.class,
      description = "How many queries of over 0.1 s or 1 MiB run at once. Default: 2.")
  long costlyQueries = 2;

  @Option(
      names = "--query-memory",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description = "The most that one query may hold, as for sorting hits. Default: 32m.")
  long queryMemory = 32 << 20;

  /** The values of --timeout. */
  static final class Seconds implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String value) {
      long millis =
          value.matches("\\d{1,6}(\\.\\d+)?")
              ? new BigDecimal(value).movePointRight(3).longValue()
              : 0;
      if (millis == 0) {
        throw new TypeConversionException("'" + value + "' isn't from 0.001 to 999999 seconds");
      }
      return Duration.ofMillis(millis);
    }
  }

  @Override
  public void run(Console console) {
    checkArguments();
    Address address = Address.of(host, (int) port);
    if (!address.isLoopback() && tokenFile == null && !isPublic) {
      throw new WrongCall(
          "other machines can reach "
              + host
              + "; give --token-file FILE, or --public to let all in");
    }
    Admission admission = admission(address);
    Limits limits = new Limits(timeout, (int) costlyQueries, queryMemory, NativeMemory::metered);
    try (IndexServer server =
        new IndexServer(indexes, routes(), address, admission, limits, console::say)) {
      Runtime.getRuntime().addShutdownHook(new Thread(server::close, "suffolk-stop"));
      boolean madeUp = tokenFile == null && admission.token() != null;
      console.results().print(server.url() + (madeUp ? "#token=" + admission.token() : "") + "\n");
      console.results().flush();
      server.awaitClose();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * By default only this account is answered: the system tells it, or a token that only it sees.
   */
  private Admission admission(Address address) {
    if (isPublic || tokenFile != null) {
      return new Admission(tokenFile == null ? null : readToken(tokenFile), null);
    }
    Admission.Peers peers = SocketOwners.find(address.resolved()).orElse(null);
    return new Admission(peers == null ? UUID.randomUUID().toString() : null, peers);
  }

  private void checkArguments() {
    if (isPublic && tokenFile != null) {
      throw new WrongCall("give either --token-file or --public");
    }
    if (host.isBlank()) {
      throw new WrongCall("--host is empty");
    }
    if (port > LAST_PORT) {
      throw new WrongCall("--port is at most " + LAST_PORT);
    }
    if (costlyQueries < 1 || costlyQueries > MOST_COSTLY_QUERIES) {
      throw new WrongCall("--costly-queries is from 1 to " + MOST_COSTLY_QUERIES);
    }
  }

  private static List<QueryDefinition> routes() {
    return List.of(
        new CommandRoute("count", CountCommand.class),
        new CommandRoute("locate", LocateCommand.class),
        new CommandRoute("docs", DocsCommand.class),
        new CommandRoute("search", SearchCommand.class),
        new CommandRoute("match", MatchCommand.class),
        new CommandRoute("extract", ExtractCommand.class),
        new CommandRoute("info", InfoCommand.class));
  }

  private static String readToken(Path file) {
    String token;
    try (InputStream in = Files.newInputStream(file)) {
      token = new String(in.readNBytes(2 * LONGEST_TOKEN), ISO_8859_1).strip();
    } catch (IOException e) {
      throw new BadInputException("can't read the token file " + file, e);
    }
    if (!token.matches("[!-~]{1," + LONGEST_TOKEN + "}")) {
      throw new BadInputException(
          "%s must hold one token of 1 to %d visible ASCII characters; try 'openssl rand -hex 16'"
              .formatted(file, LONGEST_TOKEN));
    }
    return token;
  }
}
