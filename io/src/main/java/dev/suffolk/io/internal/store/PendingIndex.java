package dev.suffolk.io.internal.store;

import dev.suffolk.io.internal.part.BlockSums;
import dev.suffolk.io.internal.part.PartHeader;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.io.internal.part.Spool;
import dev.suffolk.io.internal.part.SpooledPart;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * An index being written beside its target. Closed without {@link #commit}, it leaves nothing.
 * Threads may write different parts at once.
 */
public final class PendingIndex implements AutoCloseable {
  private static final String NEXT_SHARD = "next-shard";

  /** Writes the fields of one part. */
  @FunctionalInterface
  public interface Content {
    void writeTo(PartWriter out) throws IOException;
  }

  private final IndexTarget target;
  private final WorkFolder work;
  private final Map<String, Long> recorded = new ConcurrentSkipListMap<>();
  private final Map<String, PartHeader> parts = new ConcurrentSkipListMap<>();

  private final Map<String, BlockSums> sums = new ConcurrentSkipListMap<>();
  private final Arena sumsArena = new Arena();
  private final Set<String> toBeRead = ConcurrentHashMap.newKeySet();

  public PendingIndex(IndexTarget target) {
    this.target = target;
    try {
      this.work = WorkFolder.createIn(target.parent());
    } catch (IOException failure) {
      throw IoFailures.of("write", target.path(), failure);
    }
    try {
      work.change(folder -> Files.createDirectory(folder.resolve(OutputTarget.NEW)));
    } catch (IOException failure) {
      work.close();
      throw failed(failure);
    }
  }

  /** Returns the folder that is to hold the index. */
  public Path parent() {
    return target.parent();
  }

  /** Writes and syncs a part. Its name is up to 16 small letters, digits and hyphens. */
  public void write(String part, Content content) {
    try (OpenPart file = open(part)) {
      file.write(content);
      file.finish();
    }
  }

  /** Starts a part that is written in several steps. */
  public OpenPart open(String part) {
    if (!FileNames.isPartName(part)) {
      throw new IllegalArgumentException("not a name for a part: " + part);
    }
    return new OpenPart(FileNames.partFile(part, work.identity()), part);
  }

  /** Starts a part of bytes that the arena can map before {@link #finish} makes it whole. */
  public SpooledPart spool(Arena arena, String part) {
    try {
      Spool spool = work.change(folder -> new Spool(arena, fileOf(part, folder), this::failed));
      return new SpooledPart(spool, part, work.identity());
    } catch (IOException failure) {
      throw failed(failure);
    }
  }

  /** Syncs a part from {@link #spool}. */
  public void finish(SpooledPart part) {
    BlockSums blocks = new BlockSums(sumsArena);
    keep(part.finish(blocks), blocks);
  }

  /**
   * Says that a part, once written, will be {@link #read}, so that it needn't come from the disk.
   */
  public void willRead(String part) {
    toBeRead.add(part);
  }

  /** Maps a part that has been written. */
  public PartReader read(Arena arena, String part) {
    try {
      return work.change(folder -> PartReader.open(arena, fileOf(part, folder), part));
    } catch (IOException failure) {
      throw failed(failure);
    }
  }

  /** Deletes a part that was only a step on the way, if it has been written. */
  public void drop(String part) {
    parts.remove(part);
    sums.remove(part);
    try {
      work.change(folder -> Files.deleteIfExists(fileOf(part, folder)));
    } catch (IOException failure) {
      throw failed(failure);
    }
  }

  public IndexTarget target() {
    return target;
  }

  /** Adds a property that a writer has found out to those of {@link #commit}. */
  public void record(String property, long value) {
    recorded.put(property, value);
  }

  public UUID identity() {
    return work.identity();
  }

  /** Returns the place at which to build the next shard of a set. */
  public Path nextShard() {
    try {
      return work.change(folder -> folder.resolve(NEXT_SHARD));
    } catch (IOException failure) {
      throw failed(failure);
    }
  }

  /** Moves the index at {@link #nextShard} in among the shards, and returns its place. */
  public Path keepShard(String name) {
    try {
      return work.change(
          folder -> {
            Path shards =
                Files.createDirectories(
                    folder.resolve(OutputTarget.NEW).resolve(ShardSetNames.shards(identity())));
            Files.move(folder.resolve(NEXT_SHARD), shards.resolve(name));
            OutputTarget.sync(shards);
            return shards.resolve(name);
          });
    } catch (IOException failure) {
      throw failed(failure);
    }
  }

  /** Makes the parts written so far the index at the target, in one atomic step. */
  public void commit(String kind, Map<String, Long> properties) {
    recorded.putAll(properties);
    write(
        BlockSums.PART,
        out -> {
          for (BlockSums ofPart : sums.values()) {
            ofPart.writeTo(out);
          }
        });
    Manifest manifest =
        new Manifest(work.identity(), kind, new TreeMap<>(recorded), List.copyOf(parts.values()));
    try (OpenPart file = new OpenPart(FileNames.MANIFEST, FileNames.MANIFEST)) {
      file.write(manifest::write);
      file.finish();
    }
    try {
      target.publish(work);
    } finally {
      work.close();
      target.deleteDeadGenerations();
    }
  }

  @Override
  public void close() {
    try (sumsArena) {
      work.close();
    }
  }

  private void keep(PartHeader header, BlockSums blocks) {
    blocks.finish();
    parts.put(header.kind(), header);
    sums.put(header.kind(), blocks);
  }

  private Path fileOf(String part, Path folder) {
    return folder.resolve(OutputTarget.NEW).resolve(FileNames.partFile(part, work.identity()));
  }

  private RuntimeException failed(IOException failure) {
    return IoFailures.of("write", target.path(), failure);
  }

  /** A file of this index that is being written. It is for one thread at a time. */
  public final class OpenPart implements AutoCloseable {
    private final PartWriter out;
    private final BlockSums blocks = new BlockSums(sumsArena);

    private OpenPart(String file, String kind) {
      try {
        out =
            work.change(
                folder ->
                    new PartWriter(
                        folder.resolve(OutputTarget.NEW).resolve(file), kind, work.identity()));
      } catch (IOException failure) {
        throw failed(failure);
      }
      out.sumBlocks(blocks);
      if (target.isScratch()) {
        out.stayInCache();
      } else if (toBeRead.contains(kind)) {
        out.useCache();
      }
    }

    public void write(Content content) {
      try {
        content.writeTo(out);
      } catch (IOException failure) {
        throw failed(failure);
      }
    }

    /** Syncs it, and makes it one of the index's parts. */
    public void finish() {
      write(file -> keep(file.finish(), blocks));
    }

    @Override
    public void close() {
      write(PartWriter::close);
    }
  }
}
