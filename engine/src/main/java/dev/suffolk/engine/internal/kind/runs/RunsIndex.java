package dev.suffolk.engine.internal.kind.runs;

import dev.suffolk.CompactOptions;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kind.compact.CompactIndex;
import dev.suffolk.engine.internal.kind.compact.CompactParts;
import dev.suffolk.engine.internal.kind.compact.SampleWalks;
import dev.suffolk.engine.internal.kind.compact.Samples;
import dev.suffolk.engine.internal.kind.compact.Settings;
import dev.suffolk.engine.internal.spi.RowLocator;
import dev.suffolk.io.internal.store.StoredIndex;
import java.util.LinkedHashMap;
import java.util.Map;

/** A compact index on a {@link RunsTransform}, whose hits follow one another by {@link Phi}. */
final class RunsIndex extends CompactIndex {
  private final PhiVerifier phiVerifier;

  private RunsIndex(StoredIndex stored, CompactParts parts, PhiVerifier verifier) {
    super(stored, parts);
    this.phiVerifier = verifier;
  }

  static RunsIndex open(StoredIndex stored, Catalog catalog) {
    CompactOptions options = Settings.read(stored);
    RunsTransform transform = new RunsTransform(stored.part(RunsTransform.PART), catalog);
    Samples samples =
        Samples.uneven(stored, RunsKind.inverseDistance(options.sample()), catalog.symbols());
    Phi phi = new Phi(stored.part(Phi.PART), catalog.symbols());
    SampleWalks walks = new SampleWalks(transform, samples, catalog);
    RowLocator locator = new PhiWalks(transform, samples, walks, phi, options.sample());
    return new RunsIndex(
        stored,
        CompactParts.of(stored, catalog, transform, samples, locator, phi.part()),
        new PhiVerifier(phi, transform, walks));
  }

  @Override
  public void verify(Job job) {
    verify(job, phiVerifier);
  }

  @Override
  public Map<String, Integer> widths() {
    Map<String, Integer> widths = new LinkedHashMap<>(super.widths());
    widths.put(Phi.PART, phiVerifier.phi().width());
    return widths;
  }
}
