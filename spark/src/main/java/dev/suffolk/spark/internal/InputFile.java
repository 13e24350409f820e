package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** One file of the input. */
record InputFile(URI uri, ClusterFacade.Source source, long bytes) implements Serializable {
  static InputStream open(Path path, Configuration hadoop) throws IOException {
    // Hadoop can't spell the name of such a file's checksums, so it has written none.
    boolean unchecked = path.getName().contains(":");
    return (unchecked ? Storage.systemOf(path, hadoop) : path.getFileSystem(hadoop)).open(path);
  }
}
