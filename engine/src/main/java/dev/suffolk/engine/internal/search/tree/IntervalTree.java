package dev.suffolk.engine.internal.search.tree;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.text.Utf8;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.tree.Locus;
import dev.suffolk.tree.Node;
import dev.suffolk.tree.SuffixTree;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The suffix tree of any index that has, or can derive, a suffix array and an LCP array. */
public final class IntervalTree implements SuffixTree {
  private final CloseGuard indexGuard;
  private final CloseGuard ownGuard;
  private final Intervals intervals;
  private final Catalog catalog;

  private IntervalTree(
      CloseGuard indexGuard, CloseGuard ownGuard, Intervals intervals, Catalog catalog) {
    this.indexGuard = indexGuard;
    this.ownGuard = ownGuard;
    this.intervals = intervals;
    this.catalog = catalog;
  }

  /** Builds the tree. The caller must be inside the index's guard. */
  public static SuffixTree of(
      CloseGuard guard, Path folder, Catalog catalog, IndexReader kind, Job job) {
    Arena arena = new Arena();
    try {
      IntArray sa = whole(arena, kind, IndexArray.SA, job);
      IntArray lcp = whole(arena, kind, IndexArray.LCP, job);
      job.requireMemory("the suffix tree", lcp.segment().size() / 15, lcp.segment().size());
      job.phase("tree");
      Intervals intervals =
          new Intervals(catalog, kind, sa, new LcpMinima(arena, lcp, job.workers()));
      return new IntervalTree(guard, new CloseGuard(arena, folder), intervals, catalog);
    } catch (RuntimeException | Error failure) {
      arena.close();
      throw failure;
    }
  }

  @Override
  public Node root() {
    return new IntervalNode(this, ask(steps -> steps.root));
  }

  @Override
  public Node leaf(long row) {
    if (row < 0 || row >= intervals.root.end()) {
      throw new BadInputException(
          "there is no row " + row + "; the tree has " + intervals.root.end() + " leaves");
    }
    return new IntervalNode(this, ask(steps -> steps.leaf(row)));
  }

  @Override
  public Optional<Locus> locus(byte[] pattern) {
    byte[] wanted = folded(pattern);
    return ask(steps -> Optional.ofNullable(descend(steps, wanted)))
        .map(node -> new IntervalLocus(new IntervalNode(this, node), wanted.length));
  }

  @Override
  public Optional<Locus> locus(String pattern) {
    return locus(Utf8.bytes(pattern));
  }

  @Override
  public Stream<Node> bottomUp() {
    return walk(intervals.root, (steps, root) -> steps.firstBottomUp(), Intervals::nextBottomUp);
  }

  @Override
  public String toGraphviz() {
    return Graphviz.draw(this, catalog.symbols() - 1);
  }

  @Override
  public void close() {
    ownGuard.close();
  }

  /** One step of a walk, which gives null at the walk's end. */
  @FunctionalInterface
  interface Step {
    @Nullable Interval from(Intervals steps, Interval node);
  }

  /** Runs a step while neither the index nor the tree can be unmapped. */
  <T> T ask(Function<Intervals, T> step) {
    return indexGuard.step(() -> ownGuard.step(() -> step.apply(intervals)));
  }

  Optional<Node> take(Interval from, Step step) {
    return ask(steps -> Optional.ofNullable(step.from(steps, from)))
        .map(node -> new IntervalNode(this, node));
  }

  Stream<Node> walk(Interval from, Step first, Step next) {
    return Stream.iterate(
            take(from, first),
            Optional::isPresent,
            node -> take(((IntervalNode) node.orElseThrow()).interval(), next))
        .map(Optional::orElseThrow);
  }

  int folded(byte symbol) {
    return folded(new byte[] {symbol})[0] & 0xFF;
  }

  private byte[] folded(byte[] pattern) {
    return catalog.alphabet().foldsCase() ? Alphabet.upperCase(pattern) : pattern;
  }

  /** Descends by the first byte of each edge, and compares the whole path once, at the end. */
  private static @Nullable Interval descend(Intervals steps, byte[] pattern) {
    Interval node = steps.root;
    while (node.depth() < pattern.length) {
      Interval child = steps.child(node, pattern[(int) node.depth()] & 0xFF);
      if (child == null) {
        return null;
      }
      Objects.checkIndex(node.depth(), child.depth());
      node = child;
    }
    return Arrays.equals(steps.bytes(node.first(), 0, pattern.length), pattern) ? node : null;
  }

  private static IntArray whole(Arena arena, IndexReader kind, IndexArray which, Job job) {
    IntArray stored = kind.storedArray(which);
    if (stored != null) {
      return stored;
    }
    try (Arena scratch = new Arena()) {
      RowArray rows = kind.array(which, scratch, job);
      job.requireMemory("the suffix tree", rows.length() * rows.width().bytes(), 0);
      IntArray copy = IntArray.allocate(arena, rows.length(), rows.width());
      rows.fill(0, copy);
      return copy;
    }
  }
}
