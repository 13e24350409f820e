package dev.suffolk.engine.internal.collection;

import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Finds the names that occur in more than one file of a collection, however many there are. If a
 * table of them all doesn't fit in memory, they are gone through once for each share that does.
 */
public final class NameClashes implements AutoCloseable {
  private static final int NAMES_A_CHECK = 1 << 14;
  private static final long LEAST_SHARE = 1 << 16;

  /**
   * The names of some consecutive documents.
   *
   * @param firstDocuments gives each file's first document, and after the last file their number
   * @param release gives back the pages that reading has mapped
   */
  public record Listing(
      Names names, Names files, LongUnaryOperator firstDocuments, Runnable release) {}

  private final Arena arena = new Arena();
  private final List<Listing> listings;
  private final Job job;
  private final IntArray marks;
  private final long[] firstMarks;
  private long next;

  /** Takes all of a collection, in order. */
  public NameClashes(List<Listing> listings, Job job) {
    long room = ResourceLimits.spareMemory(job.resources(), 0) / 2 / NameTable.BYTES_A_NAME;
    // Tests make the shares small.
    long mostAtOnce = Long.getLong("suffolk.namesAtOnce", Math.max(LEAST_SHARE, room));
    this.listings = listings;
    this.job = job;
    this.firstMarks = new long[listings.size()];
    try {
      sweep((name, file) -> false);
      long names = next;
      this.marks = IntArray.allocate(arena, names / Long.SIZE + 1, Width.BITS_64);
      long shares = (names + mostAtOnce - 1) / mostAtOnce;
      for (long share = 0; share < shares; share++) {
        markShare(share, shares, names);
      }
    } catch (RuntimeException | Error failure) {
      arena.close();
      throw failure;
    }
  }

  /** Gives one listing's names to a builder, with their files where they clash, if any does. */
  public Optional<NamesBuilder> rename(int listing, Supplier<NamesBuilder> builders) {
    if (!replay(listing, DocumentSink.NONE)) {
      return Optional.empty();
    }
    NamesBuilder names = builders.get();
    replay(listing, names);
    return Optional.of(names);
  }

  @Override
  public void close() {
    arena.close();
  }

  private void markShare(long share, long shares, long names) {
    Predicate<UUID> inShare =
        name -> Long.remainderUnsigned(name.getLeastSignificantBits(), shares) == share;
    long most = shares == 1 ? names : sweep((name, file) -> inShare.test(name));
    try (Arena scratch = new Arena()) {
      NameTable table = new NameTable(scratch, most);
      if (sweep((name, file) -> inShare.test(name) && table.add(name, file)) > 0) {
        sweep(
            (name, file) -> {
              if (inShare.test(name) && table.isShared(name)) {
                marks.set(next >>> 6, marks.get(next >>> 6) | 1L << next);
              }
              return false;
            });
      }
    }
  }

  /** Shows a test every name, numbered by {@link #next}, and returns how many pass it. */
  private long sweep(Renaming.Judge test) {
    long[] passed = {0};
    next = 0;
    for (int i = 0; i < listings.size(); i++) {
      firstMarks[i] = next;
      walk(
          listings.get(i),
          new Renaming(
              DocumentSink.NONE,
              (name, file) -> {
                passed[0] += test.clashes(name, file) ? 1 : 0;
                next++;
                return false;
              }));
    }
    return passed[0];
  }

  private boolean replay(int listing, DocumentSink sink) {
    next = firstMarks[listing];
    Renaming renaming =
        new Renaming(sink, (name, file) -> (marks.get(next >>> 6) >>> next++ & 1) != 0);
    walk(listings.get(listing), renaming);
    return renaming.anyRenamed();
  }

  private void walk(Listing listing, DocumentSink sink) {
    long document = 0;
    for (long file = 0; file < listing.files().size(); file++) {
      sink.inFile(listing.files().get(file));
      for (long end = listing.firstDocuments().applyAsLong(file + 1); document < end; document++) {
        listing.names().begin(document, sink);
        if (document % NAMES_A_CHECK == 0) {
          listing.release().run();
          job.progress(0, 0);
        }
      }
    }
    listing.release().run();
  }
}
