package dev.suffolk.io.internal.input;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How documents are named.
 *
 * @param field the member of each JSON line that holds its name, or null for the line's number
 * @param byFile whether each name starts with the path of its file
 */
public record Naming(@Nullable String field, boolean byFile) implements Serializable {
  static final Naming DEFAULT = new Naming(null, false);

  /** Returns what stands in a name before the path below an input folder. */
  public String topOf(String folder) {
    return byFile ? asPrefix(folder) : "";
  }

  /** Returns a folder's path in the form that a path below it is joined to. */
  public static String asPrefix(String folder) {
    if (folder.equals(".") || folder.isEmpty()) {
      return "";
    }
    return folder.endsWith("/") ? folder : folder + "/";
  }

  public static byte[] joined(byte[] first, byte[] second) {
    return joined(first, second, second.length);
  }

  public static byte[] joined(byte[] first, byte[] second, int secondLength) {
    byte[] both = Arrays.copyOf(first, first.length + secondLength);
    System.arraycopy(second, 0, both, first.length, secondLength);
    return both;
  }
}
