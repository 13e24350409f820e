package dev.suffolk.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.server.internal.run.Indexes;
import dev.suffolk.server.internal.run.Scheduler;
import dev.suffolk.server.internal.run.ServedIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** Counts and times requests, and writes them in version 0.0.4 of Prometheus's text format. */
final class Metrics {
  static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private static final double[] BUCKET_SECONDS = {0.001, 0.005, 0.02, 0.1, 0.5, 2, 10};
  private static final double NANOS_A_SECOND = 1e9;

  private final Indexes indexes;
  private final Scheduler scheduler;
  private final Map<String, Route> routes = new ConcurrentSkipListMap<>();

  private static final class Route {
    final Map<Integer, AtomicLong> statuses = new ConcurrentSkipListMap<>();
    final AtomicLongArray buckets = new AtomicLongArray(BUCKET_SECONDS.length + 1);
    final AtomicLong nanos = new AtomicLong();
  }

  Metrics(Indexes indexes, Scheduler scheduler) {
    this.indexes = indexes;
    this.scheduler = scheduler;
  }

  void record(String name, int status, long nanos) {
    Route route = routes.computeIfAbsent(name, unused -> new Route());
    route.statuses.computeIfAbsent(status, unused -> new AtomicLong()).incrementAndGet();
    int bucket = 0;
    while (bucket < BUCKET_SECONDS.length && nanos > BUCKET_SECONDS[bucket] * NANOS_A_SECOND) {
      bucket++;
    }
    route.buckets.incrementAndGet(bucket);
    route.nanos.addAndGet(nanos);
  }

  byte[] text() {
    StringBuilder out = new StringBuilder();
    Family requests = Family.begin(out, "suffolk_requests_total", "counter", "Requests answered.");
    routes.forEach(
        (name, route) ->
            route.statuses.forEach(
                (status, count) ->
                    requests.add(label("route", name) + "," + label("status", status), count)));
    Family times =
        Family.begin(out, "suffolk_request_seconds", "histogram", "Time until the answer began.");
    routes.forEach((name, route) -> writeTimes(times, label("route", name), route));
    Family.begin(out, "suffolk_queries", "gauge", "Queries that are running or waiting.")
        .add("", scheduler.unfinished());
    Family.begin(out, "suffolk_costly_queries", "gauge", "Costly queries that are running.")
        .add("", scheduler.costlyRunning());
    writeIndexes(out);
    writeProcess(out);
    return out.toString().getBytes(UTF_8);
  }

  private static void writeTimes(Family times, String labels, Route route) {
    long count = 0;
    for (int i = 0; i <= BUCKET_SECONDS.length; i++) {
      count += route.buckets.get(i);
      String bound = i < BUCKET_SECONDS.length ? String.valueOf(BUCKET_SECONDS[i]) : "+Inf";
      times.series("_bucket").add(labels + "," + label("le", bound), count);
    }
    times.series("_sum").add(labels, route.nanos.get() / NANOS_A_SECOND);
    times.series("_count").add(labels, count);
  }

  private void writeIndexes(StringBuilder out) {
    Family up = Family.begin(out, "suffolk_index_up", "gauge", "1 if the index is open.");
    for (ServedIndex index : indexes.all()) {
      up.add(label("index", index.name()), index.isOpen() ? 1 : 0);
    }
    Family replaced =
        Family.begin(out, "suffolk_index_replacements_total", "counter", "New versions served.");
    for (ServedIndex index : indexes.all()) {
      replaced.add(label("index", index.name()), index.replacements());
    }
  }

  private static void writeProcess(StringBuilder out) {
    ProcessHandle.current()
        .info()
        .totalCpuDuration()
        .ifPresent(
            time ->
                Family.begin(out, "process_cpu_seconds_total", "counter", "Processor time used.")
                    .add("", time.toNanos() / NANOS_A_SECOND));
    try {
      for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
        if (line.startsWith("RssAnon:")) {
          Family.begin(out, "suffolk_anonymous_memory_bytes", "gauge", "Memory that no file backs.")
              .add("", Long.parseLong(line.replaceAll("\\D", "")) << 10);
        }
      }
    } catch (IOException ignored) {
      // Only Linux tells this.
    }
  }

  private static String label(String name, Object value) {
    String text = value.toString().replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    return name + "=\"" + text + "\"";
  }

  /** Writes the samples of one metric. */
  private record Family(StringBuilder out, String name) {
    static Family begin(StringBuilder out, String name, String type, String help) {
      out.append("# HELP %s %s\n# TYPE %s %s\n".formatted(name, help, name, type));
      return new Family(out, name);
    }

    Family series(String suffix) {
      return new Family(out, name + suffix);
    }

    void add(String labels, Number value) {
      out.append(name).append(labels.isEmpty() ? "" : "{" + labels + "}");
      out.append(' ').append(value).append('\n');
    }
  }
}
