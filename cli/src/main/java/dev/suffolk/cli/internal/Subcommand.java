package dev.suffolk.cli.internal;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command has. To add one, extend this and list it in {@link Commands}. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
abstract class Subcommand {
  private static final int LAST = 1000;

  @Option(names = "--debug", order = LAST, description = "Show a stack trace with a failure.")
  boolean debug;

  @Option(
      names = {"-h", "--help"},
      order = LAST + 1,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Does the work. Any failure is thrown. */
  abstract void run(Console console);
}
