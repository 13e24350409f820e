package dev.suffolk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/** Inexact hits and maximal matches, straight from their definitions. Text is in Latin-1. */
public final class SearchModel {
  private static final String CODES = "RYSWKMBDHVN";
  private static final String[] BASES = {
    "AG", "CT", "CG", "AT", "GT", "AC", "CGT", "AGT", "ACT", "ACG", "ACGT"
  };

  private record Place(int start, int end, boolean reverse, int errors) {}

  private final List<String> documents;

  public SearchModel(List<String> documents) {
    this.documents = documents;
  }

  public static String describe(Hit hit) {
    return hit + " " + hit.errors();
  }

  public static String reverseComplement(String text) {
    StringBuilder other = new StringBuilder();
    for (char letter : text.toCharArray()) {
      int place = "ATUCGRYKMBVDHatucgrykmbvdh".indexOf(letter);
      other.append(place < 0 ? letter : "TAAGCYRMKVBHDtaagcyrmkvbhd".charAt(place));
    }
    return other.reverse().toString();
  }

  public static boolean matches(char pattern, char text, LocateOptions options) {
    if (pattern == text || !(options.iupac() || options.bothStrands())) {
      return pattern == text;
    }
    if (asT(pattern) == asT(text)) {
      return true;
    }
    int shift = pattern >= 'a' && pattern <= 'z' ? 'a' - 'A' : 0;
    int code = options.iupac() ? CODES.indexOf(pattern - shift) : -1;
    return code >= 0 && BASES[code].indexOf(asT(text) - shift) >= 0;
  }

  /** Returns hits as {@link #describe} does, for documents named d0, d1 and so on. */
  public List<String> hits(String pattern, LocateOptions options) {
    List<String> hits = new ArrayList<>();
    for (int i = 0; i < documents.size(); i++) {
      List<Place> places = places(pattern, documents.get(i), false, options);
      if (options.bothStrands()) {
        places.addAll(places(reverseComplement(pattern), documents.get(i), true, options));
      }
      places.sort(Comparator.comparingInt(Place::start).thenComparingInt(Place::end));
      for (Place place : places) {
        String strand = place.reverse ? "(-) " : " ";
        hits.add("d" + i + ":" + place.start + "-" + place.end + strand + place.errors);
      }
    }
    return hits;
  }

  /** Returns matches as {@link Match#toString} does. */
  public List<String> maximalMatches(int number, String query, MatchOptions options) {
    UnaryOperator<String> spelling =
        text -> options.bothStrands() ? text.replace('U', 'T').replace('u', 't') : text;
    List<String> texts = documents.stream().map(spelling).toList();
    ToLongFunction<String> count =
        piece ->
            occurrences(spelling.apply(piece), texts)
                + (options.bothStrands() ? occurrences(reverseComplement(piece), texts) : 0);
    List<String> matches = new ArrayList<>();
    for (int start = 0, end = 0; start < query.length(); start++) {
      int before = Math.max(end, start);
      end = before;
      while (end < query.length() && count.applyAsLong(query.substring(start, end + 1)) > 0) {
        end++;
      }
      if (end > before && end - start >= options.minLength()) {
        long occurrences = count.applyAsLong(query.substring(start, end));
        matches.add(number + ":" + start + "-" + end + " x" + occurrences);
      }
    }
    return matches;
  }

  private static long occurrences(String piece, List<String> texts) {
    long count = 0;
    for (String text : texts) {
      for (int at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at + 1)) {
        count++;
      }
    }
    return count;
  }

  private static List<Place> places(
      String pattern, String text, boolean reverse, LocateOptions options) {
    if (options.edits() > 0) {
      return placesWithEdits(pattern, text, reverse, options);
    }
    List<Place> places = new ArrayList<>();
    for (int start = 0; start + pattern.length() <= text.length(); start++) {
      int errors = 0;
      for (int i = 0; i < pattern.length() && errors <= options.mismatches(); i++) {
        errors += matches(pattern.charAt(i), text.charAt(start + i), options) ? 0 : 1;
      }
      if (errors <= options.mismatches()) {
        places.add(new Place(start, start + pattern.length(), reverse, errors));
      }
    }
    return places;
  }

  /** A cell of the table is a distance in its high half, and the piece's length in its low. */
  private static List<Place> placesWithEdits(
      String pattern, String text, boolean reverse, LocateOptions options) {
    long edit = 1L << Integer.SIZE;
    long[] row = new long[text.length() + 1];
    for (int i = 0; i < pattern.length(); i++) {
      long[] next = new long[row.length];
      next[0] = row[0] + edit;
      for (int end = 1; end < row.length; end++) {
        boolean equal = matches(pattern.charAt(i), text.charAt(end - 1), options);
        long gap = Math.min(row[end], next[end - 1] + 1) + edit;
        next[end] = Math.min(gap, row[end - 1] + 1 + (equal ? 0 : edit));
      }
      row = next;
    }
    List<Place> places = new ArrayList<>();
    for (int first = 0, last; first < row.length; first = last + 1) {
      long distance = row[first] / edit;
      last = first;
      while (last + 1 < row.length && row[last + 1] / edit == distance) {
        last++;
      }
      if (distance <= options.edits()
          && (first == 0 || row[first - 1] / edit > distance)
          && (last + 1 == row.length || row[last + 1] / edit > distance)) {
        places.add(new Place(last - (int) row[last], last, reverse, (int) distance));
      }
    }
    return places;
  }

  private static char asT(char letter) {
    return letter == 'U' || letter == 'u' ? (char) (letter - 1) : letter;
  }
}
