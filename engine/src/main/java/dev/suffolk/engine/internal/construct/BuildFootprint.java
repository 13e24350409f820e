package dev.suffolk.engine.internal.construct;

import dev.suffolk.IndexArray;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.collection.Collector;
import dev.suffolk.engine.internal.docarray.DocumentArrays;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.spi.Dimensions;
import java.nio.file.Path;
import java.util.List;

/**
 * The memory and disk space that building a collection in memory takes.
 *
 * @param catalogBytes those of names and boundaries, as they are held while reading
 */
record BuildFootprint(BuildPlan plan, Dimensions size, long catalogBytes) {
  private static final long ENVELOPES = 64 << 10;

  /** Returns that of the documents so far, given the size of their alphabet. */
  static BuildFootprint of(BuildPlan plan, Collector collector, int codes) {
    long symbols = collector.symbols();
    Catalog.requireWithinLimit(symbols);
    return new BuildFootprint(
        plan,
        new Dimensions(symbols, collector.documents(), codes, plan.widthFor(symbols)),
        collector.catalogBytes());
  }

  /** Tells whether a build that holds its text, at one byte a symbol, by now can go on. */
  boolean fitsInMemory(Resources resources, Path folder) {
    return plan.mostPartitionSymbols() == BuildPlan.AS_MEMORY_ALLOWS
        && memory() <= ResourceLimits.spareMemory(resources, held())
        && memory() - held() <= ResourceLimits.roomBeside(folder, disk());
  }

  long held() {
    return size.symbols() + catalogBytes;
  }

  /** Requires the disk space, and returns it. */
  long requireDisk(Path folder) {
    long largest =
        plan.storesArrays()
            ? size.bytesOf(IndexArray.SA)
            : new BuildPlan(plan.kind(), List.of()).disk(size);
    ResourceLimits.requireDisk(folder, "indexing " + size.symbols() + " symbols", disk(), largest);
    return disk();
  }

  long memory() {
    long sorting = size.symbols() / 3 + catalogBytes;
    long da =
        plan.arrays().contains(IndexArray.DA)
            ? DocumentArrays.bytesHeld(
                plan.method(), size.symbols(), size.documents(), size.saWidth())
            : 0;
    long writing = Math.max(plan.memory(size), plan.streamingMemory(size) + da);
    return size.bytesOf(IndexArray.TEXT) + size.bytesOf(IndexArray.SA) + Math.max(sorting, writing);
  }

  long disk() {
    return ENVELOPES + (plan.storesArrays() ? catalogBytes : 0) + plan.disk(size);
  }
}
