package dev.suffolk.server.internal.run;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Turns the lines that a query prints into {@code {"results": [...], "more": false}}. It keeps the
 * lines of one page, and ends the query at the first byte past them.
 */
public final class ResultPage extends OutputStream {
  private static final int MOST_WARNINGS = 10;
  private static final byte[] START = "{\"results\":[".getBytes(US_ASCII);
  private static final byte[] MORE = "],\"more\":true".getBytes(US_ASCII);
  private static final byte[] NO_MORE = "],\"more\":false".getBytes(US_ASCII);
  private static final byte[] WARNINGS = ",\"warnings\":".getBytes(US_ASCII);

  private final Spool out;
  private final long from;
  private final long to;
  private long line;
  private boolean withinLine;
  private boolean more;

  /** Unwinds a query whose page is full. */
  private static final class Full extends RuntimeException {
    private static final long serialVersionUID = 1;

    Full() {
      super(null, null, false, false);
    }
  }

  private ResultPage(Spool out, long from, long size) {
    this.out = out;
    this.from = from;
    this.to = from + size;
  }

  /** Writes one page of a query, which takes a stream for its lines and a sink for warnings. */
  public static void write(
      Spool out, long from, long size, BiConsumer<OutputStream, Consumer<String>> query) {
    ResultPage page = new ResultPage(out, from, size);
    List<String> warnings = new ArrayList<>();
    out.write(START);
    try {
      query.accept(
          page,
          warning -> {
            if (warnings.size() < MOST_WARNINGS) {
              warnings.add(warning);
            }
          });
    } catch (Full expected) {
      // The page has what it needs.
    }
    out.write(page.more ? MORE : NO_MORE);
    if (!warnings.isEmpty()) {
      out.write(WARNINGS);
      out.write(Json.bytes(warnings));
    }
    out.write('}');
    out.write('\n');
    out.finish();
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    Scheduler.stopIfInterrupted();
    int end = offset + length;
    for (int start = offset; start < end; ) {
      if (line >= to) {
        more = true;
        throw new Full();
      }
      int stop = start;
      while (stop < end && bytes[stop] != '\n') {
        stop++;
      }
      if (line > from && !withinLine) {
        out.write(',');
      }
      if (line >= from) {
        out.write(bytes, start, stop - start);
      }
      withinLine = stop == end;
      line += withinLine ? 0 : 1;
      start = stop + 1;
    }
  }
}
