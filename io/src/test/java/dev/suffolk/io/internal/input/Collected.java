package dev.suffolk.io.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffolk.io.internal.input.source.InputReader;
import dev.suffolk.io.internal.store.WorkFolder;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Keeps what a reader delivers, each document as "name=content" with one character a byte. */
final class Collected implements DocumentSink, InputListener {
  final List<String> documents = new ArrayList<>();
  static final InputReader.Context CONTEXT = InputReader.Context.in(WorkFolder.systemFolder());
  private StringBuilder current;

  static Collected read(Input input, InputOptions options) {
    Collected collected = new Collected();
    try (InputReader reader = new InputReader(List.of(input), options, CONTEXT, collected)) {
      reader.readInto(collected);
    }
    return collected;
  }

  /** Returns a stream that gives its bytes in pieces of random size, as a pipe may. */
  static InputStream inPieces(byte[] bytes, Random random) {
    int largest = 1 << random.nextInt(18);
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] target, int offset, int length) {
        return super.read(target, offset, Math.min(length, 1 + random.nextInt(largest)));
      }
    };
  }

  @Override
  public void begin(byte[] name, int nameLength) {
    current = new StringBuilder(new String(name, 0, nameLength, ISO_8859_1)).append('=');
  }

  @Override
  public void beginLine(byte[] prefix, long line) {
    current = new StringBuilder(new String(prefix, ISO_8859_1)).append(line).append('=');
  }

  @Override
  public void append(byte[] bytes, int offset, int length) {
    current.append(new String(bytes, offset, length, ISO_8859_1));
  }

  @Override
  public void end() {
    documents.add(current.toString());
    current = null;
  }
}
