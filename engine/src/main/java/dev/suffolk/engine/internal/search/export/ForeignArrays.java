package dev.suffolk.engine.internal.search.export;

import dev.suffolk.ExportFormat;
import dev.suffolk.Resources;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.derive.ArrayVerifier;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.derive.SortedText;
import dev.suffolk.engine.internal.docarray.DocumentArrays;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.Mappings;
import dev.suffolk.memory.internal.RandomWrites;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A text of bytes and its suffix array in two files, which are never changed.
 *
 * @param plain whether separators are equal symbols, rather than sorted by position
 */
public record ForeignArrays(Path textFile, Path saFile, int separator, boolean plain) {
  private static final int BYTE_VALUES = 256;

  /** Proves the suffix array right, and then writes the document array. */
  public void writeDocumentArray(
      DocumentArrayMethod method, OutputStream out, Resources resources) {
    try (Arena arena = new Arena();
        Job job = new Job(resources, () -> {})) {
      // Algorithm 1 works in the suffix array, in pages that never reach its file.
      boolean inPlace = method == DocumentArrayMethod.LF;
      IntArray text = IntArray.over(map(arena, textFile, false), Width.BITS_8);
      IntArray sa = suffixArray(map(arena, saFile, inPlace), text.length());
      SortedText sorted = new SortedText(text, BYTE_VALUES, sa, separator, plain);
      long separators = sorted.countSeparators(job.workers());
      text.segment().release();
      long privateBytes = inPlace ? sa.segment().size() : 0;
      job.requireMemory(
          "the document array",
          privateBytes + DocumentArrays.bytesHeld(method, text.length(), separators, sa.width()),
          text.length() + sa.segment().size() - privateBytes);
      job.phase("checking");
      if (inPlace) {
        // That moves a copy-on-write mapping to huge pages, where it stays.
        RandomWrites.updating(sa, () -> job.progress(0, 1)).commit();
      }
      ArrayVerifier.firstFaultInSuffixArray(sorted, job.workers()).ifPresent(this::refuse);
      job.phase("da");
      RowArray da = DocumentArrays.rows(method, arena, sorted, separators, job.workers());
      ArrayExport.writeNumbers(da, ExportFormat.BINARY, da.width() == Width.BITS_64, out, job);
    }
  }

  private IntArray suffixArray(Segment bytes, long symbols) {
    for (Width width : new Width[] {Width.BITS_32, Width.BITS_64}) {
      if (bytes.size() == symbols * width.bytes() && width.holds(symbols)) {
        return IntArray.over(bytes, width);
      }
    }
    throw new BadInputException(
        "%s has %d bytes, which is not 4 or 8 for each of the %d in %s; give the exact text that was sorted"
            .formatted(saFile, bytes.size(), symbols, textFile));
  }

  private void refuse(String fault) {
    throw new BadInputException(
        "%s is not the suffix array of %s with separator %d: %s; check --separator, and %s"
            .formatted(
                saFile,
                textFile,
                separator,
                fault,
                plain
                    ? "leave out --plain-sa if separators sort by position"
                    : "add --plain-sa if separators are equal symbols"));
  }

  private static Segment map(Arena arena, Path file, boolean copyOnWrite) {
    if (!Files.isRegularFile(file)) {
      String cause =
          Files.exists(file) ? "not a regular file, so it can't be mapped" : "no such file";
      throw new BadInputException(file + ": " + cause);
    }
    try {
      Segment bytes = copyOnWrite ? arena.mapCopyOnWrite(file) : Mappings.mapPart(arena, file);
      if (bytes.size() == 0) {
        throw new BadInputException(file + ": the file is empty");
      }
      return bytes;
    } catch (IOException failure) {
      throw new BadInputException("can't read " + file + ": " + failure.getMessage(), failure);
    }
  }
}
