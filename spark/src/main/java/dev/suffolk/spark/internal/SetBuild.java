package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.job.Room;
import dev.suffolk.io.internal.input.CaseRule;
import dev.suffolk.io.internal.store.WorkFolder;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/**
 * The job that builds a shard set, in three stages: measure each partition of the input, read it
 * again to send its documents to their shards, and build each shard.
 */
public record SetBuild(ShardForm form, long shardSize, CaseRule caseRule, boolean replace) {
  private static final Logger LOG = LoggerFactory.getLogger(SetBuild.class);

  /** Builds the set. The target is checked before the input is asked for. */
  public void run(Supplier<JavaRDD<Feed>> input, Path target, Storage storage) {
    try (WorkFolder work = Tasks.workFolder();
        Publication publication =
            new Publication(target, replace, work.change(in -> in), storage.configuration())) {
      JavaRDD<Feed> feeds = input.get();
      Cuts cuts = measure(feeds, caseRule, shardSize);
      Allowance allowance = Allowance.of(feeds.context().getConf());
      announce(cuts, allowance);
      ShardTask task =
          new ShardTask(form, cuts.foldsCase(), allowance, publication.inbox(), storage);
      // Spark takes the result of exactly one attempt at each partition.
      List<long[]> built = parcelsByShard(feeds, cuts).mapPartitions(task::run).collect();
      publication.commit(built.stream().map(task::summaryOf).toList());
    } catch (IOException failure) {
      throw Storage.failure("write", target, failure);
    }
  }

  private static Cuts measure(JavaRDD<Feed> feeds, CaseRule rule, long shardSize) {
    List<long[]> readings =
        feeds
            .map(
                feed -> {
                  Tasks.requireExecutorFlags();
                  Meter meter = new Meter();
                  feed.readInto(meter, rule);
                  return meter.reading().toLongs();
                })
            .collect();
    return new Cuts(readings.stream().map(Meter.Reading::of).toList(), shardSize);
  }

  private static JavaRDD<byte[]> parcelsByShard(JavaRDD<Feed> feeds, Cuts cuts) {
    CaseRule rule = cuts.foldsCase() ? CaseRule.FOLD : CaseRule.KEEP;
    return feeds
        .mapPartitionsWithIndex(
            (partition, feed) -> feed.next().parcels(out -> cuts.cutter(partition, out), rule),
            false)
        .mapToPair(parcel -> new Tuple2<>(parcel.stretch(), parcel.bytes()))
        // A small integer is its own hash.
        .partitionBy(new HashPartitioner(cuts.stretches()))
        .values();
  }

  private void announce(Cuts cuts, Allowance allowance) {
    LOG.info(
        "{} documents, {} symbols, up to {} shards",
        cuts.documents(),
        cuts.length() + 1,
        cuts.stretches());
    long leastToSort = Math.min(shardSize, cuts.length()) * 16 / 3;
    if (allowance.bytes() > 0 && allowance.bytes() < leastToSort) {
      LOG.warn(
          "a shard takes {} to sort and an executor allows {}, so it will be built in pieces, which is slower; raise spark.executor.memoryOverhead or lower --shard-size",
          Room.size(leastToSort),
          Room.size(allowance.bytes()));
    }
  }
}
