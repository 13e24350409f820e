package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.Ranges;
import dev.suffolk.engine.internal.spi.RowLocator;
import dev.suffolk.engine.internal.spi.RowRange;
import dev.suffolk.engine.internal.spi.SearchCursor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Grows strings to the left, by the rank of a symbol in the BWT at both ends of a range. */
final class CompactCursor implements SearchCursor {
  private final Transform transform;
  private final RowLocator locator;
  private @Nullable Branching branching;

  CompactCursor(Transform transform, RowLocator locator) {
    this.transform = transform;
    this.locator = locator;
  }

  @Override
  public boolean growsLeft() {
    return true;
  }

  @Override
  public long rows() {
    return transform.buckets().rows();
  }

  @Override
  public int codes() {
    return transform.buckets().size();
  }

  @Override
  public void extend(Ranges ranges) {
    transform.rank(ranges.symbols, ranges.froms, ranges.tos, ranges.size);
    Buckets buckets = transform.buckets();
    for (int i = 0; i < ranges.size; i++) {
      long start = buckets.start((int) ranges.symbols[i]);
      ranges.froms[i] += start;
      ranges.tos[i] += start;
    }
  }

  @Override
  public void branch(Ranges parents, Ranges children) {
    if (branching == null) {
      branching = new Branching(this, transform);
    }
    branching.branch(parents, children);
  }

  @Override
  public Matches matches(long from, long to, long state) {
    Objects.checkFromToIndex(from, to, rows());
    return new RowRange(from, to - from, locator);
  }
}
