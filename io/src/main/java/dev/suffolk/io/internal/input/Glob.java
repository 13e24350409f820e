package dev.suffolk.io.internal.input;

import dev.suffolk.error.BadInputException;
import java.io.Serializable;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * A glob as in .gitignore, with a shell's braces. Without a slash it matches a name at any depth,
 * and with one a path from the top. A slash at its end asks for a folder.
 *
 * <p>The JDK's globs take only paths of a local file system, which a cluster's are not.
 */
public final class Glob implements Serializable {
  private static final long serialVersionUID = 1;

  private final String text;
  private final Pattern whole;
  private final Pattern orBelow;

  Glob(String text) {
    this.text = text;
    boolean folder = text.endsWith("/");
    String path = folder ? text.substring(0, text.length() - 1) : text;
    String anyFolder = path.contains("/") ? "" : "(?:.*/)?";
    try {
      String regex = toRegex(path.replaceFirst("^\\.?/", ""));
      whole = Pattern.compile(regex + (folder ? "/" : ""), Pattern.DOTALL);
      orBelow = Pattern.compile(anyFolder + regex + (folder ? "/.*" : "(?:/.*)?"), Pattern.DOTALL);
    } catch (PatternSyntaxException e) {
      throw new BadInputException(
          "'" + text + "' isn't a glob: check its brackets and braces, or put \\ before them", e);
    }
    if (path.isEmpty()) {
      throw new BadInputException("a glob is empty; give one such as '*.fa'");
    }
  }

  boolean matchesWhole(String path) {
    return whole.matcher(path).matches();
  }

  /** Tells whether it matches a path, or a folder on the way to it. */
  boolean matchesOrHolds(String path) {
    return orBelow.matcher(path).matches();
  }

  @Override
  public String toString() {
    return text;
  }

  private static String toRegex(String glob) {
    StringBuilder regex = new StringBuilder();
    int braces = 0;
    int i = 0;
    while (i < glob.length()) {
      int end = endOfToken(glob, i);
      String token = glob.substring(i, end);
      braces += token.equals("{") ? 1 : token.equals("}") ? -1 : 0;
      regex.append(
          switch (token) {
            case "**/" -> "(?:.*/)?";
            case "**" -> ".*";
            case "*" -> "[^/]*";
            case "?" -> "[^/]";
            case "{" -> "(?:";
            case "}" -> ")";
            case "," -> braces > 0 ? "|" : ",";
            default -> token.startsWith("[") ? toClass(token) : literal(token);
          });
      i = end;
    }
    return regex.toString();
  }

  private static int endOfToken(String glob, int start) {
    if (glob.startsWith("**", start)) {
      return start + (glob.startsWith("**/", start) ? 3 : 2);
    }
    if (glob.charAt(start) == '[') {
      int close = glob.indexOf(']', start + 2);
      return close < 0 ? glob.length() : close + 1;
    }
    boolean escaped = glob.charAt(start) == '\\' && start + 1 < glob.length();
    return glob.offsetByCodePoints(start, escaped ? 2 : 1);
  }

  private static String toClass(String token) {
    return "[" + token.substring(1).replaceAll("[\\[&\\\\]", "\\\\$0").replaceFirst("^!", "^/");
  }

  private static String literal(String token) {
    return Pattern.quote(
        token.length() > 1 && token.charAt(0) == '\\' ? token.substring(1) : token);
  }
}
