package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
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
public record SetBuild(BuildSettings settings) {
  private static final Logger LOG = LoggerFactory.getLogger(SetBuild.class);

  /** Builds the set. The target is checked before the input is asked for. */
  public void run(Function<Listing, JavaRDD<Feed>> input, Path target, Storage storage) {
    try (LocalFolder work = LocalFolder.create();
        Publication publication =
            new Publication(
                target, settings.engine().replaces(), work.path(), storage.configuration())) {
      Listing listing =
          new Listing(
              storage.configuration(),
              settings.engine().fileRules(LOG::info),
              publication.privacy());
      JavaRDD<Feed> feeds = input.apply(listing);
      publication.restrict();
      Cuts cuts = measure(feeds, settings);
      Allowance allowance = Allowance.of(feeds.context().getConf());
      announce(cuts, allowance);
      ShardTask task = new ShardTask(cuts.settings(), allowance, publication.inbox(), storage);
      JavaRDD<byte[]> parcels = parcelsByShard(feeds, cuts);
      // Spark takes the result of exactly one attempt at each partition.
      JavaRDD<byte[]> built =
          listing.hasSeveralFiles()
              ? parcels.zipPartitions(ClashingNames.of(parcels), task::run)
              : parcels.mapPartitions(own -> task.run(own, Collections.emptyIterator()));
      publication.commit(
          Tasks.unpacked(built.collect(), ClusterFacade.Shard.class),
          settings.engine().shardSize());
    } catch (IOException failure) {
      throw Storage.failure("write", target, failure);
    }
  }

  private record Measured(Meter.Reading reading, ClusterFacade.Findings findings)
      implements Serializable {}

  private static Cuts measure(JavaRDD<Feed> feeds, BuildSettings settings) {
    List<byte[]> results =
        feeds
            .map(
                feed -> {
                  Tasks.requireExecutorFlags();
                  ClusterFacade.Findings findings = settings.engine().newFindings();
                  Meter meter = new Meter();
                  feed.readInto(meter, settings.engine(), findings);
                  return Tasks.packed(new Measured(meter.reading(), findings));
                })
            .collect();
    List<Measured> measured = Tasks.unpacked(results, Measured.class);
    ClusterFacade.Findings all = settings.engine().newFindings();
    measured.forEach(partition -> all.addAll(partition.findings()));
    return new Cuts(
        measured.stream().map(Measured::reading).toList(), settings, settings.engine().settle(all));
  }

  private static JavaRDD<byte[]> parcelsByShard(JavaRDD<Feed> feeds, Cuts cuts) {
    return feeds
        .mapPartitionsWithIndex(
            (partition, feed) ->
                feed.next().parcels(out -> cuts.cutter(partition, out), cuts.settings().engine()),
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
    long leastToSort = Math.min(settings.engine().shardSize(), cuts.length()) * 16 / 3;
    if (allowance.bytes() > 0 && allowance.bytes() < leastToSort) {
      LOG.warn(
          "a shard takes {} MiB to sort and an executor allows {}, so it will be built in pieces, which is slower; raise spark.executor.memoryOverhead or lower --shard-size",
          leastToSort >> 20,
          allowance.bytes() >> 20);
    }
  }
}
