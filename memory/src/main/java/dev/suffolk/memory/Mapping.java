package dev.suffolk.memory;

/** One range of native memory. Only the arena that made it frees it. */
abstract class Mapping {
  final long address;
  final long size;
  final boolean writable;

  // Not volatile, so that the check stays out of hot loops: closing must not race with access.
  boolean freed;

  Mapping(long address, long size, boolean writable) {
    this.address = address;
    this.size = size;
    this.writable = writable;
  }

  /** Lets the system take back the resident pages of a range. */
  abstract void release(long offset, long bytes);

  abstract void unmap();

  final void free() {
    if (!freed) {
      freed = true;
      unmap();
    }
  }
}
