package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;

/**
 * Hadoop's glob patterns, in which a wildcard passes over hidden names as a shell's does. Hadoop's
 * own search would enter the unfinished output of other jobs, and fails on a name with a colon.
 */
final class Glob {
  private Glob() {}

  private static boolean isHidden(String name) {
    return name.startsWith(".") || ClusterFacade.FileRules.isMarker(name);
  }

  static List<FileStatus> matches(FileSystem system, Path pattern) throws IOException {
    Path whole = system.makeQualified(pattern);
    Path root = new Path(whole.toUri().getScheme(), whole.toUri().getAuthority(), "/");
    List<FileStatus> found = new ArrayList<>();
    for (String choice : GlobExpander.expand(whole.toUri().getPath())) {
      search(system, root, List.of(choice.substring(1).split("/", -1)), found);
    }
    return found.stream().distinct().toList();
  }

  private static void search(
      FileSystem system, Path path, List<String> steps, List<FileStatus> found) throws IOException {
    try {
      if (steps.isEmpty()) {
        found.add(system.getFileStatus(path));
        return;
      }
      String step = steps.get(0);
      List<String> rest = steps.subList(1, steps.size());
      GlobFilter filter = new GlobFilter(step);
      if (!filter.hasPattern()) {
        Path name = new Path(null, null, step.replaceAll("\\\\(.)", "$1"));
        search(system, new Path(path, name), rest, found);
      } else if (system.getFileStatus(path).isDirectory()) {
        for (FileStatus entry : system.listStatus(path, filter)) {
          if (!isHidden(entry.getPath().getName())
              || step.startsWith(".")
              || step.startsWith("_")) {
            if (rest.isEmpty()) {
              found.add(entry);
            } else if (entry.isDirectory()) {
              search(system, entry.getPath(), rest, found);
            }
          }
        }
      }
    } catch (FileNotFoundException noMatch) {
      // Other branches may have one.
    }
  }
}
