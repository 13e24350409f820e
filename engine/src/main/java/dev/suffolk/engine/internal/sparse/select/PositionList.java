package dev.suffolk.engine.internal.sparse.select;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.engine.internal.collection.NameLookup;
import dev.suffolk.engine.internal.collection.Names;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.SingleUseStream;
import dev.suffolk.io.internal.input.source.BedRange;
import dev.suffolk.io.internal.input.source.NameEscapes;
import dev.suffolk.io.internal.input.source.QueryFile;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Positions from a file: a name and an offset a line, or the starts of BED ranges. */
public final class PositionList implements Selection {
  private static final int LINES_A_CHECK = 1 << 16;

  private final Input input;

  public PositionList(Input input) {
    this.input = input;
  }

  @Override
  public String describe() {
    return "positions " + input.name();
  }

  @Override
  public Object key() {
    return input;
  }

  /** Checks that the file can be read, and doesn't read it yet. */
  public QueryFile open(@Nullable Charset encoding, Job job) {
    SingleUseStream.requireUnread(input);
    return new QueryFile(
        input,
        encoding,
        new InputListener() {
          @Override
          public void progress(long bytesRead) {
            job.progress(0, 0);
          }
        });
  }

  /**
   * Returns the positions as listed. {@code check} gets their number now and then, and may throw.
   */
  public static IntArray read(
      Arena arena, QueryFile file, Text text, Names names, LongConsumer check) {
    GrowingSegment positions = arena.allocateGrowing(0);
    try (Arena lookupArena = new Arena()) {
      Resolver resolver = new Resolver(text, new NameLookup(lookupArena, names));
      file.read(
          InputFormat.LINES,
          (name, line) -> {
            BedRange range = BedRange.parsePosition(line, resolver::isDocument);
            if (range != null) {
              positions.appendLong(resolver.position(range));
              if (positions.size() % (LINES_A_CHECK * Long.BYTES) == 0) {
                check.accept(positions.size() / Long.BYTES);
              }
            }
          });
    }
    check.accept(positions.size() / Long.BYTES);
    return IntArray.over(positions.segment(), Width.BITS_64);
  }

  /** Finds documents by name, and remembers the last, since lists tend to be sorted. */
  private static final class Resolver {
    private final Text text;
    private final NameLookup lookup;
    private byte @Nullable [] lastName;
    private long document;

    Resolver(Text text, NameLookup lookup) {
      this.text = text;
      this.lookup = lookup;
    }

    long position(BedRange range) {
      byte[] name = range.name();
      if (!Arrays.equals(name, lastName)) {
        document = only(name);
        lastName = name;
      }
      long length = text.end(document) - text.start(document);
      if (range.start() < 0 || range.start() >= length) {
        throw new BadInputException(
            "offset %d is outside '%s', which has %d bytes; offsets count from 0"
                .formatted(range.start(), new String(name, UTF_8), length));
      }
      if (range.end() > length) {
        throw new BadInputException(
            "%d to %d is not a range within '%s', which has %d bytes"
                .formatted(range.start(), range.end(), new String(name, UTF_8), length));
      }
      return text.start(document) + range.start();
    }

    boolean isDocument(byte[] name) {
      return find(name).length > 0;
    }

    /** A name is as locate writes it, or failing that as it is. */
    private long[] find(byte[] name) {
      long[] found = lookup.find(NameEscapes.undo(name), 2);
      return found.length > 0 ? found : lookup.find(name, 2);
    }

    private long only(byte[] name) {
      long[] found = find(name);
      String shown = new String(name, UTF_8);
      if (found.length == 0) {
        throw new BadInputException("no document is named '" + shown + "'");
      }
      if (found.length > 1) {
        throw new BadInputException(
            "'%s' is ambiguous: documents %d and %d have that name; rename one, or pass --name-by-file"
                .formatted(shown, found[0], found[1]));
      }
      return found[0];
    }
  }
}
