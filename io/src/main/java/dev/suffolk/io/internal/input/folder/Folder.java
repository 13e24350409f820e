package dev.suffolk.io.internal.input.folder;

import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Doubt;
import dev.suffolk.io.internal.input.Doubts;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.folder.FolderWalk.Entry;
import dev.suffolk.io.internal.input.folder.FolderWalk.Kind;
import dev.suffolk.io.internal.input.text.Reading;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A local folder as an input: the rules that it is read by, and the files that they leave. */
public final class Folder {
  /** Takes each file, with the bytes of its path below the folder. */
  public interface Visitor {
    void file(Path file, byte[] name, long size);
  }

  private final Path root;
  private final InputOptions options;
  private final Predicate<Path> output;
  private final FolderRules rules;
  private final Doubts skipped = new Doubts();
  private long files;
  private long bytes;

  /**
   * Walks the folder, and refuses it if a file can't be read.
   *
   * @param output accepts the entries that are the job's own output, and never input
   * @param asText whether a folder of no known format is read as text too, not as raw files
   */
  public Folder(Path root, InputOptions options, Predicate<Path> output, boolean asText) {
    this.root = root;
    this.options = options;
    this.output = output;
    if (options.format() != InputFormat.AUTO) {
      rules = FolderRules.of(options.format());
    } else {
      rules = asText ? FolderRules.RECORDS : FolderCensus.rulesOf(root, options, output);
    }
    EntryFilter filter = filter(skipped);
    new FolderWalk(entry -> filter.admits(entry) && count(entry)).inAnyOrder(root);
  }

  public Path root() {
    return root;
  }

  public FolderRules rules() {
    return rules;
  }

  /** Says how many files are read, in which way, and what else the folder holds. */
  public String describe(String reading) {
    StringBuilder text = new StringBuilder().append(root).append(": ").append(files);
    text.append(files == 1 ? " file, read " : " files, read ").append(reading);
    for (Doubt kind : List.of(Doubt.LINK_NOT_FOLLOWED, Doubt.SPECIAL_FILE_LEFT_OUT)) {
      Optional<String> count = skipped.counted(kind);
      text.append(count.isEmpty() ? "" : "; skipped " + count.get());
    }
    return text.toString();
  }

  public long bytes() {
    return bytes;
  }

  /** Visits the files in byte order of their paths. */
  public void forEachFile(Doubts doubts, Visitor visitor) {
    EntryFilter filter = filter(doubts);
    if (EntryFilter.isIndex(root)) {
      warnOfIndex(root, doubts);
    }
    FolderWalk.Visitor reader =
        entry -> {
          boolean admitted = filter.admits(entry);
          if (admitted && entry.kind == Kind.FILE) {
            checkFolder(entry.parent, doubts);
            visitor.file(entry.path, entry.below(), entry.size);
          }
          return admitted;
        };
    new FolderWalk(reader).inOrder(root);
  }

  private EntryFilter filter(Doubts doubts) {
    return new EntryFilter(root, options.choice(), output, rules, doubts);
  }

  private boolean count(Entry entry) {
    if (entry.kind == Kind.FILE) {
      Reading.requireReadable(entry.path);
      files++;
      bytes += entry.size;
    }
    return true;
  }

  private static void warnOfIndex(Path index, Doubts doubts) {
    doubts.raise(
        Doubt.INDEX_READ,
        () -> index + ": this is an index, and its files are read; --exclude leaves it out");
  }

  /** Warns of a tool's own folder once a file of it is read, which a glob may well prevent. */
  private void checkFolder(@Nullable Entry folder, Doubts doubts) {
    if (folder == null || folder.checked) {
      return;
    }
    folder.checked = true;
    checkFolder(folder.parent, doubts);
    if (SideFiles.isVersionControl(folder.name())) {
      doubts.raise(
          Doubt.VERSION_CONTROL_READ,
          () ->
              folder.path
                  + ": version control's own files are read too; leave them out with --exclude "
                  + folder.name());
    } else if (rules == FolderRules.VERBATIM && EntryFilter.isIndex(folder.path)) {
      warnOfIndex(folder.path, doubts);
    }
  }
}
