package dev.suffolk.bench.succinct;

import java.util.Locale;

/** What a trial measured on one text: a line of the results file. */
record Result(String text, Trial trial, double bitsPerSymbol, double nanos) {
  static final String JMH_FILE = "succinct-jmh.csv";
  static final String SIDE_BY_SIDE_FILE = "succinct-side-by-side.csv";
  static final String HEADER = "text,trial,bits_per_symbol,nanoseconds";

  static Result parse(String line) {
    String[] fields = line.split(",", -1);
    return new Result(
        fields[0],
        Trial.parse(fields[1]),
        Double.parseDouble(fields[2]),
        Double.parseDouble(fields[3]));
  }

  String line() {
    return String.format(Locale.ROOT, "%s,%s,%.3f,%.1f", text, trial.name(), bitsPerSymbol, nanos);
  }
}
