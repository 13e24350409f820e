package dev.suffolk.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** A driver in this JVM, and executor JVMs, which get Suffolk as its jar. */
final class Cluster implements AutoCloseable {
  final SparkSession spark;
  private final Path folder;
  private final List<Process> executors = new ArrayList<>();

  Cluster(Path folder, int size, List<String> executorFlags, Map<String, String> settings)
      throws Exception {
    SparkConf conf =
        new SparkConf()
            .setMaster(LoopbackManager.MASTER)
            .setAppName("suffolk")
            .set("spark.jars", Installation.JAR.toUri().toString())
            .set("spark.local.dir", folder.toString())
            .set("spark.sql.warehouse.dir", folder.resolve("warehouse").toString());
    Installation.LOOPBACK.forEach(conf::set);
    settings.forEach(conf::set);
    this.folder = folder;
    this.spark = SparkSession.builder().config(conf).getOrCreate();
    try {
      for (int id = 0; id < size; id++) {
        executors.add(start(id, executorFlags));
      }
      awaitExecutors();
    } catch (Exception | Error failure) {
      close();
      throw failure;
    }
  }

  /** Returns the folder of an executor's temporary files. */
  Path diskOf(int executor) {
    return folder.resolve("executor-" + executor);
  }

  void kill(int executor) {
    executors.get(executor).destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    try {
      spark.stop();
    } finally {
      IntStream.range(0, executors.size()).forEach(this::kill);
    }
  }

  private Process start(int id, List<String> flags) throws IOException {
    String port = spark.sparkContext().getConf().get("spark.driver.port");
    String cores = spark.sparkContext().getConf().get("spark.executor.cores", "1");
    String args =
        "--driver-url spark://CoarseGrainedScheduler@127.0.0.1:%s --executor-id %s --app-id %s --bind-address 127.0.0.1 --hostname 127.0.0.1 --cores %s"
            .formatted(port, id, spark.sparkContext().applicationId(), cores);
    String main = "org.apache.spark.executor.CoarseGrainedExecutorBackend";
    return Installation.java(diskOf(id), flags, main, List.of(args.split(" "))).start();
  }

  private void awaitExecutors() throws IOException, InterruptedException {
    // The driver counts as one.
    while (spark.sparkContext().statusTracker().getExecutorInfos().length <= executors.size()) {
      for (int id = 0; id < executors.size(); id++) {
        if (!executors.get(id).isAlive()) {
          throw new IOException(Files.readString(diskOf(id).resolve("log")));
        }
      }
      Thread.sleep(50);
    }
  }
}
