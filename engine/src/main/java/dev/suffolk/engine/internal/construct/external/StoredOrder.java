package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.memory.IntArray;
import org.jspecify.annotations.Nullable;

/** Whole documents whose suffix array is known, because they are those of an index. */
public interface StoredOrder {
  /** Returns its first position in the whole text. */
  long start();

  /** Returns its symbols in number, without its terminator. */
  long length();

  /** Maps its suffix array, which has a row for its terminator and isn't trusted. */
  IntArray suffixArray(Job job);

  /** Maps its document array, if it has one. */
  @Nullable IntArray documentArray(Job job);

  /** Returns the exception that blames its suffix array. */
  RuntimeException corrupt(String reason);
}
