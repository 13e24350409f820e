package dev.suffolk.cli.internal;

import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.QueryFile;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a query reads its file of patterns or ranges. */
final class QueryFileOptions {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Converters.Encoding.class,
      description = "The encoding of FILE, if it has no byte-order mark. Default: UTF-8.")
  @Nullable Charset encoding;

  QueryFile open(String argument, Console console) {
    InputListener listener =
        new InputListener() {
          @Override
          public void warning(String message) {
            console.warn(message);
          }
        };
    return new QueryFile(console.input(argument), encoding, listener);
  }
}
