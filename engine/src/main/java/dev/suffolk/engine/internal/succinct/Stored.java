package dev.suffolk.engine.internal.succinct;

import dev.suffolk.succinct.Structure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** A structure that lists its fields once, for both saving and sizing. */
abstract class Stored implements Structure {
  abstract Layout layout();

  @Override
  public final Map<String, Long> componentBytes() {
    return layout().sizes();
  }

  @Override
  public final void save(Path file) throws IOException {
    Structures.save(this, file);
  }
}
