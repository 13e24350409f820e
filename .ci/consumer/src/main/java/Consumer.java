import dev.suffolk.Index;
import java.nio.file.Path;

/** Indexes its first argument in its second, and counts a pattern's hits. */
final class Consumer {
  public static void main(String[] args) {
    try (Index index = Index.builder().add(Path.of(args[0])).build(Path.of(args[1]))) {
      System.out.println(index.locate("GATTACA").count());
    }
  }
}
