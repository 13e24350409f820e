package dev.suffolk.cli.internal.options;

import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.Rows;
import picocli.CommandLine.Option;

/** The choice of output of every query. */
public final class JsonOption {
  @Option(names = "--json", description = "Print one JSON object a line.")
  public boolean chosen;

  public Rows rows(Console console) {
    return Rows.of(console.results(), chosen);
  }
}
