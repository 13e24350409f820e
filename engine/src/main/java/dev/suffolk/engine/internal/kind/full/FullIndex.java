package dev.suffolk.engine.internal.kind.full;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kind.cursor.BisectionCursor;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.RowSource;
import dev.suffolk.engine.internal.spi.SearchCursor;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The index that stores its text and suffix array as they are, and searches them by bisection. */
public final class FullIndex implements IndexReader, RowSource {

  private final Alphabet alphabet;
  private final FullArrays arrays;
  private final IntArray text;
  private final IntArray sa;

  public FullIndex(StoredIndex stored, Catalog catalog) {
    this.alphabet = catalog.alphabet();
    this.arrays = new FullArrays(stored, catalog);
    this.text = arrays.get(IndexArray.TEXT);
    this.sa = arrays.get(IndexArray.SA);
  }

  @Override
  public Matches find(byte[] pattern) {
    return new SuffixSearch(text, sa, alphabet, pattern).run();
  }

  @Override
  public Matches[] findAll(byte[][] patterns) {
    SuffixSearch[] searches = new SuffixSearch[patterns.length];
    for (int i = 0; i < patterns.length; i++) {
      searches[i] = new SuffixSearch(text, sa, alphabet, patterns[i]);
    }
    return SuffixSearch.runAll(searches);
  }

  @Override
  public List<Segment> searchedBytes() {
    return List.of(sa.segment(), text.segment());
  }

  @Override
  public SearchCursor cursor() {
    return new BisectionCursor(sa, text, alphabet.size());
  }

  @Override
  public void extract(long position, byte[] bytes) {
    if (text.width() == Width.BITS_8) {
      text.segment().getBytes(position, bytes, 0, bytes.length);
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = alphabet.decode(bytes[i] & 0xFF);
      }
    } else {
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = alphabet.decode(text.get(position + i));
      }
    }
  }

  @Override
  public RowArray array(IndexArray which, Arena arena, Job job) {
    if (arrays.stores(which)) {
      job.requireMemory("exporting", 0, arrays.get(which).segment().size());
      job.phase("checksums");
      job.verifyChecksums(arrays.part(which));
      return RowArray.of(arrays.get(which), job.workers());
    }
    arrays.requireMemoryToDerive(which, job);
    job.phase("checksums");
    job.verifyChecksums(
        arrays.part(IndexArray.TEXT),
        arrays.part(IndexArray.SA),
        arrays.catalog().boundaries().part());
    // The kernels trust their input, and a checksum can be right for wrong contents.
    new FullVerifier(arrays, job).verifyTextAndSuffixArray();
    job.phase(Catalog.fileOf(which));
    return arrays.derive(which, arena, job.workers());
  }

  @Override
  public @Nullable IntArray storedArray(IndexArray which) {
    return arrays.stores(which) ? arrays.get(which) : null;
  }

  @Override
  public void verify(Job job) {
    new FullVerifier(arrays, job).verifyAll();
  }

  @Override
  public Map<String, Integer> widths() {
    Map<String, Integer> widths = new LinkedHashMap<>();
    for (IndexArray array : FullArrays.STORABLE) {
      if (arrays.stores(array)) {
        widths.put(Catalog.fileOf(array), arrays.get(array).width().bits());
      }
    }
    return widths;
  }

  @Override
  public SortedRows rows(long reserved, boolean verified, Job job) {
    return new FullRows(arrays, reserved, verified, job);
  }

  @Override
  public Set<String> filesVerifiedInPieces() {
    return FullVerifier.IN_PIECES.stream().map(Catalog::fileOf).collect(Collectors.toSet());
  }
}
