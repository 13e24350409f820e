package dev.suffolk.io.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The files that a job rightly leaves out, gathered into one note. */
public final class LeftOut {
  private static final int SHOWN = 5;

  private final List<String> first = new ArrayList<>();
  private long count;

  public void add(String path, String reason) {
    if (count++ < SHOWN) {
      first.add(path + " (" + reason + ")");
    }
  }

  public void report(Consumer<String> notes) {
    if (count > 0) {
      String more = count > SHOWN ? " and " + (count - SHOWN) + " more" : "";
      notes.accept("left out " + String.join(", ", first) + more);
    }
  }
}
