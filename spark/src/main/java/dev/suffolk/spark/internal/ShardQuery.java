package dev.suffolk.spark.internal;

import dev.suffolk.Index;
import dev.suffolk.Resources;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** One task of a bulk query: some patterns against one shard, a batch at a time. */
final class ShardQuery implements Iterator<Row> {
  private static final int BATCH = 1 << 14;
  private static final long BATCH_BYTES = 16L << 20;

  /** Answers one batch. */
  @FunctionalInterface
  interface Question extends Serializable {
    Stream<Row> ask(Index shard, int place, List<byte[]> patterns, Resources resources);
  }

  private final RemoteSet set;
  private final Iterator<Tuple2<Integer, byte[]>> pairs;
  private final Question question;
  private final Resources resources;
  private @Nullable Index shard;
  private Stream<Row> answer = Stream.empty();
  private Iterator<Row> rows = Collections.emptyIterator();

  /** Takes pairs of the shard's place, which is the same in all, and a pattern. */
  ShardQuery(RemoteSet set, Iterator<Tuple2<Integer, byte[]>> pairs, Question question) {
    this.set = set;
    this.pairs = pairs;
    this.question = question;
    this.resources = Resources.defaults().withThreads(TaskContext.get().cpus());
    Tasks.atEnd(this::close);
  }

  @Override
  public boolean hasNext() {
    while (!rows.hasNext() && pairs.hasNext()) {
      askNextBatch();
    }
    return rows.hasNext();
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return rows.next();
  }

  private void askNextBatch() {
    List<byte[]> patterns = new ArrayList<>();
    int place = 0;
    for (long bytes = 0; patterns.size() < BATCH && bytes < BATCH_BYTES && pairs.hasNext(); ) {
      Tuple2<Integer, byte[]> pair = pairs.next();
      place = pair._1();
      patterns.add(pair._2());
      bytes += pair._2().length;
    }
    if (shard == null) {
      shard = set.open(place);
    }
    answer.close();
    answer = question.ask(shard, place, patterns, resources);
    rows = answer.iterator();
  }

  private void close() {
    answer.close();
    if (shard != null) {
      shard.close();
    }
  }
}
