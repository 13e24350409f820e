package dev.suffolk.engine.internal.search.exact;

import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.engine.internal.spi.SearchCursor;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** An index as a member of what is searched: a shard of a set, or the whole from document 0. */
public final class Shard {
  /** A query is taken to use about so many entries of the table. */
  private static final int ENTRIES_A_QUERY = 1 << 11;

  private final OpenIndex index;
  private final long firstDocument;
  private final Arena arena;
  private final AtomicLong queries = new AtomicLong();
  private volatile @Nullable PrefixTable table;

  private Shard(OpenIndex index, long firstDocument, Arena arena) {
    this.index = index;
    this.firstDocument = firstDocument;
    this.arena = arena;
  }

  /** Numbers the documents of an index's members, which are in order and live in the arena. */
  public static List<Shard> allOf(List<OpenIndex> members, Arena arena) {
    List<Shard> shards = new ArrayList<>();
    long firstDocument = 0;
    for (OpenIndex member : members) {
      shards.add(new Shard(member, firstDocument, arena));
      firstDocument += member.catalog().documents();
    }
    return shards;
  }

  public OpenIndex index() {
    return index;
  }

  public long firstDocument() {
    return firstDocument;
  }

  /** Returns a new cursor for some queries. Once there have been enough, they share a table. */
  public SearchCursor cursor(int count) {
    SearchCursor cursor = cursor();
    PrefixTable known = table;
    if (known == null
        && queries.addAndGet(count) * ENTRIES_A_QUERY >= PrefixTable.mostEntries(cursor)) {
      known = makeTable(cursor);
    }
    return known == null ? cursor : new PrefixCursor(cursor, known);
  }

  private synchronized PrefixTable makeTable(SearchCursor cursor) {
    PrefixTable made = table == null ? new PrefixTable(cursor, arena) : table;
    table = made;
    return made;
  }

  /** Returns a new cursor. The kind must have rows. */
  public SearchCursor cursor() {
    return Objects.requireNonNull(index.kind().cursor());
  }

  /** Refuses a query that needs every position of the text. */
  public void requireEveryPosition(String query) {
    if (!index.kind().findsEveryOccurrence()) {
      throw new BadInputException(
          "a sparse index holds only chosen positions, so it can't find all %s; 'suffolk build' makes an index that can"
              .formatted(query));
    }
  }
}
