package dev.suffolk.cli.internal;

import dev.suffolk.error.SuffolkException;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;

/** Binds the native calls on another core, which takes as long as parsing the arguments does. */
final class WarmUp extends Thread {
  private static final long BYTES = 1 << 20;

  private final boolean allocates;

  WarmUp(boolean allocates) {
    this.allocates = allocates;
  }

  @Override
  public void run() {
    try (Arena arena = new Arena()) {
      if (allocates) {
        arena.allocate(BYTES);
      } else {
        arena.map(Path.of(System.getProperty("java.home"), "release"));
      }
    } catch (IOException | SuffolkException | LinkageError ignored) {
      // If it matters, the command meets the same failure and reports it.
    }
  }

  /** Waits for it, since two threads that initialize the same classes can deadlock. */
  void finish() {
    try {
      join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
