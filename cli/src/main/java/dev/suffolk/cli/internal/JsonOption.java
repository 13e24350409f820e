package dev.suffolk.cli.internal;

import picocli.CommandLine.Option;

/** The choice of output of every query. */
final class JsonOption {
  @Option(names = "--json", description = "Print one JSON object a line.")
  boolean chosen;

  Rows rows(Console console) {
    return Rows.of(console.results(), chosen);
  }
}
