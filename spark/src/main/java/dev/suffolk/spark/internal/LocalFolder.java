package dev.suffolk.spark.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.SparkEnv;

/** A folder among Spark's own temporary files, which Spark clears if this JVM dies. */
record LocalFolder(Path path) implements AutoCloseable {
  static LocalFolder create() throws IOException {
    return new LocalFolder(Files.createTempDirectory(anyDisk().toPath(), "suffolk-"));
  }

  static File anyDisk() {
    File[] disks = SparkEnv.get().blockManager().diskBlockManager().localDirs();
    return disks[ThreadLocalRandom.current().nextInt(disks.length)];
  }

  @Override
  public void close() {
    FileUtil.fullyDelete(path.toFile());
  }
}
