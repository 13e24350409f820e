package dev.suffolk.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.xxhash64;

import dev.suffolk.engine.internal.index.ClusterFacade;
import dev.suffolk.engine.internal.index.ClusterFacade.Sink;
import dev.suffolk.error.BadInputException;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;

/** Rows of a name and a text, both as bytes. */
public final class RowFeed implements Feed {
  private final Iterator<Row> rows;

  private RowFeed(Iterator<Row> rows) {
    this.rows = rows;
  }

  /**
   * Returns a feed for each partition. A dataset has no order of its own that a retry or another
   * cluster would repeat, so its rows are sorted: by some columns, then by name, then by a hash of
   * the text. The text itself would reach the driver, in the sample that sorting takes.
   */
  public static JavaRDD<Feed> of(
      Dataset<?> table, String nameColumn, String textColumn, List<String> order) {
    Column name = bytes(table, nameColumn, true);
    Column text = bytes(table, textColumn, false);
    Column[] keys =
        Stream.concat(
                order.stream().map(key -> column(table, key)), Stream.of(name, xxhash64(text)))
            .toArray(Column[]::new);
    return table
        .toDF()
        .sort(keys)
        .select(name, text)
        .javaRDD()
        .mapPartitions(rows -> List.<Feed>of(new RowFeed(rows)).iterator());
  }

  @Override
  public void readInto(Sink sink, ClusterFacade engine, ClusterFacade.Findings findings) {
    rows.forEachRemaining(row -> read(row, sink, engine));
  }

  @Override
  public Iterator<Parcel> parcels(
      Function<Consumer<Parcel>, Cutter> cutters, ClusterFacade engine) {
    Queue<Parcel> ready = new ArrayDeque<>();
    Cutter cutter = cutters.apply(ready::add);
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        while (ready.isEmpty() && rows.hasNext()) {
          read(rows.next(), cutter.documents(), engine);
        }
        if (ready.isEmpty()) {
          cutter.finish();
        }
        return !ready.isEmpty();
      }

      @Override
      public Parcel next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return ready.remove();
      }
    };
  }

  private static void read(Row row, Sink sink, ClusterFacade engine) {
    if (row.isNullAt(0)) {
      throw new BadInputException("a row has no name; fill or drop the nulls");
    }
    byte[] name = (byte[]) row.get(0);
    if (row.isNullAt(1)) {
      throw new BadInputException(
          "the row '" + new String(name, UTF_8) + "' has no text; fill or drop the nulls");
    }
    engine.read(name, (byte[]) row.get(1), sink);
  }

  private static Column bytes(Dataset<?> table, String name, boolean anyType) {
    Column column = column(table, name);
    DataType type = table.select(column).schema().fields()[0].dataType();
    if (type instanceof BinaryType) {
      return column;
    }
    if (!anyType && !(type instanceof StringType)) {
      throw new BadInputException(
          "the column '" + name + "' holds " + type.simpleString() + ", not string or binary");
    }
    return column.cast(DataTypes.StringType).cast(DataTypes.BinaryType);
  }

  private static Column column(Dataset<?> table, String name) {
    try {
      return table.col(name);
    } catch (Exception failure) {
      // Scala throws this checked exception without declaring it.
      if (!(failure instanceof AnalysisException)) {
        throw failure;
      }
      throw new BadInputException(
          "there is no column '" + name + "'; choose one of " + String.join(", ", table.columns()),
          failure);
    }
  }
}
