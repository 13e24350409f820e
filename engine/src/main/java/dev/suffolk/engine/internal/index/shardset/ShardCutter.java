package dev.suffolk.engine.internal.index.shardset;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.DocumentSink;
import java.util.Objects;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Hands each document to its shard. The text is divided into stretches of the shard size, and the
 * documents that start in one are a shard. So a document's shard follows from its position alone,
 * and a cluster cuts as one machine does.
 */
public class ShardCutter implements DocumentSink {
  private final long shardSize;
  private final LongFunction<? extends DocumentSink> shardOfStretch;
  private byte @Nullable [] file;
  private boolean shardKnowsFile;
  private long position;
  private long stretch = -1;
  private @Nullable DocumentSink shard;

  /** Starts at a position of the text. It asks for each shard once, at its first document. */
  public ShardCutter(
      long shardSize, long position, LongFunction<? extends DocumentSink> shardOfStretch) {
    this.shardSize = shardSize;
    this.position = position;
    this.shardOfStretch = shardOfStretch;
  }

  /** Returns how many stretches a text has, whose length doesn't count its terminator. */
  public static int stretches(long length, long shardSize) {
    if ((length - 1) / shardSize >= ShardTable.MOST_SHARDS) {
      throw tooMany(" to " + ((length - 1) / ShardTable.MOST_SHARDS + 1) + " at least");
    }
    return (int) ((length - 1) / shardSize) + 1;
  }

  static BadInputException tooMany(String advice) {
    return new BadInputException(
        "the input makes more than %s shards; raise --shard-size%s"
            .formatted(ShardTable.MOST_SHARDS, advice));
  }

  @Override
  public void inFile(byte @Nullable [] name) {
    file = name;
    shardKnowsFile = false;
  }

  @Override
  public void begin(byte[] name, int nameLength) {
    shardHere().begin(name, nameLength);
  }

  @Override
  public void beginLine(byte[] prefix, long line) {
    shardHere().beginLine(prefix, line);
  }

  @Override
  public void append(byte[] bytes, int offset, int length) {
    Objects.requireNonNull(shard).append(bytes, offset, length);
    position += length;
  }

  @Override
  public void end() {
    Objects.requireNonNull(shard).end();
    position++;
  }

  private DocumentSink shardHere() {
    if (shard == null || position / shardSize != stretch) {
      stretch = position / shardSize;
      shard = shardOfStretch.apply(stretch);
      shardKnowsFile = false;
    }
    if (!shardKnowsFile) {
      shard.inFile(file);
      shardKnowsFile = true;
    }
    return shard;
  }
}
