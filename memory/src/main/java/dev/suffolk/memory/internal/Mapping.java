package dev.suffolk.memory.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One range of native memory. Only the arena that made it frees it. */
public abstract class Mapping {
  public final long address;
  public final long size;
  public final boolean writable;

  // Not volatile, so that the check stays out of hot loops: closing must not race with access.
  public boolean freed;

  /** Null once every byte may be read. A thread that sees that late only asks once more. */
  public @Nullable BlockChecks unchecked;

  private final List<Runnable> beforeFreeing = new ArrayList<>(0);

  protected Mapping(long address, long size, boolean writable) {
    this.address = address;
    this.size = size;
    this.writable = writable;
  }

  /** Lets the system take back the resident pages of a range. */
  public abstract void release(long offset, long bytes);

  protected abstract void unmap();

  /** Returns where the first byte lies in a file, if that is known. */
  @Nullable FilePlace place() {
    return null;
  }

  /** Tells whether stores go to a file. */
  boolean writesToFile() {
    return false;
  }

  final synchronized void beforeFreeing(Runnable action) {
    beforeFreeing.add(action);
  }

  public final synchronized void free() {
    if (!freed) {
      freed = true;
      for (Runnable action : beforeFreeing) {
        action.run();
      }
      unmap();
    }
  }
}
