package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.CompactOptions;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.part.lcp.PlcpPart;
import dev.suffolk.engine.internal.spi.RowLocator;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.succinct.PlcpArray;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The structures of an open compact index, and the two kinds of walk over them. */
public record CompactParts(
    Catalog catalog,
    Transform transform,
    Samples samples,
    RowLocator locator,
    TextWalks text,
    @Nullable PlcpArray plcp,
    List<PartReader> files) {

  static CompactParts read(StoredIndex stored, Catalog catalog, CompactOptions options) {
    Transform transform =
        options.kind() == CompactOptions.Kind.FM
            ? new FmTransform(stored.part(FmTransform.PART), catalog)
            : new PsiTransform(stored.part(PsiTransform.PART), catalog);
    Samples samples = Samples.even(stored, options, catalog.symbols());
    return of(stored, catalog, transform, samples, new SampleWalks(transform, samples, catalog));
  }

  /** Takes any other parts that the locator reads last. */
  public static CompactParts of(
      StoredIndex stored,
      Catalog catalog,
      Transform transform,
      Samples samples,
      RowLocator locator,
      PartReader... others) {
    List<PartReader> files =
        new ArrayList<>(
            List.of(
                transform.part(),
                samples.part(),
                samples.inversePart(),
                catalog.boundaries().part()));
    files.addAll(List.of(others));
    if (stored.has(PlcpPart.FILE)) {
      files.add(stored.part(PlcpPart.FILE));
    }
    return new CompactParts(
        catalog,
        transform,
        samples,
        locator,
        new TextWalks(transform, samples, catalog.symbols()),
        PlcpPart.open(stored, catalog),
        files);
  }

  long symbols() {
    return catalog.symbols();
  }

  long mappedBytes() {
    return files().stream().mapToLong(part -> part.header().fileBytes()).sum();
  }

  void verifyChecksums(Job job) {
    job.phase("checksums");
    job.verifyChecksums(files().toArray(PartReader[]::new));
  }
}
