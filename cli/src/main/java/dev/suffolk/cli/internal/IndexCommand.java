package dev.suffolk.cli.internal;

import dev.suffolk.Index;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** A command whose first argument is an index. */
abstract class IndexCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INDEX", description = "A folder that build made.")
  Path path;

  /** Refuses a wrong call, before the index is opened. */
  void checkArguments(Console console) {}

  abstract void run(Index index, Console console);

  @Override
  final void run(Console console) {
    checkArguments(console);
    try (Index index = Index.open(path)) {
      run(index, console);
    }
  }
}
