package dev.suffolk.cli.internal;

import dev.suffolk.error.SuffolkException;
import dev.suffolk.memory.Arena;

/** Binds the native calls on another core while the arguments are parsed. */
public final class WarmUp extends Thread {
  private static final long BYTES = 1 << 20;

  private WarmUp() {
    setDaemon(true);
  }

  /** Starts it, if the command is one that allocates. */
  public static void start(String[] args) {
    if (args.length > 0 && (args[0].equals("build") || args[0].equals("sparse"))) {
      new WarmUp().start();
    }
  }

  @Override
  public void run() {
    try (Arena arena = new Arena()) {
      arena.allocate(BYTES);
    } catch (SuffolkException ignored) {
      // The command meets the same failure, and reports it.
    }
  }
}
