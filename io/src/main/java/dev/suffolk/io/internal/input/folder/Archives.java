package dev.suffolk.io.internal.input.folder;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.codec.Signature;
import dev.suffolk.io.internal.input.codec.Unwrapping;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.io.internal.store.IoFailures;
import dev.suffolk.io.internal.store.WorkFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks zip and tar archives into a private work folder, so that each is read as the folder that
 * it holds. Closing deletes them.
 */
public final class Archives implements AutoCloseable {
  private static final int TAR_MAGIC_OFFSET = 257;

  private final Path tmp;
  private final Reading reading;
  private final Map<Path, Path> unpacked = new HashMap<>();
  private @Nullable WorkFolder work;
  private int made;

  public Archives(Path tmp, InputListener listener) {
    this.tmp = tmp;
    this.reading = new Reading(listener);
  }

  /** Tells whether some content, with any compression taken off, is an archive. */
  public static boolean isArchive(Lookahead content) {
    return isZip(content)
        || content.has(TAR_MAGIC_OFFSET, "ustar\0")
        || content.has(TAR_MAGIC_OFFSET, "ustar  \0");
  }

  /** Tells whether a path is a regular file that holds an archive. */
  public static boolean isArchive(Path file) {
    if (!Files.isRegularFile(file) || FileRoles.isDataName(file.toString())) {
      return false;
    }
    try (Unwrapping unwrapping = new Unwrapping(file.toString(), Files.newInputStream(file))) {
      return isArchive(unwrapping.content());
    } catch (IOException failure) {
      throw Reading.failure(file.toString(), failure);
    }
  }

  /** Returns the folder that a file holds, and unpacks it the first time. */
  public Path folderOf(Input.OfPath file) {
    Path folder = unpacked.get(file.path());
    if (folder == null) {
      try (Unwrapping unwrapping = new Unwrapping(file.name(), Files.newInputStream(file.path()))) {
        Lookahead content = unwrapping.content();
        folder = unpack(file.name(), content, unwrapping.isPlain() ? file.path() : null);
      } catch (IOException failure) {
        throw Reading.failure(file.name(), failure);
      }
      unpacked.put(file.path(), folder);
    }
    return folder;
  }

  /** Unpacks some content, which is that of a file as it is stored if one is given. */
  public Path unpack(String name, Lookahead content, @Nullable Path file) {
    Unpacking folder = new Unpacking(name, workFolder(), Integer.toString(made++), reading);
    try {
      if (isZip(content)) {
        // A zip's list of entries is at its end.
        folder.zip(file != null ? file : folder.keep(content));
      } else {
        folder.tar(content);
      }
    } catch (IOException | IllegalArgumentException failure) {
      Reading.stopIfInterrupted();
      throw new BadInputException(
          name
              + ": the archive is damaged, truncated or encrypted ("
              + failure.getMessage()
              + "); copy or make it again",
          failure);
    }
    Path root = folder.root();
    if (Files.exists(root.resolve("[Content_Types].xml"))
        || Files.exists(root.resolve("mimetype"))) {
      throw Signature.refusal(name, "a zip of an office document", "convert it to text");
    }
    return root;
  }

  @Override
  public void close() {
    if (work != null) {
      work.close();
    }
  }

  private static boolean isZip(Lookahead content) {
    return content.has(0, "PK\3\4") || content.has(0, "PK\5\6");
  }

  private WorkFolder workFolder() {
    try {
      if (work == null) {
        work = WorkFolder.createIn(tmp);
      }
      return work;
    } catch (IOException failure) {
      throw IoFailures.of("write to", tmp, failure);
    }
  }
}
