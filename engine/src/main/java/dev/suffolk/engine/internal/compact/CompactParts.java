package dev.suffolk.engine.internal.compact;

import dev.suffolk.CompactOptions;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.succinct.PlcpArray;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The structures of an open compact index, and the two kinds of walk over them. */
record CompactParts(
    Catalog catalog,
    Transform transform,
    Samples samples,
    SampleWalks locator,
    TextWalks text,
    @Nullable StoredPlcp plcp) {
  static final String PLCP = "plcp";

  /** The LCP array in text order, and the part that holds it. */
  record StoredPlcp(PlcpArray lengths, PartReader part) {}

  static CompactParts read(StoredIndex stored, Catalog catalog, CompactOptions options) {
    Transform transform =
        options.kind() == CompactOptions.Kind.FM
            ? new FmTransform(stored.part(FmTransform.PART), catalog)
            : new PsiTransform(stored.part(PsiTransform.PART), catalog);
    Samples samples = new Samples(stored, options, catalog.symbols());
    return new CompactParts(
        catalog,
        transform,
        samples,
        new SampleWalks(transform, samples, catalog),
        new TextWalks(transform, samples, catalog.symbols()),
        stored.has(PLCP) ? readPlcp(stored.part(PLCP), catalog) : null);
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

  private List<PartReader> files() {
    List<PartReader> files =
        new ArrayList<>(
            List.of(
                transform.part(),
                samples.part(),
                samples.inversePart(),
                catalog.boundaries().part()));
    if (plcp != null) {
      files.add(plcp.part());
    }
    return files;
  }

  private static StoredPlcp readPlcp(PartReader part, Catalog catalog) {
    PlcpArray lengths = Structures.readPlcpArray(part);
    if (lengths.length() != catalog.symbols()) {
      throw part.corrupt("it doesn't suit the collection");
    }
    return new StoredPlcp(lengths, part);
  }
}
