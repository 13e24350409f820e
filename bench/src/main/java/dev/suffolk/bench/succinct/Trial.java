package dev.suffolk.bench.succinct;

import dev.suffolk.succinct.BitVectorKind;
import java.util.ArrayList;
import java.util.List;

/**
 * One point of the experiments, named as {@code structure/operation/library/kind}.
 *
 * @param structure plcp, huffman or balanced
 * @param operation rank or select
 * @param library suffolk, batched (Suffolk's bulk calls), sux4j or sdsl
 * @param kind plain, rrr, sd, or hybrid with its blocks a superblock unless they are 16
 */
record Trial(String structure, String operation, String library, String kind) {
  static final List<String> STRUCTURES = List.of("plcp", "huffman", "balanced");

  static Trial parse(String name) {
    String[] fields = name.split("/", -1);
    return new Trial(fields[0], fields[1], fields[2], fields[3]);
  }

  /** Returns all trials, with those that are compared next to each other. */
  static List<Trial> all() {
    List<Trial> trials = new ArrayList<>();
    for (String structure : STRUCTURES) {
      for (String operation : List.of("select", "rank")) {
        for (String kind : List.of("plain", "hybrid", "rrr", "sd")) {
          if (structure.equals("plcp") && kind.equals("plain")) {
            trials.add(new Trial(structure, operation, "sux4j", kind));
          }
          for (String library : List.of("suffolk", "sdsl", "batched")) {
            trials.add(new Trial(structure, operation, library, kind));
          }
        }
        for (String kind : List.of("hybrid8", "hybrid32", "hybrid64")) {
          trials.add(new Trial(structure, operation, "suffolk", kind));
        }
      }
    }
    return trials;
  }

  String name() {
    return String.join("/", structure, operation, library, kind);
  }

  boolean isJava() {
    return !library.equals("sdsl");
  }

  String queryFile() {
    return (structure.equals("plcp") ? "plcp." : "bwt.") + operation;
  }

  BitVectorKind bitVectorKind() {
    return switch (kind) {
      case "plain" -> BitVectorKind.plain();
      case "hybrid" -> BitVectorKind.hybrid();
      case "rrr" -> BitVectorKind.rrr();
      case "sd" -> BitVectorKind.eliasFano();
      default -> new BitVectorKind.Hybrid(Integer.parseInt(kind.replace("hybrid", "")), 128);
    };
  }
}
