package dev.suffolk.arrays;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.Mappings;
import dev.suffolk.memory.internal.RandomWrites;
import dev.suffolk.memory.internal.Residency;
import java.util.ArrayList;
import java.util.List;

/**
 * The caller's arrays in one call. It refuses those that the call can't use, or has no room for.
 */
final class CallArrays {
  /** Asking the system costs more than a small call does, so only a budget makes those ask. */
  private static final long LEAST_BYTES_TO_CHECK = 64L << 20;

  /** What a call does with an array. */
  enum Use {
    READ,
    WRITTEN_IN_ORDER,
    WRITTEN_AT_RANDOM
  }

  private record Argument(String name, IntArray array, Use use) {
    boolean canChange(Argument other) {
      return use != Use.READ && Mappings.canChange(array.segment(), other.array.segment());
    }

    boolean leavesItsFile() {
      return use == Use.WRITTEN_AT_RANDOM && RandomWrites.takesMemory(array);
    }

    long bytes() {
      return array.segment().size();
    }
  }

  private final List<Argument> arguments = new ArrayList<>(3);

  /** Starts with the text, which every call reads. */
  CallArrays(IntArray text) {
    add("the text", text, Use.READ);
  }

  /** Adds an array. One that is written must be writable, and apart from all the others. */
  CallArrays add(String name, IntArray array, Use use) {
    if (use != Use.READ && !array.segment().isWritable()) {
      throw new IllegalArgumentException(
          name
              + " is read-only, and this call writes it; map its file for writing or copy-on-write");
    }
    Argument added = new Argument(name, array, use);
    for (Argument other : arguments) {
      if (added.canChange(other) || other.canChange(added)) {
        throw new IllegalArgumentException(name + " overlaps " + other.name);
      }
    }
    arguments.add(added);
    return this;
  }

  static void requireShape(String name, IntArray array, long length, long highest) {
    if (array.length() != length || !array.width().holds(Math.max(0, highest))) {
      throw new IllegalArgumentException(
          name + " needs " + length + " entries that can hold " + highest);
    }
  }

  /** Requires room for all of the arrays to be resident, beside what the call will allocate. */
  void requireMemory(Resources resources, String work, long allocated) {
    long taken = allocated;
    for (Argument argument : arguments) {
      taken += argument.leavesItsFile() ? argument.bytes() : 0;
    }
    boolean budgeted = resources.memory().isPresent();
    if (!budgeted && taken < LEAST_BYTES_TO_CHECK) {
      return;
    }
    long mapped = 0;
    for (int i = 0; budgeted && i < arguments.size(); i++) {
      Argument argument = arguments.get(i);
      long resident = Residency.bytes(argument.array.segment());
      mapped += argument.leavesItsFile() ? -resident : argument.bytes() - resident;
    }
    ResourceLimits.requireMemory(resources, work, taken, 0, mapped);
  }
}
