package dev.suffolk.cli.internal;

import dev.suffolk.cli.internal.command.QueryCommand;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.memory.Arena;
import java.lang.reflect.Field;
import java.util.concurrent.CancellationException;

/** Does on another core what a command would soon wait for, while its arguments are parsed. */
final class WarmUp extends Thread {
  private static final long BYTES = 1 << 20;

  private final Class<?> command;

  WarmUp(Class<?> command) {
    this.command = command;
  }

  @Override
  public void run() {
    // A query seldom takes enough memory to need the native calls.
    if (QueryCommand.class.isAssignableFrom(command)) {
      readAnnotations();
    } else {
      bindNativeCalls();
    }
  }

  /** The JDK generates a class for each type of annotation, which is most of picocli's start. */
  private void readAnnotations() {
    for (Class<?> type = command; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        field.getDeclaredAnnotations();
      }
    }
  }

  private static void bindNativeCalls() {
    try (Arena arena = new Arena()) {
      arena.allocate(BYTES);
    } catch (SuffolkException | LinkageError ignored) {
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
