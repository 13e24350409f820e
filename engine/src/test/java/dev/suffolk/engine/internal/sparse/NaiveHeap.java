package dev.suffolk.engine.internal.sparse;

import dev.suffolk.engine.internal.sparse.heap.PositionHeap;
import dev.suffolk.memory.IntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The position heap of one document, straight from its definition. */
final class NaiveHeap {
  private final long position;
  private final Map<Integer, NaiveHeap> children = new TreeMap<>();

  private NaiveHeap(long position) {
    this.position = position;
  }

  /** Returns the positions, ends and labels, in preorder. */
  static List<List<Long>> arrays(byte[] text, long[] rising) {
    NaiveHeap root = new NaiveHeap(rising[rising.length - 1]);
    for (int i = rising.length - 2; i >= 0; i--) {
      NaiveHeap node = root;
      int next = (int) rising[i];
      while (node.children.containsKey(text[next] & 0xFF)) {
        node = node.children.get(text[next++] & 0xFF);
      }
      node.children.put(text[next] & 0xFF, new NaiveHeap(rising[i]));
    }
    List<List<Long>> arrays = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    root.addTo(arrays, 0);
    return arrays;
  }

  static List<List<Long>> arrays(PositionHeap heap) {
    return Stream.of(heap.positions(), heap.ends(), heap.labels())
        .map(IntArray::toArray)
        .map(values -> Arrays.stream(values).boxed().toList())
        .toList();
  }

  private void addTo(List<List<Long>> arrays, long label) {
    int number = arrays.get(0).size();
    arrays.get(0).add(position);
    arrays.get(1).add(0L);
    arrays.get(2).add(label);
    children.forEach((next, child) -> child.addTo(arrays, next));
    arrays.get(1).set(number, (long) arrays.get(0).size());
  }
}
