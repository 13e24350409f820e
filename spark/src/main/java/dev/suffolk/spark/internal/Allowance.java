package dev.suffolk.spark.internal;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.index.ClusterFacade;
import java.io.Serializable;
import org.apache.spark.SparkConf;
import org.apache.spark.network.util.JavaUtils;

/**
 * What a build may use on an executor. Suffolk's memory is neither on the heap nor in Spark's own
 * off-heap pool, so it comes out of the executor's overhead.
 *
 * @param bytes the memory, or 0 for what the machine has
 * @param threads the threads, or 0 for one a processor
 */
record Allowance(long bytes, int threads) implements Serializable {
  /** The executor's own classes, compiled code, stacks and network buffers. */
  private static final long JVM_BYTES = 256L << 20;

  private static final String OVERHEAD = "spark.executor.memoryOverhead";

  static Allowance of(SparkConf conf) {
    String master = conf.get("spark.master", "");
    if (master.equals("local") || master.startsWith("local[")) {
      return new Allowance(0, 0);
    }
    // A standalone cluster bounds no memory, and by default gives an executor every core.
    boolean standalone = master.startsWith("spark://") || master.startsWith("local-cluster[");
    int cores = conf.getInt("spark.executor.cores", standalone ? 0 : 1);
    if (standalone && !conf.contains(OVERHEAD)) {
      return new Allowance(0, cores);
    }
    long overhead = overheadMebibytes(conf) << 20;
    return new Allowance(Math.max(overhead - JVM_BYTES, overhead / 2), cores);
  }

  /** Returns the resources of a build that starts now. Their bound is on the whole process. */
  Resources resources() {
    Resources resources = Resources.defaults();
    if (threads > 0) {
      resources = resources.withThreads(Math.min(threads, resources.threads()));
    }
    return bytes > 0 ? resources.withMemory(ClusterFacade.residentBytes() + bytes) : resources;
  }

  private static long overheadMebibytes(SparkConf conf) {
    if (conf.contains(OVERHEAD)) {
      return JavaUtils.byteStringAsMb(conf.get(OVERHEAD));
    }
    long heap = JavaUtils.byteStringAsMb(conf.get("spark.executor.memory", "1g"));
    return Math.max(
        JavaUtils.byteStringAsMb(conf.get("spark.executor.minMemoryOverhead", "384m")),
        (long) (heap * conf.getDouble("spark.executor.memoryOverheadFactor", 0.1)));
  }
}
