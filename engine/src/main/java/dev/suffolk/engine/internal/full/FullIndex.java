package dev.suffolk.engine.internal.full;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.index.Boundaries;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.index.IndexKind;
import dev.suffolk.engine.internal.index.Matches;
import dev.suffolk.engine.internal.index.Names;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The index that stores its text and suffix array as they are, and searches them by bisection. */
public final class FullIndex implements IndexKind {
  public static final String KIND = "full";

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

  /** Returns the name of the part that stores an array. */
  public static String partOf(IndexArray array) {
    return array.name().toLowerCase(Locale.ROOT);
  }

  /** Returns the bytes of any index's files that verifying it keeps mapped at once, at least. */
  public static long bytesMappedToVerify(StoredIndex stored) {
    Set<String> inPieces = new HashSet<>();
    for (IndexArray array : FullVerifier.IN_PIECES) {
      inPieces.add(partOf(array));
    }
    long all = 0;
    long rest = 0;
    boolean canBePaged = stored.kind().equals(KIND);
    for (PartReader part : stored.parts()) {
      String name = part.header().kind();
      all += part.header().fileBytes();
      if (name.equals(Boundaries.PART) || name.equals(Names.PART)) {
        rest += part.header().fileBytes();
      } else {
        canBePaged &= inPieces.contains(name);
      }
    }
    return canBePaged ? rest : all;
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
    job.phase(partOf(which));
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
        widths.put(partOf(array), arrays.get(array).width().bits());
      }
    }
    return widths;
  }
}
