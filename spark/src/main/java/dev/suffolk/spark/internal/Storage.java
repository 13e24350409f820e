package dev.suffolk.spark.internal;

import dev.suffolk.error.SuffolkException;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.io.IOUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** The cluster's file systems, as the driver's context has configured them. */
public record Storage(Broadcast<SerializableConfiguration> broadcast) implements Serializable {
  private static final int COPY_BYTES = 1 << 17;
  private static final Pattern URI_START = Pattern.compile("[a-zA-Z][-+.\\w]*:/|//");

  public static Storage of(SparkSession spark) {
    return new Storage(
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .broadcast(new SerializableConfiguration(spark.sparkContext().hadoopConfiguration())));
  }

  public Configuration configuration() {
    return broadcast.value().value();
  }

  /** Reads a path or a URI. Hadoop would take all before a colon in a name for a scheme. */
  public static Path path(String text) {
    return URI_START.matcher(text).lookingAt() ? new Path(text) : new Path(null, null, text);
  }

  /** Returns an index's file system, without side files of checksums: its files have their own. */
  static FileSystem systemOf(Path path, Configuration hadoop) throws IOException {
    FileSystem system = path.getFileSystem(hadoop);
    return system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system;
  }

  static void upload(File file, FileSystem system, Path target) throws IOException {
    try (InputStream in = new FileInputStream(file);
        FSDataOutputStream out = system.create(target, true)) {
      IOUtils.copyBytes(in, out, COPY_BYTES, false);
      if (out.hasCapability(StreamCapabilities.HSYNC)) {
        out.hsync();
      }
    }
  }

  static void download(FileSystem system, Path source, File folder) throws IOException {
    try (InputStream in = system.open(source);
        OutputStream out = new FileOutputStream(new File(folder, source.getName()))) {
      IOUtils.copyBytes(in, out, COPY_BYTES, false);
    }
  }

  static SuffolkException failure(String action, Object path, IOException cause) {
    return new SuffolkException("can't " + action + " " + path + ": " + cause.getMessage(), cause);
  }
}
