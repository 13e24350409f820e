package dev.suffolk.spark;

/** The main class for {@code spark-submit}. docs/spark.md lists its options. */
public final class BuildJob {
  private BuildJob() {}

  /** Builds a shard set. The exit status is 1 after a failure, and 2 after a wrong call. */
  public static void main(String[] args) {
    int status = JobCommand.commandLine().execute(args);
    // A cluster manager takes any exit from a driver that it hosts for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }
}
