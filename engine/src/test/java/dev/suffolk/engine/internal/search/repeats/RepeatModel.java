package dev.suffolk.engine.internal.search.repeats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;

/** The bytes that repeats cover, from a table of all windows. */
public final class RepeatModel {
  private RepeatModel() {}

  /** Returns each document's covered offsets. The first {@code references} are the reference. */
  public static List<BitSet> covered(
      List<byte[]> documents, int length, Windows.Rule rule, int references) {
    Map<String, Integer> counts = new HashMap<>();
    int counted = rule == Windows.Rule.ELSEWHERE ? documents.size() : references;
    for (byte[] document : documents.subList(0, counted)) {
      for (int start = 0; start + length <= document.length; start++) {
        counts.merge(new String(document, start, length, ISO_8859_1), 1, Integer::sum);
      }
    }
    List<BitSet> all = new ArrayList<>();
    for (byte[] document : documents.subList(references, documents.size())) {
      BitSet covered = new BitSet();
      for (int start = 0; start + length <= document.length; start++) {
        String window = new String(document, start, length, ISO_8859_1);
        boolean wanted =
            switch (rule) {
              case EARLIER -> counts.put(window, 1) != null;
              case ELSEWHERE -> counts.getOrDefault(window, 0) > 1;
              case IN_REFERENCE -> counts.containsKey(window);
            };
        covered.set(start, wanted ? start + length : start);
      }
      all.add(covered);
    }
    return all;
  }

  /** Returns the ranges as "d0:start-end". */
  public static List<String> ranges(List<BitSet> covered) {
    List<String> ranges = new ArrayList<>();
    for (int document = 0; document < covered.size(); document++) {
      BitSet bits = covered.get(document);
      for (int start = bits.nextSetBit(0), end; start >= 0; start = bits.nextSetBit(end)) {
        end = bits.nextClearBit(start);
        ranges.add("d" + document + ":" + start + "-" + end);
      }
    }
    return ranges;
  }

  /** Returns documents of bytes. One collection in eight has all 256 values, and so wide codes. */
  public static List<byte[]> randomBytes(SplittableRandom random) {
    int letters = new int[] {1, 2, 2, 3, 4, 26, 26, 256}[random.nextInt(8)];
    List<byte[]> documents = new ArrayList<>();
    for (List<Integer> symbols : random(random, () -> 'a' + random.nextInt(letters))) {
      byte[] document = new byte[symbols.size()];
      for (int i = 0; i < document.length; i++) {
        document[i] = symbols.get(i).byteValue();
      }
      documents.add(document);
    }
    if (letters == 256) {
      byte[] everyValue = new byte[letters];
      for (int i = 0; i < letters; i++) {
        everyValue[i] = (byte) i;
      }
      documents.add(random.nextInt(documents.size()), everyValue);
    }
    return documents;
  }

  /** Mixes noise with periods, copies of earlier stretches, equal documents and empty ones. */
  public static List<List<Integer>> random(SplittableRandom random, IntSupplier letters) {
    List<List<Integer>> documents = new ArrayList<>();
    for (int left = 1 + random.nextInt(14); left > 0; left--) {
      List<Integer> document = new ArrayList<>();
      documents.add(document);
      if (random.nextInt(6) == 0) {
        document.addAll(List.copyOf(documents.get(random.nextInt(documents.size()))));
        continue;
      }
      for (int pieces = random.nextInt(9); pieces > 0; pieces--) {
        List<Integer> source = documents.get(random.nextInt(documents.size()));
        if (source.isEmpty() || random.nextBoolean()) {
          random.ints(random.nextInt(20)).forEach(any -> document.add(letters.getAsInt()));
          continue;
        }
        // From the document's own end, a copy runs on into itself and makes a period.
        int back = random.nextBoolean() ? Math.min(3, source.size()) : source.size();
        int from = source.size() - 1 - random.nextInt(back);
        for (int count = random.nextInt(120); count > 0 && from < source.size(); count--) {
          document.add(source.get(from++));
        }
      }
    }
    return documents;
  }

  public static int randomLength(SplittableRandom random) {
    return 1 + random.nextInt(new int[] {4, 12, 12, 40, 150}[random.nextInt(5)]);
  }
}
