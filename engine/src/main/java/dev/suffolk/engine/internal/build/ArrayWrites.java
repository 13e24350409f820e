package dev.suffolk.engine.internal.build;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.derive.RowPieces;
import dev.suffolk.engine.internal.full.FullIndex;
import dev.suffolk.engine.internal.job.Background;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;

/** Arrays that go to their parts side by side, with one measure of progress for all. */
final class ArrayWrites {
  private static final long STEP_BYTES = 8L << 20;

  private final PendingIndex index;
  private final Background background;
  private final Job job;
  private final AtomicLong written = new AtomicLong();
  private long total;

  ArrayWrites(PendingIndex index, Background background, Job job) {
    this.index = index;
    this.background = background;
    this.job = job;
  }

  /** Writes an array in the background. It must not change until {@link #await} returns. */
  void start(IndexArray which, IntArray array) {
    total += array.segment().size();
    background.start(() -> index.write(FullIndex.partOf(which), out -> copy(array, out)));
  }

  /** Computes and writes an array on this thread, a piece at a time. */
  void write(IndexArray which, RowArray rows) {
    total += rows.length() * rows.width().bytes();
    index.write(
        FullIndex.partOf(which),
        out -> {
          out.beginArray(rows.length(), rows.width());
          RowPieces.forEach(
              rows,
              (fromRow, piece) -> {
                append(piece.segment(), out);
                report();
              });
        });
  }

  /** Waits for everything in the background. */
  void await() {
    background.await(this::report);
  }

  private void copy(IntArray array, PartWriter out) throws IOException {
    out.beginArray(array.length(), array.width());
    Segment bytes = array.segment();
    for (long from = 0; from < bytes.size(); from += STEP_BYTES) {
      append(bytes.slice(from, Math.min(bytes.size(), from + STEP_BYTES)), out);
    }
  }

  private void append(Segment piece, PartWriter out) throws IOException {
    out.append(piece);
    written.addAndGet(piece.size());
  }

  private void report() {
    job.progress(written.get(), total);
  }
}
