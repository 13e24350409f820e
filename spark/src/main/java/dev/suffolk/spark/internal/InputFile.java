package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade;
import dev.suffolk.engine.internal.index.ClusterFacade.FileRules;
import dev.suffolk.error.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
  static List<InputFile> list(List<String> inputs, Configuration hadoop, FileRules rules) {
    List<InputFile> files = new ArrayList<>();
    for (String input : inputs) {
      try {
        Path path = Storage.path(input);
        FileSystem system = path.getFileSystem(hadoop);
        boolean literal = system.exists(path);
        List<FileStatus> found =
            literal ? List.of(system.getFileStatus(path)) : Glob.matches(system, path);
        if (found.isEmpty()) {
          throw new BadInputException(input + ": no such file or folder");
        }
        Listing listing = new Listing(system, rules, files);
        List<FileStatus> kept = listing.withoutSideFiles(sorted(found));
        for (FileStatus match : kept) {
          String name = literal ? input : nameOf(match);
          if (match.isDirectory()) {
            listing.addFolder(match.getPath(), literal ? rules.topOfNames(name) : name + "/", "");
          } else if (rules.keepsGiven(name)) {
            boolean alone = inputs.size() == 1 && kept.size() == 1;
            files.add(new InputFile(match.getPath().toUri(), name, !alone, match.getLen()));
          }
        }
      } catch (IOException failure) {
        throw new BadInputException(input + ": " + failure.getMessage(), failure);
      }
    }
    return files;
  }

  InputStream open(Configuration hadoop) throws IOException {
    Path path = new Path(uri);
    // Hadoop can't spell the name of such a file's checksums, so it has written none.
    boolean unchecked = path.getName().contains(":");
    return (unchecked ? Storage.systemOf(path, hadoop) : path.getFileSystem(hadoop)).open(path);
  }

  /** Applies the engine's rules for folders to one file system. */
  private record Listing(FileSystem system, FileRules rules, List<InputFile> files) {
    /** A pattern skips what its folder would, unless it asks for nothing else. */
    List<FileStatus> withoutSideFiles(List<FileStatus> matches) throws IOException {
      List<FileStatus> kept = new ArrayList<>();
      List<FileStatus> skipped = new ArrayList<>();
      for (FileStatus match : matches) {
        (isSide(match) ? skipped : kept).add(match);
      }
      if (kept.isEmpty()) {
        return matches;
      }
      skipped.stream().map(InputFile::nameOf).filter(rules::keepsGiven).forEach(rules::leaveOut);
      return kept;
    }

    /** Also passes over all that Hadoop's readers take for hidden, in any format. */
    void addFolder(Path folder, String top, String above) throws IOException {
      for (FileStatus entry : sorted(List.of(system.listStatus(folder)))) {
        String below = above + entry.getPath().getName();
        if (!rules.isChosen(below, entry.isDirectory())) {
          continue;
        }
        if (Glob.isHidden(entry.getPath().getName()) || isSide(entry)) {
          rules.leaveOut(nameOf(entry));
        } else if (entry.isDirectory()) {
          addFolder(entry.getPath(), top, below + "/");
        } else {
          files.add(new InputFile(entry.getPath().toUri(), top + below, true, entry.getLen()));
        }
      }
    }

    private boolean isSide(FileStatus entry) throws IOException {
      return rules.isSide(entry.getPath().getName(), entry.isDirectory())
          || (rules.skipsSideFiles() && entry.isDirectory() && isIndex(entry.getPath()));
    }

    private boolean isIndex(Path folder) throws IOException {
      Path manifest = new Path(folder, ClusterFacade.MANIFEST);
      if (!system.exists(manifest) || !system.getFileStatus(manifest).isFile()) {
        return false;
      }
      try (InputStream in = system.open(manifest)) {
        return ClusterFacade.isManifest(in);
      }
    }
  }

  private static List<FileStatus> sorted(List<FileStatus> entries) {
    return entries.stream().sorted(Comparator.comparing(InputFile::nameOf)).toList();
  }

  private static String nameOf(FileStatus entry) {
    return entry.getPath().toUri().getPath();
  }
}
