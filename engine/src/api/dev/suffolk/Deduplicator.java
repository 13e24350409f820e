// Written by .ci/RenewApi.java.
package dev.suffolk;

import dev.suffolk.io.InputFormat;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;

public final class Deduplicator {
  Deduplicator() {}
  public static Deduplicator minLength(long bytes) { throw null; }
  public Deduplicator add(Path path) { throw null; }
  public Deduplicator add(String label, InputStream stream) { throw null; }
  public Deduplicator against(Path path) { throw null; }
  public Deduplicator against(String label, InputStream stream) { throw null; }
  public Deduplicator format(InputFormat format) { throw null; }
  public Deduplicator field(String field) { throw null; }
  public Deduplicator againstField(String field) { throw null; }
  public Deduplicator encoding(Charset encoding) { throw null; }
  public Deduplicator skipEmpty(boolean skipEmpty) { throw null; }
  public Deduplicator include(String glob) { throw null; }
  public Deduplicator exclude(String glob) { throw null; }
  public Deduplicator resources(Resources resources) { throw null; }
  public Deduplicator force(boolean force) { throw null; }
  public DedupSummary write(Path output) { throw null; }
  public DedupSummary write(OutputStream out) { throw null; }
}
