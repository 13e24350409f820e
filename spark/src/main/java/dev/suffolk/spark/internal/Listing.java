package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade;
import dev.suffolk.engine.internal.index.ClusterFacade.FileRules;
import dev.suffolk.engine.internal.index.ClusterFacade.Source;
import dev.suffolk.error.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Finds the files that some paths, folders or patterns stand for, by the engine's rules. */
public final class Listing {
  private final Configuration hadoop;
  private final FileRules rules;
  private final Privacy privacy;
  private final List<InputFile> files = new ArrayList<>();

  /** A file below a folder, with the names of those beside it. */
  private record Entry(FileStatus status, String below, Set<String> siblings, Configuration hadoop)
      implements ClusterFacade.Listed {
    @Override
    public long size() {
      return status.getLen();
    }

    @Override
    public InputStream open() throws IOException {
      return InputFile.open(status.getPath(), hadoop);
    }

    @Override
    public boolean hasSibling(String name) {
      return siblings.contains(name);
    }
  }

  Listing(Configuration hadoop, FileRules rules, Privacy privacy) {
    this.hadoop = hadoop;
    this.rules = rules;
    this.privacy = privacy;
  }

  /** Returns the files, in order. */
  List<InputFile> list(List<String> inputs) {
    for (String input : inputs) {
      try {
        add(input, inputs.size() > 1);
      } catch (IOException failure) {
        throw new BadInputException(input + ": " + failure.getMessage(), failure);
      }
    }
    rules.report();
    return files;
  }

  /** Tells whether the names of documents may clash. An archive is several files too. */
  boolean hasSeveralFiles() {
    return files.size() > 1
        || files.stream().anyMatch(file -> FileRules.mayBeArchive(file.source().name()));
  }

  private void add(String input, boolean amongOthers) throws IOException {
    Path path = Storage.path(input);
    FileSystem system = path.getFileSystem(hadoop);
    boolean literal = system.exists(path);
    List<FileStatus> found =
        literal ? List.of(system.getFileStatus(path)) : Glob.matches(system, path);
    if (found.isEmpty()) {
      throw new BadInputException(input + ": no such file or folder");
    }
    List<FileStatus> kept = withoutSideFiles(sorted(found), system);
    boolean several = amongOthers || kept.size() > 1;
    for (FileStatus match : kept) {
      String name = literal ? input : nameOf(match);
      if (match.isDirectory()) {
        List<Entry> entries = new ArrayList<>();
        addFolder(system, match, "", entries);
        String top = literal ? rules.topOfNames(name) : name + "/";
        String topOfPaths = several ? name.replaceFirst("/?$", "/") : top;
        rules.choose(
            name,
            entries,
            (entry, format) ->
                add(
                    entry.status(),
                    new Source(top + entry.below(), topOfPaths + entry.below(), format, true)));
      } else if (rules.keepsGiven(name)) {
        add(match, new Source(name, name, rules.format(), several));
      }
    }
  }

  private void add(FileStatus file, Source source) {
    privacy.narrowTo(file);
    files.add(new InputFile(file.getPath().toUri(), source, file.getLen()));
  }

  /** A pattern such as {@code data/*} brings in indexes, and what tools have made of the data. */
  private List<FileStatus> withoutSideFiles(List<FileStatus> matches, FileSystem system)
      throws IOException {
    Set<String> names = matches.stream().map(Listing::nameOf).collect(Collectors.toSet());
    List<FileStatus> kept = new ArrayList<>();
    for (FileStatus match : matches) {
      if (matches.size() > 1
          && (match.isDirectory()
              ? isIndex(system, match.getPath())
              : rules.isSideFile(nameOf(match), names))) {
        rules.leaveOut(nameOf(match), "a side file");
      } else {
        kept.add(match);
      }
    }
    return kept;
  }

  private void addFolder(FileSystem system, FileStatus folder, String above, List<Entry> entries)
      throws IOException {
    privacy.narrowTo(folder);
    List<FileStatus> listed = sorted(List.of(system.listStatus(folder.getPath())));
    Set<String> siblings =
        listed.stream().map(entry -> entry.getPath().getName()).collect(Collectors.toSet());
    for (FileStatus entry : listed) {
      String below = above + entry.getPath().getName();
      if (!rules.isChosen(below, entry.isDirectory())) {
        continue;
      }
      if (rules.skips(entry.getPath().getName())) {
        rules.leaveOut(below, "hidden, or a marker");
      } else if (!entry.isDirectory()) {
        entries.add(new Entry(entry, below, siblings, hadoop));
      } else if (isIndex(system, entry.getPath())) {
        rules.leaveOut(below, "an index");
      } else {
        addFolder(system, entry, below + "/", entries);
      }
    }
  }

  /** Also one that a job is writing, whose manifest is still to come. */
  private static boolean isIndex(FileSystem system, Path folder) throws IOException {
    return ClusterFacade.isOfASet(folder.getName()) || Publication.holdsAnIndex(system, folder);
  }

  /** A folder comes where the paths of its files do. */
  private static List<FileStatus> sorted(List<FileStatus> entries) {
    return entries.stream()
        .sorted(Comparator.comparing(entry -> nameOf(entry) + (entry.isDirectory() ? "/" : "")))
        .toList();
  }

  private static String nameOf(FileStatus entry) {
    return entry.getPath().toUri().getPath();
  }
}
