// Written by .ci/RenewApi.java.
package dev.suffolk;

import java.nio.file.Path;

public final class CompactBuilder {
  CompactBuilder() {}
  public CompactBuilder options(CompactOptions options) { throw null; }
  public CompactBuilder with(OptionalPart... more) { throw null; }
  public CompactBuilder resources(Resources resources) { throw null; }
  public CompactBuilder force(boolean force) { throw null; }
  public Index build(Path target) { throw null; }
}
