package dev.suffolk.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.engine.internal.index.ClusterFacade;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * What one partition's reading gives the driver to warn of.
 *
 * <p>Equal names may lie in different partitions, so each keeps those of its names that have the
 * smallest hashes (a bottom-k sketch). That finds every repeat in a small collection, and in a
 * large one those that are frequent, as when a file is given twice.
 */
final class Findings implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int NAMES_IN_ALL = 1 << 17;
  private static final int LEAST_NAMES = 16;
  private static final int SHOWN_BYTES = 80;

  final ClusterFacade.Warnings warnings = new ClusterFacade.Warnings();

  private final int mostNames;
  private final TreeMap<Long, String> names = new TreeMap<>();
  private long largestKept = Long.MAX_VALUE;
  private long repeats;
  private String firstRepeat = "";
  private boolean anyFolded;
  private boolean anyKept;

  Findings(int partitions) {
    this.mostNames = Math.max(LEAST_NAMES, NAMES_IN_ALL / Math.max(1, partitions));
  }

  void settleCase(boolean folded) {
    anyFolded |= folded;
    anyKept |= !folded;
  }

  /** Takes a document's name, or what the names of a file's lines start with. */
  void name(byte[] name, int length) {
    long hash = ClusterFacade.hashOfName(name, length);
    if (hash <= largestKept) {
      keep(hash, new String(name, 0, Math.min(length, SHOWN_BYTES), UTF_8));
      if (names.size() > mostNames) {
        names.pollLastEntry();
        largestKept = names.lastKey();
      }
    }
  }

  /** Gives one warning a cause for all partitions, after those that listing the input raised. */
  static void report(
      ClusterFacade.Warnings ofListing, List<Findings> partitions, Consumer<String> out) {
    Findings all = new Findings(1);
    all.warnings.addAll(ofListing);
    partitions.forEach(all::add);
    all.warnings.report(out);
    if (all.repeats > 0) {
      out.accept(
          "documents have the same name, such as '%s'; --name-by-file adds the file to a name (at least %s in all)"
              .formatted(all.firstRepeat, all.repeats));
    }
    if (all.anyFolded && all.anyKept) {
      out.accept(
          "the inputs mix sequences and text, and all follow the first in case; choose with --keep-case or --ignore-case");
    }
  }

  private void add(Findings later) {
    warnings.addAll(later.warnings);
    firstRepeat = repeats == 0 ? later.firstRepeat : firstRepeat;
    repeats += later.repeats;
    for (Map.Entry<Long, String> name : later.names.entrySet()) {
      keep(name.getKey(), name.getValue());
    }
    anyFolded |= later.anyFolded;
    anyKept |= later.anyKept;
  }

  private void keep(long hash, String name) {
    if (names.put(hash, name) != null && repeats++ == 0) {
      firstRepeat = name;
    }
  }
}
