package dev.suffolk.engine.internal.sparse.select;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.io.internal.part.PartWriter;
import java.io.IOException;

/** The offsets 0, k, 2k and so on in each document. */
public final class EveryKth extends Rule {
  private final long step;

  public EveryKth(long step) {
    this.step = step;
  }

  @Override
  public void write(PartWriter out) throws IOException {
    out.writeLong(EVERY);
    out.writeLong(step);
  }

  @Override
  public String describe() {
    return "every " + step;
  }

  @Override
  void scan(Text text, long document, long from, long to, Sink sink) {
    long stride = Math.min(step, Catalog.MAX_SYMBOLS);
    long start = text.start(document);
    long first = from == start ? from : from + Math.floorMod(start - from, stride);
    sink.addEvery(first, to, stride);
  }
}
