package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.CompactOptions;
import dev.suffolk.CompactOptions.Bits;
import dev.suffolk.CompactOptions.Kind;
import dev.suffolk.CompactOptions.Sampling;
import dev.suffolk.CompactOptions.Shape;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.succinct.BitVectorKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A compact index's options in its manifest, where each choice is its place in a list here. */
public final class Settings {
  private static final String FM = "compact-fm";
  private static final String PSI_EF = "compact-psi-ef";
  private static final String PSI_DELTA = "compact-psi-delta";
  private static final String RUNS = "compact-runs";
  private static final List<Bits> BITS = List.of(Bits.HYBRID, Bits.PLAIN, Bits.RRR, Bits.SD);
  private static final List<Shape> SHAPES = List.of(Shape.HUFFMAN, Shape.BALANCED);
  private static final List<Sampling> SAMPLINGS = List.of(Sampling.TEXT, Sampling.SUFFIX);

  private Settings() {}

  public static CompactOptions read(StoredIndex stored) {
    Kind kind =
        switch (stored.kind()) {
          case PSI_EF -> Kind.PSI_EF;
          case PSI_DELTA -> Kind.PSI_DELTA;
          case RUNS -> Kind.RUNS;
          default -> Kind.FM;
        };
    return CompactOptions.defaults()
        .withKind(kind)
        .withBits(choice(stored, "bits", BITS))
        .withShape(choice(stored, "shape", SHAPES))
        .withSampling(choice(stored, "sampling", SAMPLINGS))
        .withSample((int) stored.property("sample", 1, CompactOptions.MAX_SAMPLE));
  }

  static String kindOf(Kind kind) {
    return switch (kind) {
      case FM -> FM;
      case PSI_EF -> PSI_EF;
      case PSI_DELTA -> PSI_DELTA;
      case RUNS -> RUNS;
    };
  }

  static Map<String, Long> properties(CompactOptions options) {
    return Map.of(
        "bits",
        (long) BITS.indexOf(options.bits()),
        "shape",
        (long) SHAPES.indexOf(options.shape()),
        "sampling",
        (long) SAMPLINGS.indexOf(options.sampling()),
        "sample",
        (long) options.sample());
  }

  /** Returns the options that matter to the kind, in the command line's words. */
  static Map<String, String> describe(CompactOptions options) {
    Map<String, String> words = new LinkedHashMap<>();
    if (options.kind() == Kind.FM) {
      words.put("bits", word(options.bits()));
      words.put("shape", word(options.shape()));
    }
    if (options.kind() != Kind.RUNS) {
      words.put("sampling", word(options.sampling()));
    }
    words.put("sample", Integer.toString(options.sample()));
    return words;
  }

  static BitVectorKind bitVectorKind(CompactOptions options) {
    return switch (options.bits()) {
      case HYBRID -> BitVectorKind.hybrid();
      case PLAIN -> BitVectorKind.plain();
      case RRR -> BitVectorKind.rrr();
      case SD -> BitVectorKind.eliasFano();
    };
  }

  private static <T> T choice(StoredIndex stored, String name, List<T> choices) {
    return choices.get((int) stored.property(name, 0, choices.size() - 1L));
  }

  private static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }
}
