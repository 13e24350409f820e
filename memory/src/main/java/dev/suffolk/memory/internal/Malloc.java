package dev.suffolk.memory.internal;

import jnr.ffi.LibraryLoader;
import jnr.ffi.types.size_t;

/**
 * The C library's heap. The JVM's compiler takes tens of megabytes from it for a moment, and glibc
 * keeps those resident, where they would count against a budget.
 */
public final class Malloc {
  /** The calls that are bound. */
  public interface Calls {
    int trim(@size_t long pad);
  }

  private Malloc() {}

  /** Gives the heap's free pages back to the system, if the library can. */
  public static void trim() {
    if (Pages.available()) {
      try {
        Binding.CALLS.trim(0);
      } catch (LinkageError otherLibrary) {
        // Only glibc has the call, and musl gives pages back unasked.
      }
    }
  }

  private static final class Binding {
    static final Calls CALLS =
        LibraryLoader.create(Calls.class).map("trim", "malloc_trim").load("c");
  }
}
