package dev.suffolk.spark.internal;

import dev.suffolk.error.BadInputException;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * One file of the input.
 *
 * @param name what messages and documents call it
 * @param namesItsLines whether its lines are named {@code NAME:NUMBER}, or by the number alone
 */
record InputFile(URI uri, String name, boolean namesItsLines, long bytes) implements Serializable {
  /** Returns the files that some paths, folders or patterns stand for, in order. */
  static List<InputFile> list(List<String> inputs, Configuration hadoop) {
    List<InputFile> files = new ArrayList<>();
    for (String input : inputs) {
      try {
        Path path = new Path(input);
        FileSystem system = path.getFileSystem(hadoop);
        boolean literal = system.exists(path);
        FileStatus[] found =
            literal ? new FileStatus[] {system.getFileStatus(path)} : system.globStatus(path);
        if (found == null || found.length == 0) {
          throw new BadInputException(input + ": no such file or folder");
        }
        for (FileStatus match : sorted(found)) {
          if (match.isDirectory()) {
            addFolder(system, match.getPath(), literal ? "" : nameOf(match) + "/", files);
          } else {
            String name = literal ? input : nameOf(match);
            boolean alone = inputs.size() == 1 && found.length == 1;
            files.add(new InputFile(match.getPath().toUri(), name, !alone, match.getLen()));
          }
        }
      } catch (IOException failure) {
        throw new BadInputException(input + ": " + failure.getMessage(), failure);
      }
    }
    return files;
  }

  /** Passes over the markers and checksums that Hadoop's writers leave, as its readers do. */
  private static void addFolder(
      FileSystem system, Path folder, String prefix, List<InputFile> files) throws IOException {
    for (FileStatus entry : sorted(system.listStatus(folder))) {
      String name = entry.getPath().getName();
      if (name.startsWith("_") || name.startsWith(".")) {
        continue;
      }
      if (entry.isDirectory()) {
        addFolder(system, entry.getPath(), prefix + name + "/", files);
      } else {
        files.add(new InputFile(entry.getPath().toUri(), prefix + name, true, entry.getLen()));
      }
    }
  }

  private static List<FileStatus> sorted(FileStatus[] entries) {
    return Stream.of(entries).sorted(Comparator.comparing(InputFile::nameOf)).toList();
  }

  private static String nameOf(FileStatus entry) {
    return entry.getPath().toUri().getPath();
  }
}
