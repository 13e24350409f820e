package dev.suffolk.engine.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sparse.fingerprint.KarpRabin;
import dev.suffolk.engine.internal.sparse.fingerprint.Tuning;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.engine.internal.sparse.verify.Claims;
import dev.suffolk.engine.internal.sparse.verify.MatchVerifier;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MatchVerifierTest {
  private static final Tuning ALWAYS_THE_GRAPH = new Tuning(0, KarpRabin.FULL_BITS, 2, 0);

  @Property(tries = 400, seed = "51")
  void agreesWithComparingEveryPair(@ForAll HardTexts kind, @ForAll long seed) {
    Random random = new Random(seed);
    byte[] text = kind.make(2 + random.nextInt(6000), random.nextInt(3), random);
    Trial trial = new Trial(text, 1 + random.nextInt(400), random);
    try (Arena arena = new Arena();
        Workers workers = new Workers(1 + random.nextInt(3))) {
      Segment bytes = HardTexts.offHeap(arena, text);
      MatchVerifier verifier =
          new MatchVerifier(Text.whole(arena, bytes), ALWAYS_THE_GRAPH, workers);
      assertThat(verifier.allMatch(trial.claims(arena))).isTrue();

      // One claim alone is moved, so that nothing but its own halves and period can expose it.
      for (int round = 0; round < 8; round++) {
        int claim = random.nextInt(trial.lengths.length);
        long[] side = random.nextBoolean() ? trial.lefts : trial.rights;
        long before = side[claim];
        long moved = before + random.nextInt(-6, 7);
        side[claim] = Math.max(0, Math.min(text.length - trial.lengths[claim], moved));
        assertThat(verifier.allMatch(trial.claims(arena))).isEqualTo(trial.allMatch());
        side[claim] = before;
      }
    }
  }

  /** A byte that few claims cover is the hardest flaw, so each byte of the text takes its turn. */
  @Test
  void findsAFlawAnywhereThroughBothKindsOfCycle() {
    long lockStepped = 0;
    long unlocked = 0;
    for (HardTexts kind : new HardTexts[] {HardTexts.PERIODIC, HardTexts.COPIES}) {
      Random random = new Random(5);
      byte[] text = kind.make(3000, 0, random);
      int period =
          IntStream.range(1, 999)
              .filter(p -> HardTexts.shared(text, 0, p) == 3000 - p)
              .min()
              .orElseThrow();
      Trial trial = Trial.clustered(text, period, random);
      try (Arena arena = new Arena();
          Workers workers = new Workers(1)) {
        Segment bytes = HardTexts.offHeap(arena, text);
        MatchVerifier verifier =
            new MatchVerifier(Text.whole(arena, bytes), ALWAYS_THE_GRAPH, workers);
        Claims claims = trial.claims(arena);
        assertThat(verifier.allMatch(claims)).isTrue();
        lockStepped += verifier.lockSteppedCycles();
        unlocked += verifier.unlockedCycles();
        for (int flaw = 0; flaw < text.length; flaw++) {
          bytes.putByte(flaw, text[flaw] ^= 1);
          assertThat(verifier.allMatch(claims)).as("%s %d", kind, flaw).isEqualTo(trial.allMatch());
          bytes.putByte(flaw, text[flaw] ^= 1);
        }
      }
    }
    assertThat(lockStepped).isPositive();
    assertThat(unlocked).isPositive();
  }

  /** The copies agree at one shift and, from the middle of a claim on, at others too. */
  @Test
  void aWrongLeftHalfIsCaughtByItsPeriod() {
    Random random = new Random(8);
    for (int round = 0; round < 300; round++) {
      byte[] block = new byte[1500];
      block[random.nextInt(20, 500)] = 1;
      byte[] text = new byte[2 * block.length];
      System.arraycopy(block, 0, text, 0, block.length);
      System.arraycopy(block, 0, text, block.length, block.length);
      long[] lefts = random.longs(12, 0, 12).toArray();
      long[] rights = Arrays.stream(lefts).map(left -> left + block.length).toArray();
      rights[random.nextInt(rights.length)] += 1 + random.nextInt(3);
      long[] lengths = random.longs(lefts.length, 1024, 1025).toArray();
      try (Arena arena = new Arena();
          Workers workers = new Workers(1)) {
        Text whole = Text.whole(arena, HardTexts.offHeap(arena, text));
        Claims claims = new Trial(text, lefts, rights, lengths).claims(arena);
        assertThat(new MatchVerifier(whole, ALWAYS_THE_GRAPH, workers).allMatch(claims)).isFalse();
      }
    }
  }

  @Test
  void takesManyClaimsInBatches() {
    Random random = new Random(6);
    byte[] text = HardTexts.FIBONACCI.make(20_000, 0, random);
    Trial trial = new Trial(text, 6000, random);
    try (Arena arena = new Arena();
        Workers workers = new Workers(2)) {
      Text whole = Text.whole(arena, HardTexts.offHeap(arena, text));
      MatchVerifier verifier = new MatchVerifier(whole, ALWAYS_THE_GRAPH, workers);
      assertThat(verifier.allMatch(trial.claims(arena))).isTrue();
      int last = trial.lengths.length - 1;
      trial.lefts[last] = 0;
      trial.rights[last] = 987;
      trial.lengths[last] = HardTexts.shared(text, 0, 987) + 1;
      assertThat(verifier.allMatch(trial.claims(arena))).isFalse();
    }
  }

  private record Trial(byte[] text, long[] lefts, long[] rights, long[] lengths) {
    /** Takes neighbours in suffix order, or nearly, which have the longest matches. */
    Trial(byte[] text, int count, Random random) {
      this(text, new long[count], new long[count], new long[count]);
      long[] sa = HardTexts.sorted(text, random.longs(count, 0, text.length).toArray());
      for (int i = 0; i < count; i++) {
        int row = random.nextInt(sa.length);
        lefts[i] = sa[row];
        rights[i] = sa[Math.min(sa.length - 1, row + 1 + random.nextInt(6))];
        lengths[i] = HardTexts.shared(text, lefts[i], rights[i]);
      }
    }

    /** Takes claims that start close together in four places, so that they form cycles. */
    static Trial clustered(byte[] text, int period, Random random) {
      Trial trial = new Trial(text, new long[24], new long[24], new long[24]);
      long apart = (long) period * (374 / period + 1);
      for (int i = 0; i < trial.lengths.length; i++) {
        int offset = random.nextInt(5);
        trial.lefts[i] = offset + apart * random.nextInt(2);
        trial.rights[i] =
            offset
                + apart * (2 + random.nextInt(2))
                + (period < 20 ? period * random.nextInt(2) : 0);
        trial.lengths[i] = Math.min(1024, text.length - trial.rights[i]);
      }
      return trial;
    }

    Claims claims(Arena arena) {
      return new Claims(
          IntArray.of(arena, lefts), IntArray.of(arena, rights), IntArray.of(arena, lengths));
    }

    boolean allMatch() {
      return IntStream.range(0, lengths.length)
          .allMatch(i -> HardTexts.shared(text, lefts[i], rights[i]) >= lengths[i]);
    }
  }
}
