package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.io.internal.store.PartitionFolder;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Sorts a mapped text of any length in partitions: it sorts each, places each among the others, and
 * merges them. What an earlier job has left of the first two phases is used again.
 */
public final class Partitions {
  /** A stored order is used if its BWT leaves this share of the memory for other partitions. */
  private static final int LEFT_BY_STORED = 8;

  private final PartitionPlan plan;
  private final PartitionPlan.Limits limits;
  private final IntArray text;
  private final PartitionCuts cuts;
  private final PartitionFolder folder;
  private final Job job;
  private final TextDigests digests;
  private final Map<Partition, PartitionSummary> summaries = new HashMap<>();
  private final Map<Partition, StoredOrder> stored = new LinkedHashMap<>();
  private final Set<SortedPartition> kept = new HashSet<>();

  /** All partitions in text order. */
  private final List<SortedPartition> partitions = new ArrayList<>();

  /** The same in the order in which they are placed. */
  private final List<SortedPartition> chain = new ArrayList<>();

  public Partitions(
      PartitionPlan plan,
      PartitionPlan.Limits limits,
      IntArray text,
      PartitionCuts cuts,
      PartitionFolder folder,
      Job job) {
    this.plan = plan;
    this.limits = limits;
    this.text = text;
    this.cuts = cuts;
    this.folder = folder;
    this.job = job;
    this.digests = new TextDigests(text, job);
  }

  /** Cuts the text, around the known orders that memory allows. Other kept files are deleted. */
  public void cut(List<? extends StoredOrder> orders) {
    List<String> names = folder.names();
    folder.keep(!names.isEmpty());
    job.phase(names.isEmpty() ? "cutting" : "checking kept partitions");
    long capacity = Math.min(limits.capacity(), SuffixRanks.capacity(chooseStored(orders)));
    long position = 0;
    for (Partition known :
        stored.keySet().stream().sorted(Comparator.comparingLong(Partition::start)).toList()) {
      cutRange(position, known.start(), capacity, names);
      partitions.add(filesOf(known));
      position = known.end();
    }
    cutRange(position, text.length() - 1, capacity, names);
    // The longest known order comes first, and so is never searched. The rest go right to left.
    chain.addAll(partitions);
    Collections.reverse(chain);
    chain.sort(
        Comparator.comparingLong(
            files -> stored.containsKey(files.partition()) ? -files.partition().length() : 0));
    GapTapes gaps = new GapTapes(folder, chain);
    Set<String> prefixes = kept.stream().map(SortedPartition::prefix).collect(Collectors.toSet());
    folder.delete(
        name -> !gaps.owns(name) && !prefixes.contains(name.substring(0, name.indexOf('.') + 1)));
    folder.keep(!folder.names().isEmpty());
  }

  public int count() {
    return partitions.size();
  }

  /** Returns how many an earlier job has sorted. */
  public int keptCount() {
    return kept.size();
  }

  /** Does all that comes before {@link #merge}. */
  public void sortAndPlace(RowSorter sorter) {
    for (int i = 0; i < count(); i++) {
      SortedPartition files = partitions.get(i);
      String title = "partition " + (i + 1) + " of " + count();
      StoredOrder order = stored.get(files.partition());
      if (order != null) {
        new StoredPartition(plan, text, files, order, job)
            .read(title, summaryOf(files.partition()));
      } else if (!kept.contains(files)) {
        new PartitionSorter(plan, text, files, job.on(title)).write(sorter);
      }
      folder.keep(true);
    }
    List<PartitionSummary> joining =
        chain.stream().limit(count() - 1L).map(files -> summaryOf(files.partition())).toList();
    new Placement(text, chain, joining, new GapTapes(folder, chain), job)
        .run(limits.placingMemory());
  }

  /**
   * Hands the collection's rows to a sink in order.
   *
   * @param usedUp whether to free the tapes' disk space as they are read
   */
  public void merge(Width saWidth, boolean usedUp, RowSink sink) {
    GapTapes gaps = new GapTapes(folder, chain);
    Partition all = cuts.between(0, text.length() - 1);
    Interleaver.Source merged = Interleaver.Source.first(chain.get(0), usedUp);
    for (int next = 1; ; ) {
      int end = Math.min(count(), next + limits.sideBySide() - 1);
      List<Interleaver.Source> sources = new ArrayList<>(List.of(merged));
      for (; next < end; next++) {
        SortedPartition files = chain.get(next);
        sources.add(
            new Interleaver.Source(
                files, files.partition().length(), gaps.tape(next, next), usedUp));
      }
      job.phase(end == count() ? "merging" : "merging " + end + " of " + count() + " partitions");
      try (Interleaver interleaver = new Interleaver(sources, plan, all)) {
        if (end == count()) {
          interleaver.finish(saWidth, sink, job);
          return;
        }
        SortedPartition files = new SortedPartition(all, folder.path(), "merged-" + end);
        merged = new Interleaver.Source(files, interleaver.writeTo(files, job), null, true);
      }
    }
  }

  /** Picks known orders from the longest down, and returns the memory that is left for ranks. */
  private long chooseStored(List<? extends StoredOrder> orders) {
    long memory = limits.placingMemory();
    long mostBwt = 0;
    long mostRanks = memory / LEFT_BY_STORED;
    for (StoredOrder order :
        orders.stream().sorted(Comparator.comparingLong(order -> -order.length())).toList()) {
      Partition partition = cuts.between(order.start(), order.start() + order.length());
      long bwt = Math.max(mostBwt, BwtRank.bytes(summaryOf(partition).bwtCounts()));
      long ranks = Math.max(mostRanks, stored.isEmpty() ? 0 : SuffixRanks.bytes(order.length()));
      long mapped = 2 * ArrayReader.Mapped.MEMORY * stored.size();
      if (bwt + ranks <= memory && mapped <= memory / 4) {
        stored.put(partition, order);
        mostBwt = bwt;
        mostRanks = ranks;
      }
    }
    return memory - mostBwt;
  }

  /** Adopts the kept partitions at the start of a range, and cuts the rest of it. */
  private void cutRange(long from, long to, long capacity, List<String> names) {
    long position = from;
    while (true) {
      long start = position;
      Optional<SortedPartition> next =
          names.stream()
              .flatMapToLong(name -> SortedPartition.endOf(name, start).stream())
              .filter(end -> end > start && end <= to && canPlace(end - start, capacity))
              .distinct()
              .mapToObj(end -> filesOf(cuts.between(start, end)))
              .filter(files -> files.isWhole(plan.method() != null))
              .findFirst();
      if (next.isEmpty()) {
        break;
      }
      kept.add(next.get());
      partitions.add(next.get());
      position = next.get().partition().end();
    }
    cuts.cut(position, to, capacity).forEach(partition -> partitions.add(filesOf(partition)));
  }

  /**
   * Placing takes at most 3⅝ bytes a symbol where sorting takes 5⅓, so a kept one may be longer.
   */
  private boolean canPlace(long length, long capacity) {
    return length
        <= Math.max(
            PartitionCuts.LEAST_CAPACITY, capacity + (stored.isEmpty() ? capacity * 2 / 5 : 0));
  }

  private SortedPartition filesOf(Partition partition) {
    return new SortedPartition(partition, folder.path(), digests.upTo(cuts.documentEnd(partition)));
  }

  private PartitionSummary summaryOf(Partition partition) {
    return summaries.computeIfAbsent(
        partition, absent -> PartitionSummary.of(text, plan.codes(), absent, job.workers()));
  }
}
