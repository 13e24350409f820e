package dev.suffolk.io.internal.store;

import dev.suffolk.io.internal.part.BlockSums;
import dev.suffolk.io.internal.part.PartHeader;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Changes one part of an index that lies in a work folder, and so has no readers yet. */
public final class PartReplacement {
  private PartReplacement() {}

  /** Writes a part anew. The content may read the old one, which stays mapped. */
  public static void run(StoredIndex index, String name, PendingIndex.Content content) {
    try (Arena arena = new Arena()) {
      Manifest old = index.manifest();
      BlockSums blocks = new BlockSums(arena);
      PartHeader part =
          write(
              index,
              name,
              out -> {
                out.sumBlocks(blocks);
                content.writeTo(out);
              });
      blocks.finish();
      PartHeader sums = write(index, BlockSums.PART, out -> copySums(index, name, blocks, out));
      Map<String, PartHeader> changed = Map.of(name, part, BlockSums.PART, sums);
      List<PartHeader> parts =
          old.parts().stream().map(header -> changed.getOrDefault(header.kind(), header)).toList();
      write(
          index,
          FileNames.MANIFEST,
          new Manifest(old.identity(), old.kind(), old.properties(), parts)::write);
      OutputTarget.sync(index.folder());
    } catch (IOException failure) {
      throw IoFailures.of("write", index.folder(), failure);
    }
  }

  private static void copySums(StoredIndex index, String name, BlockSums blocks, PartWriter out)
      throws IOException {
    PartReader old = index.part(BlockSums.PART);
    for (PartHeader part : index.manifest().parts()) {
      if (!part.kind().equals(BlockSums.PART)) {
        long bits = old.readLong();
        Segment sums = old.readBlock();
        if (part.kind().equals(name)) {
          blocks.writeTo(out);
        } else {
          out.writeLong(bits);
          out.writeBlock(sums);
        }
      }
    }
  }

  private static PartHeader write(StoredIndex index, String name, PendingIndex.Content content)
      throws IOException {
    Path file =
        index
            .folder()
            .resolve(
                name.equals(FileNames.MANIFEST)
                    ? name
                    : FileNames.partFile(name, index.identity()));
    Files.delete(file);
    try (PartWriter out = new PartWriter(file, name, index.identity())) {
      content.writeTo(out);
      return out.finish();
    }
  }
}
