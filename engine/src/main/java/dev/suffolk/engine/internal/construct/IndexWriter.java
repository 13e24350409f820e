package dev.suffolk.engine.internal.construct;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.kernel.RunSink;
import dev.suffolk.engine.internal.rows.ArrayWriter;
import dev.suffolk.engine.internal.spi.Component;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.RowConsumer;
import dev.suffolk.engine.internal.spi.RowKind;
import dev.suffolk.engine.internal.spi.SortedRows;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Feeds sorted rows from any source to the writers of a plan, and commits what they wrote. */
final class IndexWriter implements AutoCloseable {
  private final Deque<Component.Writer> writers = new ArrayDeque<>();

  private IndexWriter() {}

  static void write(BuildPlan plan, Draft draft) {
    write(plan, draft, () -> {});
  }

  /** Runs an action between making the writers, which may read the text, and feeding them. */
  static void write(BuildPlan plan, Draft draft, Runnable beforeRows) {
    try (IndexWriter all = new IndexWriter()) {
      if (plan.needsWholeArrays() && !draft.rows().holdsSuffixArray()) {
        draft.index().willRead(Catalog.fileOf(IndexArray.SA));
        if (!plan.storesArrays()) {
          all.writers.add(new ArrayWriter(draft, List.of(IndexArray.SA)));
        }
      }
      plan.components().forEach(component -> all.writers.add(component.writer(draft)));
      beforeRows.run();
      all.feed(plan, draft.rows());
      while (!all.writers.isEmpty()) {
        try (Component.Writer writer = all.writers.remove()) {
          writer.finish();
        }
      }
    }
  }

  private void feed(BuildPlan plan, SortedRows rows) {
    List<RowConsumer> consumers = new ArrayList<>();
    boolean tookRuns = false;
    for (Component.Writer writer : writers) {
      RunSink sink = writer.runSink();
      if (sink != null && rows.feedRuns(sink)) {
        tookRuns = true;
      } else {
        consumers.addAll(writer.consumers());
      }
    }
    if (!tookRuns || !consumers.isEmpty()) {
      rows.feed(plan.arrays(), consumers);
    }
    if (plan.takesRuns()) {
      // Such a writer takes its memory only now that it knows the runs.
      rows.close();
    }
  }

  /** Makes the index current, once its catalog and any text have been written too. */
  static void commit(BuildPlan plan, Draft draft) {
    RowKind kind = plan.kind();
    if (kind == null) {
      return;
    }
    if (kind.isSelfIndex()) {
      draft.index().drop(Catalog.fileOf(IndexArray.TEXT));
      draft.index().drop(Catalog.fileOf(IndexArray.SA));
    }
    Dimensions size = draft.dimensions();
    Map<String, Long> properties =
        Catalog.properties(size.symbols(), size.documents(), draft.alphabet());
    properties.putAll(kind.properties());
    draft.index().commit(kind.name(), properties);
  }

  @Override
  public void close() {
    writers.forEach(Component.Writer::close);
  }
}
