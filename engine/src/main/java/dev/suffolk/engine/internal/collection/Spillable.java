package dev.suffolk.engine.internal.collection;

import dev.suffolk.io.internal.part.Column;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.io.internal.part.Spool;
import dev.suffolk.io.internal.store.IoFailures;
import dev.suffolk.io.internal.store.WorkFolder;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Columns that wait in memory until they are told to move to temporary files. */
public final class Spillable implements AutoCloseable {
  private static final int COPY_STEP = 1 << 16;

  private final Arena memory = new Arena();
  private final Arena mappings = new Arena();
  private final List<Movable> columns = new ArrayList<>();
  private final List<Spool> spools = new ArrayList<>();
  private final List<Segment> views = new CopyOnWriteArrayList<>();
  private @Nullable WorkFolder work;
  private Function<IOException, RuntimeException> failures = UncheckedIOException::new;

  /** Appends the bytes of a segment to a column. */
  public static void append(Segment bytes, Column column) {
    byte[] step = new byte[COPY_STEP];
    for (long from = 0; from < bytes.size(); from += step.length) {
      int length = (int) Math.min(step.length, bytes.size() - from);
      bytes.getBytes(from, step, 0, length);
      column.append(step, 0, length);
    }
  }

  public Column add(long expectedBytes) {
    Movable column =
        new Movable(work == null ? Column.inMemory(memory, expectedBytes) : newSpool(work));
    columns.add(column);
    return column;
  }

  boolean isSpilled() {
    return work != null;
  }

  /** Moves the columns to a folder of their own in another, and frees their memory. */
  public void spill(Path parent) {
    failures = failure -> IoFailures.of("write to", parent, failure);
    try {
      work = WorkFolder.createIn(parent);
    } catch (IOException failure) {
      throw failures.apply(failure);
    }
    for (Movable column : columns) {
      Spool spool = newSpool(work);
      append(column.place.segment(), spool);
      column.place = spool;
    }
    memory.close();
  }

  private Spool newSpool(WorkFolder place) {
    try {
      String name = "column-" + spools.size();
      Spool spool = place.change(folder -> new Spool(mappings, folder.resolve(name), failures));
      spools.add(spool);
      return spool;
    } catch (IOException failure) {
      throw failures.apply(failure);
    }
  }

  /** Gives back the pages that reading the files has mapped. */
  public void release() {
    views.forEach(view -> Paging.release(view, 0, view.size()));
  }

  @Override
  public void close() {
    WorkFolder folder = work;
    try (folder;
        memory;
        mappings) {
      spools.forEach(Spool::close);
    }
  }

  private final class Movable implements Column {
    private Column place;

    Movable(Column place) {
      this.place = place;
    }

    @Override
    public long size() {
      return place.size();
    }

    @Override
    public void appendByte(byte value) {
      place.appendByte(value);
    }

    @Override
    public void appendLong(long value) {
      place.appendLong(value);
    }

    @Override
    public void append(byte[] bytes, int offset, int length) {
      place.append(bytes, offset, length);
    }

    @Override
    public Segment segment() {
      Segment view = place.segment();
      views.add(view);
      return view;
    }
  }
}
