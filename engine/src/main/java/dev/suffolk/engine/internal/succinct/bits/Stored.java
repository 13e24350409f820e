package dev.suffolk.engine.internal.succinct.bits;

import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.succinct.Structure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;

/** A structure that lists its fields once, for both saving and sizing. */
public abstract class Stored implements Structure {
  /** The kind in the header of a file that holds one structure. */
  public static final String FILE_KIND = "succinct";

  private static final UUID NO_INDEX = new UUID(0, 0);

  public abstract Layout layout();

  @Override
  public final Map<String, Long> componentBytes() {
    return layout().sizes();
  }

  @Override
  public final void save(Path file) throws IOException {
    PartWriter writer = new PartWriter(file, FILE_KIND, NO_INDEX);
    try (writer) {
      layout().writeTo(writer);
      writer.finish();
    } catch (IOException | RuntimeException failure) {
      Files.deleteIfExists(file);
      throw failure;
    }
  }
}
