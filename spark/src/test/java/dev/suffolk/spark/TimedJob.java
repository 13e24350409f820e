package dev.suffolk.spark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Runs the job on a {@link Cluster} that has started, and prints its time. The benchmark launches
 * it, with a folder for the cluster, its executors and their cores in number, and then the job's
 * arguments.
 */
public final class TimedJob {
  private TimedJob() {}

  public static void main(String[] args) throws Exception {
    long launched = System.nanoTime();
    int executors = Integer.parseInt(args[1]);
    Map<String, String> settings =
        Map.of(
            "spark.executor.cores",
            args[2],
            "spark.executor.memoryOverhead",
            "4g",
            "spark.shuffle.compress",
            "false");
    try (Cluster cluster = new Cluster(Path.of(args[0]), executors, List.of("-Xmx1g"), settings)) {
      // Spark finishes starting in its first job. This one runs none of Suffolk's code.
      JavaSparkContext.fromSparkContext(cluster.spark.sparkContext())
          .parallelize(List.of(1, 2, 3, 4), 4)
          .distinct()
          .count();
      long started = System.nanoTime();
      if (JobCommand.commandLine().execute(Arrays.copyOfRange(args, 3, args.length)) != 0) {
        throw new IllegalStateException("the job failed");
      }
      System.out.println("seconds " + (System.nanoTime() - started) / 1e9);
      System.out.println("start-up " + (started - launched) / 1e9);
    }
  }
}
