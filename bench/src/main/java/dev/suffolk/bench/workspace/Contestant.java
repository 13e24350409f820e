package dev.suffolk.bench.workspace;

import dev.suffolk.Resources;
import dev.suffolk.arrays.DocumentArrayBuilder;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.derive.DerivedArrays;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.util.Locale;

/**
 * A way to fill a document array, named {@code METHOD:THREADS}. Beside the five methods there are
 * {@code single-walk}, Algorithm 1 as published, and {@code inversion}, over a separate LF array.
 */
record Contestant(String method, int threads) {
  static Contestant parse(String name) {
    String[] words = name.split(":", 2);
    return new Contestant(words[0], words.length > 1 ? Integer.parseInt(words[1]) : 1);
  }

  /** Returns the step to measure, with its options already set. */
  Runnable step(IntArray text, IntArray sa, IntArray da) {
    if (method.equals("inversion")) {
      return () -> invert(text, sa, da);
    }
    DocumentArrayBuilder builder =
        DocumentArrayBuilder.of(text, sa)
            .verification(false)
            .resources(Resources.defaults().withThreads(threads));
    if (method.equals("single-walk")) {
      builder.method(DocumentArrayMethod.LF).lanes(1);
    } else {
      builder.method(
          DocumentArrayMethod.valueOf(method.toUpperCase(Locale.ROOT).replace('-', '_')));
    }
    return () -> builder.fill(da);
  }

  private void invert(IntArray text, IntArray sa, IntArray output) {
    try (Arena arena = new Arena();
        Workers workers = new Workers(threads)) {
      IntArray mapping = IntArray.allocate(arena, sa.length(), sa.width());
      DerivedArrays.lf(arena, text, 256, sa, workers).fill(0, mapping);
      RawArray lf = RawArray.reading(mapping);
      RawArray da = RawArray.writing(output);
      // The last separator's row is the number of documents.
      long document = lf.get(0);
      for (long position = sa.length() - 1, row = 0; position >= 0; position--) {
        document -= text.get(position) == Symbols.SEPARATOR ? 1 : 0;
        da.set(row, document);
        row = lf.get(row);
      }
    }
  }
}
