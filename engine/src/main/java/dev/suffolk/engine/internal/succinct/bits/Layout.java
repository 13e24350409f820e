package dev.suffolk.engine.internal.succinct.bits;

import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.memory.Segment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A structure's numbers and named blocks, in the order that they are stored. */
public final class Layout {
  private static final String NUMBERS = "parameters";

  private record Field(String name, long number, @Nullable Segment block) {}

  private final List<Field> fields = new ArrayList<>();

  public Layout(Tag tag) {
    number(tag.number);
  }

  public Layout number(long value) {
    fields.add(new Field(NUMBERS, value, null));
    return this;
  }

  public Layout block(String name, Segment bytes) {
    fields.add(new Field(name, 0, bytes));
    return this;
  }

  /** Adds a whole structure, and puts a prefix before the names of its blocks. */
  public Layout nested(String prefix, Stored structure) {
    for (Field field : structure.layout().fields) {
      fields.add(field.block == null ? field : new Field(prefix + field.name, 0, field.block));
    }
    return this;
  }

  public void writeTo(PartWriter writer) throws IOException {
    for (Field field : fields) {
      if (field.block == null) {
        writer.writeLong(field.number);
      } else {
        writer.writeBlock(field.block);
      }
    }
  }

  public boolean hasSameBytes(Layout other) {
    return fields.size() == other.fields.size()
        && IntStream.range(0, fields.size())
            .allMatch(i -> same(fields.get(i), other.fields.get(i)));
  }

  private static boolean same(Field first, Field second) {
    Segment left = first.block;
    Segment right = second.block;
    if (left == null || right == null) {
      return left == right && first.number == second.number;
    }
    boolean same = left.size() == right.size();
    long at = 0;
    for (; same && at + Long.BYTES <= left.size(); at += Long.BYTES) {
      same = left.getLong(at) == right.getLong(at);
    }
    for (; same && at < left.size(); at++) {
      same = left.getByte(at) == right.getByte(at);
    }
    return same;
  }

  Map<String, Long> sizes() {
    Map<String, Long> sizes = new LinkedHashMap<>();
    for (Field field : fields) {
      sizes.merge(field.name, field.block == null ? Long.BYTES : field.block.size(), Long::sum);
    }
    return Collections.unmodifiableMap(sizes);
  }

  /** Reads a block whose size follows from the numbers before it. */
  public static Segment readBlock(PartReader reader, long bytes) {
    Segment block = reader.readBlock();
    if (block.size() != bytes) {
      throw reader.corrupt("a block has " + block.size() + " bytes and should have " + bytes);
    }
    return block;
  }

  /** Returns the exception for stored counts that a query finds to contradict each other. */
  public static CorruptIndexException damaged() {
    return new CorruptIndexException(
        "a succinct structure is damaged: its counts disagree with its bits; "
            + "restore its file from a copy or build it again");
  }
}
