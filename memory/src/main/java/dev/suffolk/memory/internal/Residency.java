package dev.suffolk.memory.internal;

import dev.suffolk.memory.Segment;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.agrona.UnsafeApi;

/** Reads Linux's table of this process's pages, as proc_pid_pagemap(5) describes it. */
public final class Residency {
  private static final long PRESENT = 1L << 63;
  private static final long OF_FILE = 1L << 61;
  private static final long EXCLUSIVE = 1L << 56;
  private static final int ENTRIES_PER_READ = 512;

  private Residency() {}

  /** Returns the bytes of a segment that count as resident now, or 0 if the system doesn't say. */
  public static long bytes(Segment segment) {
    long page = UnsafeApi.pageSize();
    long first = segment.address() / page;
    long pages = (segment.address() + segment.size() + page - 1) / page - first;
    ByteBuffer entries =
        ByteBuffer.allocate(Long.BYTES * ENTRIES_PER_READ).order(ByteOrder.nativeOrder());
    long resident = 0;
    try (RandomAccessFile table = new RandomAccessFile("/proc/self/pagemap", "r")) {
      table.seek(Long.BYTES * first);
      for (long left = pages; left > 0; left -= ENTRIES_PER_READ) {
        int count = (int) Math.min(ENTRIES_PER_READ, left);
        table.readFully(entries.array(), 0, Long.BYTES * count);
        for (int i = 0; i < count; i++) {
          long entry = entries.getLong(Long.BYTES * i);
          // The shared page of zeros is present, but belongs to no process.
          resident += (entry & PRESENT) != 0 && (entry & (OF_FILE | EXCLUSIVE)) != 0 ? page : 0;
        }
      }
    } catch (IOException unknown) {
      return 0;
    }
    return Math.min(resident, segment.size());
  }
}
