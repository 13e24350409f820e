package dev.suffolk.engine.internal.construct;

import dev.suffolk.IndexArray;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.sort.scatter.ScatterTuning;
import dev.suffolk.engine.internal.spi.Component;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.RowKind;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Width;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a build is to make of its sorted rows.
 *
 * @param kind that of the index, or null if the rows only go to the parts and nothing is stored
 * @param method that of the document array, if a component asks for it
 * @param width that of the suffix array, or null for the narrower that will do
 * @param mostPartitionSymbols a limit of its own for partitions, which also forces an external sort
 */
public record BuildPlan(
    @Nullable RowKind kind,
    List<? extends Component> parts,
    DocumentArrayMethod method,
    @Nullable Width width,
    long mostPartitionSymbols,
    ScatterTuning scatter) {
  public static final long AS_MEMORY_ALLOWS = Long.MAX_VALUE;

  public BuildPlan(
      @Nullable RowKind kind,
      List<? extends Component> parts,
      DocumentArrayMethod method,
      @Nullable Width width,
      long mostPartitionSymbols) {
    this(kind, parts, method, width, mostPartitionSymbols, ScatterTuning.USUAL);
  }

  /** Makes a plan with the usual options. */
  public BuildPlan(@Nullable RowKind kind, List<? extends Component> parts) {
    this(kind, parts, DocumentArrayMethod.LOOKUP, null, AS_MEMORY_ALLOWS);
  }

  /** Tells whether the index keeps the text and the suffix array as they are. */
  boolean storesArrays() {
    return kind != null && !kind.isSelfIndex();
  }

  /** Returns the arrays that the rows must have. */
  Set<IndexArray> arrays() {
    Set<IndexArray> arrays = EnumSet.of(IndexArray.SA);
    components().forEach(component -> arrays.addAll(component.arrays()));
    return arrays;
  }

  /** Tells whether the BWT's runs are all that it needs. */
  boolean takesRuns() {
    return kind != null && components().allMatch(Component::takesRuns);
  }

  boolean needsWholeArrays() {
    return components().anyMatch(Component::needsWholeArrays);
  }

  /** Returns the memory of the writers that take the rows as they come. */
  long streamingMemory(Dimensions size) {
    return memories(size, false).sum();
  }

  /** Returns the most memory that the writers hold at once. */
  long memory(Dimensions size) {
    return Math.max(streamingMemory(size), memories(size, true).max().orElse(0));
  }

  /** Returns the least memory for the writers that take the rows as they come. */
  long leastStreamingMemory(Dimensions size) {
    return components()
        .filter(component -> !component.needsWholeArrays())
        .mapToLong(component -> component.leastMemory(size))
        .sum();
  }

  /** Returns the least memory for the other writers, with the arrays that they read. */
  long leastLaterMemory(Dimensions size) {
    return components()
        .filter(Component::needsWholeArrays)
        .mapToLong(component -> component.leastMemory(size))
        .max()
        .orElse(0);
  }

  /** Returns the least disk space of the index, less its catalog. */
  long disk(Dimensions size) {
    return components().mapToLong(component -> component.footprint(size).disk()).sum();
  }

  Width widthFor(long symbols) {
    Width needed = Width.forPositions(symbols);
    if (width != null && width.bits() < needed.bits()) {
      throw new BadInputException(
          "the text has 2^32 symbols or more, too many for --width 32; leave that option out");
    }
    return width == null ? needed : width;
  }

  /** Returns the components in the order in which they are finished. */
  Stream<Component> components() {
    return Stream.<Component>concat(Stream.ofNullable(kind), parts.stream())
        .sorted(Comparator.comparing(Component::needsWholeArrays));
  }

  private LongStream memories(Dimensions size, boolean whole) {
    return components()
        .filter(component -> component.needsWholeArrays() == whole)
        .mapToLong(component -> component.footprint(size).memory());
  }
}
