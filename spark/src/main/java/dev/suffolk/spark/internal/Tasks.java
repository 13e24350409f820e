package dev.suffolk.spark.internal;

import dev.suffolk.error.SuffolkException;
import dev.suffolk.memory.Arena;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.TaskCompletionListener;

/** What the jobs ask of Spark itself. */
public final class Tasks {
  /** Spark gives its JVMs the other flags that Suffolk needs. */
  private static final String FLAG = "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED";

  private Tasks() {}

  public static void requireDriverFlags() {
    requireFlags("the driver lacks a JVM flag; add --driver-java-options " + FLAG);
  }

  static void requireExecutorFlags() {
    requireFlags(
        "the executors lack a JVM flag; add --conf spark.executor.extraJavaOptions=" + FLAG);
  }

  /** Returns the numbers below a count, each in a partition of its own. */
  static JavaRDD<Integer> numbers(JavaSparkContext context, int count) {
    return context.parallelize(IntStream.range(0, count).boxed().toList(), Math.max(1, count));
  }

  /** Returns a task's result as bytes. It would travel by Kryo, which can't make a record. */
  static byte[] packed(Serializable result) {
    return SerializationUtils.serialize(result);
  }

  static <T> List<T> unpacked(List<byte[]> results, Class<T> type) {
    List<T> values = new ArrayList<>();
    for (byte[] result : results) {
      // A stream looks for classes where its caller's are, so no library of Spark's can do this.
      try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(result))) {
        values.add(type.cast(in.readObject()));
      } catch (IOException | ClassNotFoundException failure) {
        throw new SuffolkException("a task's result can't be read: " + failure, failure);
      }
    }
    return values;
  }

  static void stopIfKilled(TaskContext task) {
    if (task.isInterrupted()) {
      throw new TaskKilledException();
    }
  }

  /** Runs an action when this thread's task ends, however it does. */
  static void atEnd(Runnable action) {
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> action.run());
  }

  /** Runs Spark jobs, and throws Suffolk's own exception as it is if that is why one failed. */
  public static <T> T unwrapped(Supplier<T> jobs) {
    try {
      return jobs.get();
    } catch (Exception failure) {
      // Scala throws the checked SparkException without declaring it.
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof SuffolkException own) {
          throw own;
        }
      }
      throw failure;
    }
  }

  private static void requireFlags(String advice) {
    try {
      new Arena().close();
    } catch (SuffolkException missing) {
      throw new SuffolkException(advice + ". " + missing.getMessage(), missing);
    }
  }
}
