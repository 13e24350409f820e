package dev.suffolk.cli;

import dev.suffolk.cli.internal.Invocation;

/** The suffolk command. docs/commands.md describes it. */
public final class Main {
  private Main() {}

  /** Runs one command, and exits with its status. */
  public static void main(String[] args) {
    int status = Invocation.asProcess(args);
    // From Java 21 on, exit first searches the jar for a logger, which a short query would notice.
    if (status != 0 || Thread.activeCount() > 1) {
      System.exit(status);
    }
  }
}
