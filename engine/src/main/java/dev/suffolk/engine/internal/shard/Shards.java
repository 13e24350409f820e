package dev.suffolk.engine.internal.shard;

import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.io.internal.store.ShardFolder;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * The finished shards of a text, in order. Each knows where the suffixes of all those before it
 * fall among its own, so one pass over their tapes gives the arrays of the whole collection.
 */
public final class Shards {
  private final ShardPlan plan;
  private final IntArray text;
  private final Cuts cuts;
  private final ShardFolder folder;
  private final Job job;
  private final List<ShardFiles> finished = new ArrayList<>();

  /** Takes a mapped text, and adopts what an earlier job finished of it. The rest is deleted. */
  public Shards(ShardPlan plan, IntArray text, Cuts cuts, ShardFolder folder, Job job) {
    this.plan = plan;
    this.text = text;
    this.cuts = cuts;
    this.folder = folder;
    this.job = job;
    List<String> names = folder.names();
    if (!names.isEmpty()) {
      job.phase("checking kept shards");
      folder.keep(true);
      adopt(names);
    }
    folder.delete(name -> finished.stream().noneMatch(files -> name.startsWith(files.prefix())));
    folder.keep(!finished.isEmpty());
  }

  /** Returns how many are finished. */
  public int count() {
    return finished.size();
  }

  /** Returns the shards that are still to be written, if each may have some symbols. */
  public List<Shard> remaining(long capacity, ShardOrder order) {
    return cuts.from(end(), capacity, order.fences());
  }

  public void write(List<Shard> remaining, ShardOrder order) {
    int total = count() + remaining.size();
    for (Shard shard : remaining) {
      ShardFiles files = filesOf(shard);
      new ShardWriter(plan, text, files, job)
          .write(order, "shard " + (count() + 1) + " of " + total);
      finished.add(files);
      folder.keep(true);
    }
  }

  /** Hands the collection's rows to a sink in order, and uses the shards up. */
  public <E extends Exception> void merge(Width saWidth, RowSink<E> sink) throws E {
    job.phase("merging");
    try (Interleaver interleaver = new Interleaver(finished, plan, saWidth)) {
      interleaver.run(sink, job);
    }
    folder.delete(name -> true);
    folder.keep(false);
  }

  private void adopt(List<String> names) {
    while (true) {
      long start = end();
      Optional<ShardFiles> next =
          names.stream()
              .flatMapToLong(name -> ShardFiles.endOf(name, start).stream())
              .filter(end -> end > start && end < text.length())
              .distinct()
              .mapToObj(end -> filesOf(cuts.between(start, end)))
              .filter(files -> files.areWhole(plan.arrays()))
              .findFirst();
      if (next.isEmpty()) {
        return;
      }
      finished.add(next.get());
    }
  }

  private long end() {
    return finished.isEmpty() ? 0 : finished.get(count() - 1).shard().end();
  }

  /** Each digest covers the one before it, and so all the text up to the shard's end. */
  private ShardFiles filesOf(Shard shard) {
    MessageDigest digest = sha256();
    digest.update((byte) text.width().bytes());
    if (!finished.isEmpty()) {
      digest.update(HexFormat.of().parseHex(finished.get(count() - 1).digest()));
    }
    byte[] block = new byte[1 << 14];
    Paging.forEach(
        text,
        shard.start(),
        shard.end(),
        (from, piece) -> {
          Segment bytes = piece.segment();
          for (long done = 0; done < bytes.size(); done += block.length) {
            int length = (int) Math.min(block.length, bytes.size() - done);
            bytes.getBytes(done, block, 0, length);
            digest.update(block, 0, length);
          }
          job.progress(1, 1);
        });
    return new ShardFiles(shard, folder.path(), HexFormat.of().formatHex(digest.digest()));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every JDK has SHA-256", impossible);
    }
  }
}
