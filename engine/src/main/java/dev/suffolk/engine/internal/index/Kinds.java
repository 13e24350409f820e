package dev.suffolk.engine.internal.index;

import dev.suffolk.CompactOptions;
import dev.suffolk.OptionalPart;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.collection.Sources;
import dev.suffolk.engine.internal.kind.compact.CompactKind;
import dev.suffolk.engine.internal.kind.compact.Settings;
import dev.suffolk.engine.internal.kind.full.FullKind;
import dev.suffolk.engine.internal.kind.runs.RunsKind;
import dev.suffolk.engine.internal.kind.sparse.SparseBuild;
import dev.suffolk.engine.internal.kind.sparse.SparseKind;
import dev.suffolk.engine.internal.part.bwt.BwtPart;
import dev.suffolk.engine.internal.part.lcp.LcpPart;
import dev.suffolk.engine.internal.part.ranking.RankingPart;
import dev.suffolk.engine.internal.part.words.WordsPart;
import dev.suffolk.engine.internal.sparse.select.SparsePlan;
import dev.suffolk.engine.internal.spi.Kind;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.engine.internal.spi.Part;
import dev.suffolk.engine.internal.spi.RowKind;
import dev.suffolk.error.IndexTooNewException;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.store.StoredIndex;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The kinds of index and the optional parts that this release knows. */
public final class Kinds {
  private static final List<Kind> SPARSE = List.of(new SparseKind(false), new SparseKind(true));
  private static final List<Part> PARTS =
      List.of(new LcpPart(), new BwtPart(), new RankingPart(), new WordsPart());

  private Kinds() {}

  /** Opens an index that isn't a shard set. */
  public static OpenIndex open(StoredIndex stored) {
    Kind kind = of(stored);
    Catalog catalog = Catalog.read(stored);
    return new OpenIndex(stored, catalog, kind.open(stored, catalog));
  }

  /** Returns the kind that some options stand for. Without options it is the full one. */
  public static RowKind rowKind(@Nullable CompactOptions compact, boolean storeDocumentArray) {
    if (compact == null) {
      return new FullKind(storeDocumentArray);
    }
    return compact.kind() == CompactOptions.Kind.RUNS
        ? new RunsKind(compact)
        : new CompactKind(compact);
  }

  /** Builds one of the kinds that hold only some positions, and so aren't made from sorted rows. */
  public static void buildSparse(
      Sources sources,
      InputOptions options,
      SparsePlan plan,
      Path output,
      boolean replace,
      Resources resources) {
    SparseBuild.run(sources, options, plan, output, replace, resources);
  }

  /** Returns the parts that a kind stores for some of the public constants, which name them. */
  public static List<Part> parts(RowKind kind, Set<OptionalPart> options) {
    return PARTS.stream()
        .filter(
            part -> options.contains(OptionalPart.valueOf(part.name().toUpperCase(Locale.ROOT))))
        .flatMap(part -> kind.formOf(part).stream())
        .toList();
  }

  /** Returns the optional parts that a stored index has. */
  public static Set<OptionalPart> optionalPartsOf(StoredIndex stored) {
    Set<OptionalPart> held = EnumSet.noneOf(OptionalPart.class);
    for (Part part : partsOf(stored)) {
      if (part.files().stream().anyMatch(stored::has)) {
        held.add(OptionalPart.valueOf(part.name().toUpperCase(Locale.ROOT)));
      }
    }
    return held;
  }

  /** Returns the options of a stored index, if it is compact. */
  public static @Nullable CompactOptions compactOptionsOf(StoredIndex stored) {
    return of(stored) instanceof CompactKind ? Settings.read(stored) : null;
  }

  /** Returns the parts that a stored index may have. */
  static List<Part> partsOf(StoredIndex stored) {
    return of(stored) instanceof RowKind kind
        ? parts(kind, EnumSet.allOf(OptionalPart.class))
        : List.of();
  }

  private static Kind of(StoredIndex stored) {
    List<Kind> kinds = new ArrayList<>(SPARSE);
    kinds.add(rowKind(null, true));
    for (CompactOptions.Kind compact : CompactOptions.Kind.values()) {
      kinds.add(rowKind(CompactOptions.defaults().withKind(compact), false));
    }
    for (Kind kind : kinds) {
      if (kind.name().equals(stored.kind())) {
        return kind;
      }
    }
    throw new IndexTooNewException(
        "%s is a '%s' index, which this Suffolk doesn't know; upgrade Suffolk"
            .formatted(stored.folder(), stored.kind()));
  }
}
