package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.stream.LongStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Finds the names that occur in more than one file, from parcels that have been shuffled anyway.
 */
final class ClashingNames {
  private ClashingNames() {}

  /**
   * Returns the hashes of those of each shard, in the partitions that its parcels have. A name's
   * places are held as one file's hash, 1 if there is another file, and then its shards.
   */
  static JavaRDD<UUID> of(JavaRDD<byte[]> parcels) {
    return parcels
        .flatMapToPair(ClashingNames::namesIn)
        .reduceByKey(ClashingNames::joined)
        .filter(name -> name._2()[1] == 1)
        .flatMapToPair(
            name ->
                Arrays.stream(name._2())
                    .skip(2)
                    .mapToObj(shard -> new Tuple2<>((int) shard, name._1()))
                    .iterator())
        .partitionBy(new HashPartitioner(parcels.getNumPartitions()))
        .values();
  }

  private static Iterator<Tuple2<UUID, long[]>> namesIn(byte[] parcel) {
    long shard = Parcel.stretch(parcel);
    List<Tuple2<UUID, long[]>> names = new ArrayList<>();
    ClusterFacade.NameJudge lister =
        (name, file) -> {
          names.add(new Tuple2<>(name, new long[] {file, 0, shard}));
          return false;
        };
    Parcel.unpack(
        ByteBuffer.wrap(parcel),
        new byte[ClusterFacade.NAME_BYTES],
        ClusterFacade.renaming(null, lister));
    return names.iterator();
  }

  private static long[] joined(long[] one, long[] other) {
    long shared = one[0] == other[0] ? one[1] | other[1] : 1;
    LongStream shards =
        LongStream.concat(Arrays.stream(one).skip(2), Arrays.stream(other).skip(2)).distinct();
    return LongStream.concat(LongStream.of(one[0], shared), shards).toArray();
  }
}
