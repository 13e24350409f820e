package dev.suffolk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.engine.internal.sparse.HardTexts;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.internal.NativeMemory;
import dev.suffolk.tree.Locus;
import dev.suffolk.tree.Node;
import dev.suffolk.tree.SuffixTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The tree against the sorted list of its suffixes, with one character for each byte. */
class SuffixTreeTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void fullAndSparseTreesAreTheTriesOfTheirSuffixes(HardTexts kind) {
    Random random = new Random(kind.ordinal());
    for (int round = 0; round < 6; round++) {
      byte[] source =
          kind.make(1 + random.nextInt(round < 3 ? 400 : 20), random.nextInt(2), random);
      byte[] prefix = Arrays.copyOf(source, random.nextInt(source.length));
      List<byte[]> documents =
          List.of(source, prefix, new byte[0], source).subList(0, 1 + random.nextInt(4));
      IndexBuilder builder = Indexes.of(documents).force(true);
      try (Index index =
              switch (round % 3) {
                case 0 -> builder.build(target());
                case 1 -> builder.with(OptionalPart.LCP).build(target());
                default ->
                    builder.buildSparse(target(), SparseOptions.every(1 + random.nextInt(9)));
              };
          SuffixTree tree = index.suffixTree()) {
        List<String> suffixes = suffixes(index, documents, tree);
        List<Node> postOrder = new ArrayList<>();
        check(tree.root(), "", suffixes, postOrder);
        assertThat(tree.bottomUp().toList()).isEqualTo(postOrder);
        assertThat(tree.root().parent()).isEmpty();
        for (int walk = 0; walk < 20; walk++) {
          checkTrie(tree, suffixes, random);
        }
      }
    }
  }

  @Test
  void theRootIsThereWithOneLeafOrNone() {
    try (Index index = Indexes.of("abc").buildSparse(target(), SparseOptions.motif("b"));
        SuffixTree tree = index.suffixTree()) {
      assertThat(tree.bottomUp()).containsExactly(tree.leaf(0), tree.root());
      assertThat(tree.root().isLeaf()).isFalse();
      assertThat(tree.leaf(0).edgeLabel(1)).containsExactly('b');
    }
    try (Index index =
            Indexes.of("abc").buildSparse(folder.resolve("none"), SparseOptions.motif("x"));
        SuffixTree tree = index.suffixTree()) {
      assertThat(tree.bottomUp()).containsExactly(tree.root());
      assertThat(tree.root().children()).isEmpty();
      assertThat(tree.locus("a")).isEmpty();
      assertThat(tree.locus("").orElseThrow().nextSymbols()).isEmpty();
      assertThatThrownBy(() -> tree.leaf(0)).isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void printsAsGraphviz() {
    try (Index index = Indexes.of("a\"a").build(target());
        SuffixTree tree = index.suffixTree()) {
      assertThat(tree.toGraphviz())
          .isEqualTo(
              """
              digraph suffix_tree {
                ordering=out;
                node [shape=point];
                n0 [shape=box, label="4"];
                n1 [shape=box, label="3"];
                n2 [shape=box, label="1"];
                n3 [shape=box, label="2"];
                n4 [shape=box, label="0"];
                n5;
                n5 -> n3 [label="$"];
                n5 -> n4 [label="\\\\x22a$"];
                n6;
                n6 -> n0 [label="#"];
                n6 -> n1 [label="$"];
                n6 -> n2 [label="\\\\x22a$"];
                n6 -> n5 [label="a"];
              }
              """);
    }
  }

  @Test
  void aDeepTreeNeedsNoStackAndIsNotDrawn() {
    int length = 50_000;
    try (Index index = Indexes.of("a".repeat(length)).ignoreCase().build(target());
        SuffixTree tree = index.suffixTree()) {
      assertThat(tree.bottomUp().filter(node -> !node.isLeaf()).count()).isEqualTo(length);
      assertThat(tree.locus("aAa").orElseThrow().step((byte) 'a').orElseThrow().depth())
          .isEqualTo(4);
      assertThatThrownBy(tree::toGraphviz).isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void closingTheTreeOrItsIndexEndsEveryStep() {
    long before = NativeMemory.current();
    Index index = Indexes.of("banana".repeat(9)).build(target());
    SuffixTree first = index.suffixTree();
    SuffixTree second = index.suffixTree();
    Node leaf = first.leaf(9);
    first.close();
    assertThatThrownBy(leaf::parent).isInstanceOf(IllegalStateException.class);
    assertThat(second.locus("nab")).isPresent();
    index.close();
    assertThatThrownBy(() -> second.locus("nab")).isInstanceOf(IllegalStateException.class);
    second.close();
    assertThat(NativeMemory.current()).isEqualTo(before);
  }

  private Path target() {
    return folder.resolve("x");
  }

  private static List<String> suffixes(Index index, List<byte[]> documents, SuffixTree tree) {
    long[] sa = Indexes.array(index, IndexArray.SA);
    long[] da = Indexes.array(index, IndexArray.DA);
    List<String> suffixes = new ArrayList<>();
    for (int row = 0; row < sa.length; row++) {
      long start = documents.stream().limit(da[row]).mapToLong(bytes -> bytes.length + 1).sum();
      Node leaf = tree.leaf(row);
      assertThat(List.of(leaf.position(), leaf.document(), leaf.offset()))
          .containsExactly(sa[row], da[row], sa[row] - start);
      String document = da[row] == documents.size() ? "" : chars(documents.get((int) da[row]));
      suffixes.add(document.substring((int) (sa[row] - start)));
    }
    return suffixes;
  }

  private static void check(Node node, String path, List<String> suffixes, List<Node> postOrder) {
    assertThat(node.depth()).isEqualTo(path.length());
    List<Node> children = node.children().toList();
    if (node.isLeaf()) {
      assertThat(path).isEqualTo(suffixes.get((int) node.firstRow()));
      assertThat(children).isEmpty();
    } else {
      assertRows(node, path, suffixes);
      assertThat(children.size()).isGreaterThan(path.isEmpty() ? 0 : 1);
    }
    long row = node.firstRow();
    for (Node child : children) {
      byte[] label = child.edgeLabel();
      assertThat(child.firstRow()).isEqualTo(row);
      assertThat(child.parent()).contains(node);
      assertThat(
              label.length == 0 ? child.isLeaf() : node.child(label[0]).equals(Optional.of(child)))
          .isTrue();
      check(child, path + chars(label), suffixes, postOrder);
      row = child.endRow();
    }
    assertThat(node.endRow()).isEqualTo(node.isLeaf() ? row + 1 : row);
    postOrder.add(node);
  }

  /** Steps down at random, and tries a byte that may lead nowhere at each step. */
  private static void checkTrie(SuffixTree tree, List<String> suffixes, Random random) {
    Locus locus = tree.locus("").orElseThrow();
    String path = "";
    for (int steps = 0; steps < 40; steps++) {
      byte[] next = locus.nextSymbols();
      assertThat(chars(next).chars().toArray()).isEqualTo(following(path, suffixes));
      byte any = (byte) (random.nextInt(4) + random.nextInt(2) * 'a');
      Optional<Locus> tried = tree.locus((path + (char) any).getBytes(ISO_8859_1));
      assertThat(locus.step(any)).isEqualTo(tried);
      assertThat(tried.isPresent()).isEqualTo(chars(next).indexOf(any) >= 0);
      if (next.length == 0) {
        return;
      }
      byte chosen = next[random.nextInt(next.length)];
      path += (char) (chosen & 0xFF);
      locus = locus.step(chosen).orElseThrow();
      assertThat(locus.depth()).isEqualTo(path.length());
      assertRows(locus.node(), path, suffixes);
    }
  }

  private static int[] following(String path, List<String> suffixes) {
    return suffixes.stream()
        .filter(suffix -> suffix.length() > path.length() && suffix.startsWith(path))
        .mapToInt(suffix -> suffix.charAt(path.length()))
        .distinct()
        .toArray();
  }

  private static void assertRows(Node node, String path, List<String> suffixes) {
    assertThat(IntStream.range((int) node.firstRow(), (int) node.endRow()).toArray())
        .isEqualTo(
            IntStream.range(0, suffixes.size())
                .filter(row -> suffixes.get(row).startsWith(path))
                .toArray());
  }

  private static String chars(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }
}
