package dev.suffolk.engine.internal.docarray;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DocumentLookupTest {
  @Property(tries = 300, seed = "5")
  void findsTheDocumentOfEveryPosition(@ForAll long seed) {
    Random random = new Random(seed);
    long[] separators = separators(random);
    long length = separators[separators.length - 1] + 2;
    try (Arena arena = new Arena()) {
      RawArray listed = RawArray.allocate(arena, separators.length, Width.BITS_32);
      listed.write(0, separators.length, separators);
      RawArray positions =
          RawArray.allocate(arena, length, random.nextInt(4) == 0 ? Width.BITS_64 : Width.BITS_32);
      for (long position = 0; position < length; position++) {
        positions.set(position, position);
      }
      RawArray found = RawArray.allocate(arena, length, Width.holding(separators.length));
      DocumentLookup lookup = DocumentLookup.of(arena, listed, length);
      long middle = random.nextLong(length);
      // The later range goes first, so that writing past the earlier one's end would show.
      lookup.fill(positions, 0, found, middle, length);
      lookup.fill(positions, 0, found, 0, middle);
      for (int position = 0, document = 0; position < length; position++) {
        assertEquals(document, found.get(position));
        document += document < separators.length && separators[document] == position ? 1 : 0;
      }
    }
  }

  /** Documents of one length, of any lengths, or long ones with a few crowds of short ones. */
  private static long[] separators(Random random) {
    int usual = 1 + random.nextInt(random.nextBoolean() ? 40 : 2000);
    int shape = random.nextInt(3);
    long[] separators = new long[1 + random.nextInt(400)];
    long position = -1;
    for (int i = 0; i < separators.length; i++) {
      boolean crowd = shape == 2 && i % 150 < 6;
      position += shape == 0 ? usual : 1 + random.nextInt(crowd ? 3 : usual);
      separators[i] = position;
    }
    return separators;
  }
}
