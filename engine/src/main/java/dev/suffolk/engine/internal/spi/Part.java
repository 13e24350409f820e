package dev.suffolk.engine.internal.spi;

import dev.suffolk.engine.internal.job.Job;
import java.util.List;

/** Optional files of an index that holds all positions. Each part also has a way to open them. */
public interface Part extends Component {
  /** Returns the word that {@code --with} has for it. */
  String name();

  /** Returns the names of its files. */
  List<String> files();

  /** Proves the stored files right. Their checksums have passed, and the rows are proven. */
  void verify(OpenIndex index, SortedRows rows, Job job);
}
