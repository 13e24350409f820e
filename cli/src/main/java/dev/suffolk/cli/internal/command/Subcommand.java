package dev.suffolk.cli.internal.command;

import dev.suffolk.cli.internal.console.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command has. To add one, extend this and list it in {@code Commands}. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
public abstract class Subcommand {
  private static final int LAST = 1000;

  @Option(names = "--debug", order = LAST, description = "Show a stack trace with a failure.")
  public boolean debug;

  @Option(
      names = {"-h", "--help"},
      order = LAST + 1,
      usageHelp = true,
      description = "Show this help.")
  public boolean help;

  /** Does the work. Any failure is thrown. */
  public abstract void run(Console console);
}
