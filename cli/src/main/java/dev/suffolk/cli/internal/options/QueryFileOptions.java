package dev.suffolk.cli.internal.options;

import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.source.QueryFile;
import dev.suffolk.options.internal.Converters;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a query reads its file of patterns or ranges. */
public final class QueryFileOptions {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Converters.Encoding.class,
      description = "The encoding of FILE, if it has no byte-order mark. Default: UTF-8.")
  @Nullable Charset encoding;

  public QueryFile open(String argument, Console console) {
    return new QueryFile(console.input(argument), encoding, InputListener.NONE);
  }
}
