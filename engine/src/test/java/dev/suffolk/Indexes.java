package dev.suffolk;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Short ways for tests to fill a builder and to read an index's arrays. */
final class Indexes {
  private Indexes() {}

  /** Names the documents d0, d1 and so on. */
  static IndexBuilder of(List<byte[]> documents) {
    IndexBuilder builder = Index.builder();
    for (int i = 0; i < documents.size(); i++) {
      builder.addDocument("d" + i, documents.get(i));
    }
    return builder;
  }

  static IndexBuilder of(String... documents) {
    return of(Arrays.stream(documents).map(Indexes::bytes).toList());
  }

  static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  static byte[] export(Index index, IndexArray array, ExportFormat format) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    index.export(array, format, out, Resources.defaults());
    return out.toByteArray();
  }

  static long[] array(Index index, IndexArray array) {
    if (array == IndexArray.BWT || array == IndexArray.TEXT) {
      byte[] bytes = export(index, array, ExportFormat.BINARY);
      return IntStream.range(0, bytes.length).mapToLong(i -> bytes[i] & 0xFF).toArray();
    }
    String lines = new String(export(index, array, ExportFormat.DECIMAL), US_ASCII);
    return lines.lines().mapToLong(Long::parseLong).toArray();
  }
}
