package dev.suffolk.cli;

import dev.suffolk.cli.internal.Arguments;
import dev.suffolk.cli.internal.Console;
import dev.suffolk.cli.internal.Invocation;

/** The suffolk command. docs/commands.md describes it. */
public final class Main {
  private Main() {}

  /** Runs one command, and exits with its status. */
  public static void main(String[] args) {
    System.exit(new Invocation(Console.ofProcess()).run(Arguments.restore(args)));
  }
}
