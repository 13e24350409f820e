package dev.suffolk.engine.internal.collection;

import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.Naming;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Passes documents on, and starts with its file each name that a judge finds in another file too.
 * The lines of a file are judged together, by what their names start with.
 */
public class Renaming implements DocumentSink {
  private static final byte[] NO_FILE = {};

  /** Sees each name, or the first of a file's lines, in turn. */
  @FunctionalInterface
  public interface Judge {
    boolean clashes(UUID name, long file);
  }

  private final DocumentSink sink;
  private final Judge judge;
  private byte[] file = NO_FILE;
  private byte[] filePrefix = NO_FILE;
  private long fileKey;
  private byte @Nullable [] judgedPrefix;
  private byte[] linePrefix = NO_FILE;
  private boolean anyRenamed;

  public Renaming(DocumentSink sink, Judge judge) {
    this.sink = sink;
    this.judge = judge;
  }

  @Override
  public void inFile(byte @Nullable [] name) {
    file = name == null ? NO_FILE : name;
    filePrefix = Naming.joined(file, new byte[] {':'});
    fileKey = NameTable.keyOf(file, 0, file.length, 0).getMostSignificantBits();
    judgedPrefix = null;
    sink.inFile(name);
  }

  @Override
  public void begin(byte[] name, int nameLength) {
    // A name that an earlier job has given its file still clashes with what it was.
    boolean hasFile = startsWith(name, nameLength, filePrefix);
    UUID key = NameTable.keyOf(name, hasFile ? filePrefix.length : 0, nameLength, 0);
    if (!judge.clashes(key, fileKey) || hasFile || file.length == 0) {
      sink.begin(name, nameLength);
      return;
    }
    // A whole file is named by the end of its path.
    int rest = file.length - nameLength;
    boolean whole =
        rest >= 0
            && (rest == 0 || file[rest - 1] == '/')
            && Arrays.equals(file, rest, file.length, name, 0, nameLength);
    byte[] longer = whole ? file : Naming.joined(filePrefix, name, nameLength);
    Names.requireWithinLimit(longer);
    anyRenamed = true;
    sink.begin(longer, longer.length);
  }

  @Override
  public void beginLine(byte[] prefix, long line) {
    if (!Arrays.equals(prefix, judgedPrefix)) {
      judgedPrefix = prefix;
      boolean clashes = judge.clashes(NameTable.keyOf(prefix, 0, prefix.length, 1), fileKey);
      linePrefix = clashes && file.length > 0 ? filePrefix : prefix;
      anyRenamed |= !Arrays.equals(linePrefix, prefix);
    }
    sink.beginLine(linePrefix, line);
  }

  @Override
  public void append(byte[] bytes, int offset, int length) {
    sink.append(bytes, offset, length);
  }

  @Override
  public void end() {
    sink.end();
  }

  boolean anyRenamed() {
    return anyRenamed;
  }

  public static boolean startsWith(byte[] name, int length, byte[] prefix) {
    return length >= prefix.length
        && Arrays.equals(name, 0, prefix.length, prefix, 0, prefix.length);
  }
}
