package dev.suffolk.engine.internal.rows;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.spi.Component;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.RowConsumer;
import dev.suffolk.io.internal.store.PendingIndex;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Writes some of SA, DA and BWT to their files as the rows come, each on a thread of its own. */
public final class ArrayWriter implements Component.Writer {
  private final Map<IndexArray, PendingIndex.OpenPart> files = new EnumMap<>(IndexArray.class);

  public ArrayWriter(Draft draft, Collection<IndexArray> arrays) {
    Dimensions size = draft.dimensions();
    try {
      for (IndexArray array : arrays) {
        PendingIndex.OpenPart file = draft.index().open(Catalog.fileOf(array));
        files.put(array, file);
        file.write(
            out -> {
              if (draft.job().resources().memory().isPresent()) {
                out.holdLittle(() -> {});
              }
              out.beginArray(size.symbols(), size.widthOf(array));
            });
      }
    } catch (RuntimeException | Error failure) {
      close();
      throw failure;
    }
  }

  @Override
  public List<RowConsumer> consumers() {
    List<RowConsumer> consumers = new ArrayList<>();
    files.forEach(
        (array, file) ->
            consumers.add(block -> file.write(out -> out.append(block.get(array).segment()))));
    return consumers;
  }

  @Override
  public void finish() {
    files.values().forEach(PendingIndex.OpenPart::finish);
  }

  @Override
  public void close() {
    files.values().forEach(PendingIndex.OpenPart::close);
  }
}
