package dev.suffolk.options.internal;

import dev.suffolk.IndexBuilder;
import dev.suffolk.OptionalPart;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.memory.Width;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a build stores, and whether it may replace an index. */
public final class BuildOptions {
  @Option(names = "--force", description = "Replace an index that is there.")
  boolean force;

  @Option(
      names = "--with",
      split = ",",
      paramLabel = "PART",
      converter = Parts.class,
      completionCandidates = Parts.class,
      description = "Also store these: ${COMPLETION-CANDIDATES}.")
  List<OptionalPart> parts = new ArrayList<>();

  @Option(names = "--no-da", description = "Don't store the document array.")
  boolean noDocumentArray;

  @Option(
      names = "--da",
      paramLabel = "METHOD",
      converter = Methods.class,
      completionCandidates = Methods.class,
      description = "How to build the document array: ${COMPLETION-CANDIDATES}. Default: lookup.")
  @Nullable DocumentArrayMethod method;

  @Option(
      names = "--width",
      paramLabel = "BITS",
      description = "Of the suffix array's entries: auto, 32, 64. Default: auto.")
  String width = "auto";

  @Option(
      names = "--shard-size",
      paramLabel = "SYMBOLS",
      converter = Converters.Size.class,
      description =
          "Make a folder of shards of about this size, such as 500m, that answers as one.")
  @Nullable Long shardSize;

  @Option(names = "--compact", description = "Make a compact index, shaped by the next options.")
  boolean compact;

  @Mixin CompactForm form;

  /** The values of --with. */
  public static final class Parts extends Choices<OptionalPart> {
    Parts() {
      super(OptionalPart.class);
    }
  }

  /** The values of --da. */
  public static final class Methods extends Choices<DocumentArrayMethod> {
    Methods() {
      super(DocumentArrayMethod.class);
    }
  }

  /** Checks these options, and sets them in a builder. */
  public void applyTo(IndexBuilder builder) {
    builder
        .with(parts.toArray(new OptionalPart[0]))
        .storeDocumentArray(!noDocumentArray)
        .force(force);
    if (method != null) {
      if (noDocumentArray) {
        throw new WrongCall("--da and --no-da exclude each other");
      }
      builder.documentArrayMethod(method);
    }
    if (form.isCompact(compact)) {
      if (method != null) {
        throw new WrongCall("a compact index has no document array; leave out --da");
      }
      builder.compact(form.options());
    }
    if (shardSize != null) {
      builder.shardSize(shardSize);
    }
    switch (width) {
      case "auto" -> {}
      case "32" -> builder.width(Width.BITS_32);
      case "64" -> builder.width(Width.BITS_64);
      default -> throw new WrongCall("--width must be auto, 32 or 64");
    }
  }
}
