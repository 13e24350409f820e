package dev.suffolk.cli.internal.options;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffolk.Hit;
import dev.suffolk.Index;
import picocli.CommandLine.Option;

/** What stands for a document in results: its name, or its number, which no other shares. */
public final class NumberOption {
  @Option(names = "--number", description = "Print documents' numbers, from 0, for their names.")
  public boolean chosen;

  private long lastDocument = -1;
  private byte[] lastName = {};

  /** Returns what stands for a hit's document. Hits come in runs, which share one array. */
  public byte[] nameOf(Index index, Hit hit) {
    if (hit.document() != lastDocument) {
      lastDocument = hit.document();
      lastName = chosen ? nameOf(index, lastDocument) : hit.nameBytes();
    }
    return lastName;
  }

  public byte[] nameOf(Index index, long document) {
    return chosen ? Long.toString(document).getBytes(US_ASCII) : index.nameBytes(document);
  }
}
