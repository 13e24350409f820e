package dev.suffolk.engine.internal.collection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.error.BadInputException;
import dev.suffolk.error.NoRoomException;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds documents by name. The first lookups scan all names and need no memory. If more follow, an
 * off-heap hash table is built, of about 8 bytes a document, if there is room for it.
 */
public final class NameLookup {
  private static final int SCANS = 2;
  private static final int NUMBERS_SHOWN = 5;
  private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

  private final Arena arena;
  private final long documents;
  private final LongFunction<byte[]> names;
  private final AtomicLong lookups = new AtomicLong();
  private volatile @Nullable Table table;
  private @Nullable Table unfinished;
  private long entered;

  public NameLookup(Arena arena, Names names) {
    this(arena, names.size(), names::get);
  }

  public NameLookup(Arena arena, long documents, LongFunction<byte[]> names) {
    this.documents = documents;
    this.arena = arena;
    this.names = names;
  }

  /** Returns the first {@code most} documents with a name, in order. */
  public long[] find(byte[] name, int most) {
    long none = documents;
    Table chains = table == null && lookups.getAndIncrement() < SCANS ? null : table();
    LongStream.Builder found = LongStream.builder();
    long document = chains == null ? 0 : none - chains.heads.get(bucket(name));
    for (int left = most; left > 0 && document < none; ) {
      Interruption.check();
      if (Arrays.equals(names.apply(document), name)) {
        found.add(document);
        left--;
      }
      document = chains == null ? document + 1 : none - chains.links.get(document);
    }
    return found.build().toArray();
  }

  /** Returns the one document with a name. */
  public long only(byte[] name) {
    long[] found = find(name, NUMBERS_SHOWN + 1);
    if (found.length == 1) {
      return found[0];
    }
    String shown = new String(name, UTF_8);
    if (found.length == 0) {
      throw new BadInputException("no document is named '" + shown + "'");
    }
    String numbers =
        Arrays.stream(found)
            .limit(NUMBERS_SHOWN)
            .mapToObj(Long::toString)
            .collect(Collectors.joining(", ", "", found.length > NUMBERS_SHOWN ? " and more" : ""));
    throw new BadInputException(
        "'%s' is ambiguous: documents %s have that name; choose one by its number"
            .formatted(shown, numbers));
  }

  private @Nullable Table table() {
    Table built = table;
    try {
      return built != null ? built : buildTable();
    } catch (NoRoomException scanInstead) {
      return null;
    }
  }

  /** An interrupted lookup leaves its table for the next one to finish. */
  private synchronized Table buildTable() {
    Table built = unfinished;
    if (built == null) {
      IntArray both = IntArray.allocate(arena, 2 * documents, Width.holding(documents));
      built = new Table(both.slice(0, documents), both.slice(documents, 2 * documents));
      unfinished = built;
    }
    for (; entered < documents; entered++) {
      Interruption.check();
      long document = documents - 1 - entered;
      long bucket = bucket(names.apply(document));
      built.links.set(document, built.heads.get(bucket));
      built.heads.set(bucket, documents - document);
    }
    table = built;
    return built;
  }

  private long bucket(byte[] name) {
    long hash = name.length;
    for (byte next : name) {
      hash = (Long.rotateLeft(hash, 23) + next) * GOLDEN_RATIO;
    }
    return Math.multiplyHigh(hash >>> 1, 2 * documents);
  }

  /** Chains in rising order. An entry counts back from the end, so that 0 means no document. */
  private record Table(IntArray heads, IntArray links) {}
}
