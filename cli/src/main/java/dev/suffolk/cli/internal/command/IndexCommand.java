package dev.suffolk.cli.internal.command;

import dev.suffolk.Index;
import dev.suffolk.cli.internal.console.Console;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** A command whose first argument is an index. */
public abstract class IndexCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INDEX", description = "A folder that build made.")
  public Path path;

  /** Refuses a wrong call, before the index is opened. */
  public void checkArguments(Console console) {}

  public abstract void run(Index index, Console console);

  @Override
  public final void run(Console console) {
    checkArguments(console);
    try (Index index = Index.open(path)) {
      run(index, console);
    }
  }
}
