// Written by .ci/RenewApi.java.
package dev.suffolk;

import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.io.InputFormat;
import dev.suffolk.memory.Width;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;

public final class IndexBuilder {
  IndexBuilder() {}
  public IndexBuilder add(Path path) { throw null; }
  public IndexBuilder add(String label, InputStream stream) { throw null; }
  public IndexBuilder addFilesFrom(Path list) { throw null; }
  public IndexBuilder addDocument(String name, byte[] content) { throw null; }
  public IndexBuilder addDocument(String name, String content) { throw null; }
  public IndexBuilder format(InputFormat format) { throw null; }
  public IndexBuilder field(String field) { throw null; }
  public IndexBuilder nameField(String field) { throw null; }
  public IndexBuilder nameByFile(boolean byFile) { throw null; }
  public IndexBuilder include(String glob) { throw null; }
  public IndexBuilder exclude(String glob) { throw null; }
  public IndexBuilder encoding(Charset encoding) { throw null; }
  public IndexBuilder keepCase() { throw null; }
  public IndexBuilder ignoreCase() { throw null; }
  public IndexBuilder skipEmpty(boolean skipEmpty) { throw null; }
  public IndexBuilder with(OptionalPart... more) { throw null; }
  public IndexBuilder storeDocumentArray(boolean store) { throw null; }
  public IndexBuilder documentArrayMethod(DocumentArrayMethod method) { throw null; }
  public IndexBuilder width(Width width) { throw null; }
  public IndexBuilder compact(CompactOptions options) { throw null; }
  public IndexBuilder shardSize(long symbols) { throw null; }
  public IndexBuilder resources(Resources resources) { throw null; }
  public IndexBuilder force(boolean force) { throw null; }
  public Index build(Path target) { throw null; }
  public Index buildSparse(Path target, SparseOptions options) { throw null; }
}
