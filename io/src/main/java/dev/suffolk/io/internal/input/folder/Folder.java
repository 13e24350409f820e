package dev.suffolk.io.internal.input.folder;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.LeftOut;
import dev.suffolk.io.internal.input.Limits;
import dev.suffolk.io.internal.input.codec.Signature;
import dev.suffolk.io.internal.input.folder.FolderWalk.Entry;
import dev.suffolk.io.internal.input.folder.FolderWalk.Kind;
import dev.suffolk.io.internal.store.StoredIndex;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A local folder as an input: what {@link FolderRule} makes of it, and its files in order. */
public final class Folder {
  /** Takes each file that counts, with its path below the folder and that path's bytes. */
  public interface Visitor {
    void file(Input.OfPath file, Path below, byte[] name, FolderRule.Use use);
  }

  /**
   * What the folders of one job share.
   *
   * @param output accepts the entries that are the job's own output, and never input
   * @param treesAsText whether a tree's files are read as lines or records, not as documents
   */
  public record Setting(
      InputOptions options, Predicate<Path> output, boolean treesAsText, Archives archives) {}

  private final Input.OfPath root;
  private final Setting setting;
  private boolean opensArchives;
  private final FolderRule rule;

  /** Walks the folder, and refuses it if it is ambiguous. */
  public Folder(Input.OfPath root, Setting setting) {
    this.root = root;
    this.setting = setting;
    if (!setting.options().isVerbatim() && StoredIndex.hasManifest(root.path())) {
      throw Signature.refusal(
          root.name(), "an index", "give the collection instead, or use 'suffolk merge'");
    }
    FolderRule loose = census();
    opensArchives = loose.needsArchives();
    this.rule = opensArchives ? census() : loose;
  }

  public FolderRule rule() {
    return rule;
  }

  /** Visits the files in byte order of their paths, and tells of each folder on the way. */
  public void forEachFile(LeftOut leftOut, Consumer<Path> folders, Visitor visitor) {
    Consumer<Entry> files =
        file ->
            visitor.file(
                new Input.OfPath(file.path, file.nameIn(root)),
                file.pathBelow(),
                file.bytesBelow(),
                rule.useOf(file));
    walk(leftOut, folders, files).inOrder(root.path());
  }

  private FolderRule census() {
    FolderRule census = new FolderRule(setting.options(), setting.treesAsText());
    walk(new LeftOut(), folder -> {}, census::add).inAnyOrder(root.path());
    census.settle(root.name());
    return census;
  }

  private FolderWalk walk(LeftOut leftOut, Consumer<Path> folders, Consumer<Entry> files) {
    EntryFilter filter =
        new EntryFilter(root, setting.options().choice(), setting.output(), leftOut);
    return new FolderWalk(
        entry -> {
          boolean archive =
              opensArchives
                  && entry.kind == Kind.FILE
                  && FileRoles.isArchiveName(entry.name())
                  && Archives.isArchive(entry.path);
          if (!filter.admits(entry, archive || entry.kind == Kind.FOLDER)) {
            return null;
          }
          if (entry.kind == Kind.FILE && !archive) {
            files.accept(entry);
            return null;
          }
          folders.accept(entry.path);
          return archive ? unpack(entry) : entry.path;
        });
  }

  private Path unpack(Entry archive) {
    int layers = 0;
    for (Entry above = archive; above != null; above = above.parent) {
      layers += above.kind == Kind.FILE ? 1 : 0;
    }
    if (layers > Limits.ARCHIVE_LAYERS) {
      throw new BadInputException(
          archive.nameIn(root)
              + ": archives lie more than "
              + Limits.ARCHIVE_LAYERS
              + " deep; unpack them first");
    }
    return setting.archives().folderOf(new Input.OfPath(archive.path, archive.nameIn(root)));
  }
}
