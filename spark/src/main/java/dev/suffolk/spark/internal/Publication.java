package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade;
import dev.suffolk.engine.internal.index.ClusterFacade.Shard;
import dev.suffolk.error.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A shard set on its way to a folder of any Hadoop file system. Until {@link #commit} puts the
 * manifest there, the folder opens as what it held before. Closed without that, it leaves nothing.
 */
final class Publication implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Publication.class);

  private final Configuration hadoop;
  private final FileSystem system;
  private final Path folder;
  private final boolean replace;
  private final boolean existed;

  /** The old index's parts, and what killed jobs have left. */
  private final List<Path> outdated = new ArrayList<>();

  private final java.nio.file.Path local;
  private final ClusterFacade.NewSet set;
  private final Inbox inbox;
  private final Privacy privacy = new Privacy();
  private boolean committed;

  /**
   * Checks the target, and opens its inbox. The table and the manifest are made in {@code work}.
   */
  Publication(Path target, boolean replace, java.nio.file.Path work, Configuration hadoop)
      throws IOException {
    this.hadoop = hadoop;
    this.system = Storage.systemOf(target, hadoop);
    this.folder = system.makeQualified(target);
    this.replace = replace;
    this.existed = system.exists(folder);
    requireOutsideIndexes();
    if (existed) {
      survey();
    }
    this.local = work.resolve("set");
    this.set = new ClusterFacade.NewSet(local);
    this.inbox = new Inbox(new Path(folder, set.shardsName()).toUri());
    try {
      inbox.open(system);
    } catch (IOException | RuntimeException failure) {
      set.close();
      throw failure;
    }
  }

  Inbox inbox() {
    return inbox;
  }

  Privacy privacy() {
    return privacy;
  }

  /** Closes the folder to those who may not read the input, before any shard comes. */
  void restrict() throws IOException {
    privacy.applyTo(system, existed ? new Path(inbox.uri()) : folder);
  }

  /** Makes some of the delivered shards, in the order of their documents, the folder's index. */
  void commit(List<Shard> shards, long shardSize) throws IOException {
    Set<String> names = new HashSet<>();
    long documents = 0;
    for (Shard shard : shards) {
      names.add(shard.folderName(documents));
      documents += shard.documents();
    }
    inbox.closeKeeping(system, names);
    set.write(shards, shardSize);
    for (Path part : table()) {
      Storage.upload(local.resolve(part.getName()).toFile(), system, part);
      privacy.applyTo(system, part);
    }
    Storage.upload(local.resolve(ClusterFacade.MANIFEST).toFile(), system, draft());
    privacy.applyTo(system, draft());
    privacy.applyTo(system, new Path(inbox.uri()));
    if (!replace && system.exists(manifest())) {
      throw alreadyExists();
    }
    // A rename that fails may still have happened, so from here on nothing new is deleted.
    committed = true;
    replaceManifest();
    deleteOutdated();
  }

  @Override
  public void close() throws IOException {
    set.close();
    if (!committed) {
      inbox.discard(system);
      for (Path part : table()) {
        system.delete(part, false);
      }
      system.delete(draft(), false);
      if (!existed && system.listStatus(folder).length == 0) {
        system.delete(folder, false);
      }
    }
  }

  private void survey() throws IOException {
    if (!system.getFileStatus(folder).isDirectory()) {
      throw notAnIndex();
    }
    privacy.narrowTo(system.getFileStatus(folder));
    boolean index = holdsAnIndex(system, folder);
    for (FileStatus entry : system.listStatus(folder)) {
      String name = entry.getPath().getName();
      if (ClusterFacade.isOfASet(name) || (index && entry.isFile() && ClusterFacade.isPart(name))) {
        outdated.add(entry.getPath());
        privacy.narrowTo(entry);
      } else if (!index) {
        throw notAnIndex();
      }
    }
    if (index && !replace) {
      throw alreadyExists();
    }
    if (index && !renameReplaces() && !showsOnlyWholeFiles()) {
      requireFileContext();
    }
  }

  private void requireFileContext() {
    try {
      FileContext.getFileContext(folder.toUri(), hadoop);
    } catch (UnsupportedFileSystemException lacking) {
      throw new BadInputException(
          "the file system of %s can't replace a file in one step; choose another output, or delete the index first"
              .formatted(folder),
          lacking);
    }
  }

  private boolean renameReplaces() {
    return system instanceof RawLocalFileSystem;
  }

  private boolean showsOnlyWholeFiles() throws IOException {
    return system.hasPathCapability(folder, CommonPathCapabilities.ABORTABLE_STREAM);
  }

  private void requireOutsideIndexes() throws IOException {
    // Hadoop takes a path that ends with a slash for its own parent.
    Path above = manifest().getParent().getParent();
    if (above != null && (ClusterFacade.isOfASet(above.getName()) || holdsAnIndex(system, above))) {
      throw new BadInputException(
          folder + " is inside an index, which even --force leaves; choose another output");
    }
  }

  static boolean holdsAnIndex(FileSystem system, Path folder) throws IOException {
    Path manifest = new Path(folder, ClusterFacade.MANIFEST);
    if (!system.exists(manifest) || !system.getFileStatus(manifest).isFile()) {
      return false;
    }
    try (InputStream in = system.open(manifest)) {
      return ClusterFacade.isManifest(in);
    }
  }

  /** A local disk's rename replaces a file. HDFS's does on request, and an object store's never. */
  private void replaceManifest() throws IOException {
    if (renameReplaces() || !system.exists(manifest())) {
      if (!system.rename(draft(), manifest())) {
        throw new IOException("the manifest couldn't be renamed");
      }
    } else if (showsOnlyWholeFiles()) {
      Storage.upload(local.resolve(ClusterFacade.MANIFEST).toFile(), system, manifest());
      outdated.add(draft());
    } else {
      FileContext.getFileContext(folder.toUri(), hadoop)
          .rename(draft(), manifest(), Options.Rename.OVERWRITE);
    }
  }

  private void deleteOutdated() {
    for (Path path : outdated) {
      try {
        system.delete(path, true);
      } catch (IOException stuck) {
        LOG.warn("can't delete {}, which is no longer used", path, stuck);
      }
    }
  }

  private List<Path> table() {
    return set.tableNames().stream().map(name -> new Path(folder, name)).toList();
  }

  private Path draft() {
    return new Path(folder, set.draftName());
  }

  private Path manifest() {
    return new Path(folder, ClusterFacade.MANIFEST);
  }

  private BadInputException alreadyExists() {
    return new BadInputException(folder + " already exists; use --force to replace it");
  }

  private BadInputException notAnIndex() {
    return new BadInputException(
        folder + " exists and is not an index, so even --force leaves it; choose another output");
  }
}
