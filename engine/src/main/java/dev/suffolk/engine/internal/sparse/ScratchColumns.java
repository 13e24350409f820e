package dev.suffolk.engine.internal.sparse;

import dev.suffolk.io.internal.part.Column;
import dev.suffolk.io.internal.part.Spool;
import dev.suffolk.io.internal.store.IoFailures;
import dev.suffolk.io.internal.store.WorkFolder;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Makes columns in temporary files, which closing deletes. */
final class ScratchColumns implements Supplier<Column>, AutoCloseable {
  private final Arena arena;
  private final Path parent;
  private final WorkFolder work;
  private final List<Spool> spools = new ArrayList<>();

  ScratchColumns(Arena arena, Path parent) {
    this.arena = arena;
    this.parent = parent;
    try {
      this.work = WorkFolder.createIn(parent);
    } catch (IOException failure) {
      throw failed(failure);
    }
  }

  @Override
  public Column get() {
    try {
      String name = "column-" + spools.size();
      Spool spool = work.change(folder -> new Spool(arena, folder.resolve(name), this::failed));
      spools.add(spool);
      return spool;
    } catch (IOException failure) {
      throw failed(failure);
    }
  }

  @Override
  public void close() {
    try (work) {
      spools.forEach(Spool::close);
    }
  }

  private RuntimeException failed(IOException failure) {
    return IoFailures.of("write to", parent, failure);
  }
}
