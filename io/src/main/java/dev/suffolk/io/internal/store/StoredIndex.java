package dev.suffolk.io.internal.store;

import dev.suffolk.error.BadInputException;
import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.io.internal.part.BlockSums;
import dev.suffolk.io.internal.part.PartHeader;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * The mapped files of one generation of an index. Every part is mapped on opening, so the index
 * stays whole if it is replaced or deleted afterwards.
 */
public final class StoredIndex {
  private final Path folder;
  private final PartReader manifestFile;
  private final Manifest manifest;
  private final Map<String, PartReader> parts = new LinkedHashMap<>();

  private StoredIndex(Arena arena, Path folder) throws IOException {
    this.folder = folder;
    this.manifestFile = map(arena, folder.resolve(FileNames.MANIFEST), FileNames.MANIFEST);
    this.manifest = Manifest.read(manifestFile);
  }

  /** Maps an index, and checks that each part is the one that the manifest lists. */
  public static StoredIndex open(Arena arena, Path folder) {
    try {
      requireIndex(folder);
      StoredIndex index = new StoredIndex(arena, folder);
      while (true) {
        try {
          index.mapParts(arena);
          return index;
        } catch (NoSuchFileException missing) {
          StoredIndex replacement = new StoredIndex(arena, folder);
          if (replacement.manifest.identity().equals(index.manifest.identity())) {
            throw missing;
          }
          index = replacement;
        }
      }
    } catch (NoSuchFileException missing) {
      throw new CorruptIndexException(
          missing.getFile() + " is missing; restore it from a copy or build the index again");
    } catch (IOException failure) {
      throw IoFailures.of("open", folder, failure);
    }
  }

  /** Tells whether a folder holds an index, be it whole, damaged or of a later format. */
  static boolean isIndex(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return false;
    }
    if (hasManifest(folder)) {
      return true;
    }
    for (Path part : FileNames.list(folder, FileNames::isPartFile)) {
      if (Files.isRegularFile(part) && PartHeader.hasMagic(part)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a folder has an index's manifest that can be read. */
  public static boolean hasManifest(Path folder) {
    Path manifest = folder.resolve(FileNames.MANIFEST);
    try {
      return Files.isRegularFile(manifest) && PartHeader.hasMagic(manifest);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Returns the generation that the manifest in a folder names now. */
  static String currentGeneration(Path folder) throws IOException {
    try (Arena arena = new Arena()) {
      return FileNames.generation(new StoredIndex(arena, folder).manifest.identity());
    }
  }

  public Path folder() {
    return folder;
  }

  public UUID identity() {
    return manifest.identity();
  }

  public String kind() {
    return manifest.kind();
  }

  /** Returns a number from the manifest, which must lie in {@code [least, most]}. */
  public long property(String name, long least, long most) {
    Long value = manifest.properties().get(name);
    if (value == null || value < least || value > most) {
      throw corruptManifest("its '" + name + "' is missing or impossible");
    }
    return value;
  }

  public boolean hasProperty(String name) {
    return manifest.properties().containsKey(name);
  }

  public boolean has(String part) {
    return parts.containsKey(part);
  }

  /** Returns a new reader of a part that the index must have. */
  public PartReader part(String name) {
    PartReader part = parts.get(name);
    if (part == null) {
      throw corruptManifest("it doesn't list the part '" + name + "'");
    }
    return part.fromStart();
  }

  /** Returns every part, with those that this release has no use for. */
  public List<PartReader> parts() {
    return parts.keySet().stream().map(this::part).toList();
  }

  /** Returns the size of each file, the manifest first. */
  public Map<String, Long> fileBytes() {
    Map<String, Long> sizes = new LinkedHashMap<>();
    sizes.put(FileNames.MANIFEST, manifestFile.header().fileBytes());
    parts.forEach((name, part) -> sizes.put(name, part.header().fileBytes()));
    return sizes;
  }

  public CorruptIndexException corruptManifest(String reason) {
    return manifestFile.corrupt(reason);
  }

  Manifest manifest() {
    return manifest;
  }

  private static void requireIndex(Path folder) throws IOException {
    if (Files.notExists(folder)) {
      throw new BadInputException(folder + ": no such index");
    }
    if (!isIndex(folder)) {
      throw new BadInputException(folder + " is not an index; make one with 'suffolk build'");
    }
  }

  private void mapParts(Arena arena) throws IOException {
    for (PartHeader listed : manifest.parts()) {
      Path file = folder.resolve(FileNames.partFile(listed.kind(), listed.identity()));
      PartReader part = map(arena, file, listed.kind());
      if (!listed.matches(part.header())) {
        throw part.corrupt("it belongs to another index");
      }
      parts.put(listed.kind(), part);
    }
    PartReader sums = parts.get(BlockSums.PART);
    BlockSums.guard(parts.values(), sums == null ? null : sums.fromStart());
  }

  private static PartReader map(Arena arena, Path file, String kind) throws IOException {
    // Opening a pipe would wait for ever.
    if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
      throw PartReader.corrupt(file, "it is not a file");
    }
    return PartReader.open(arena, file, kind);
  }
}
