package dev.suffolk.cli.internal.console;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffolk.io.internal.input.text.Utf8;
import dev.suffolk.options.internal.WrongCall;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * Keeps the bytes of arguments, which the JVM decodes by the locale and may lose.
 *
 * <p>An argument is held as {@link Utf8#text} gives it.
 */
public final class Arguments {

  private Arguments() {}

  /** Returns the arguments as the process got them, where the system shows that. */
  public static String[] restore(String[] args) {
    if (isAscii(String.join("", args))) {
      return args;
    }
    String[] words;
    try {
      byte[] commandLine = Files.readAllBytes(Path.of("/proc/self/cmdline"));
      words = new String(commandLine, ISO_8859_1).split("\0", -1);
    } catch (IOException e) {
      return args;
    }
    int first = words.length - 1 - args.length;
    String[] restored = args.clone();
    for (int i = 0; i < args.length; i++) {
      // They differ if the JVM took its arguments from a file.
      if (first < 0 || !asciiPart(words[first + i]).equals(asciiPart(args[i]))) {
        return args;
      }
      restored[i] = Utf8.text(words[first + i].getBytes(ISO_8859_1));
    }
    return restored;
  }

  public static Path path(String argument) {
    if (argument.isEmpty()) {
      throw new WrongCall("a path is empty");
    }
    try {
      return Path.of(argument);
    } catch (InvalidPathException e) {
      // The locale can't spell it, but a URI can.
      StringBuilder uri = new StringBuilder("file://");
      if (!argument.startsWith("/")) {
        uri.append(Path.of("").toUri().getRawPath());
      }
      for (byte next : Utf8.bytes(argument)) {
        uri.append(next == '/' ? "/" : "%" + HexFormat.of().toHexDigits(next));
      }
      return Path.of(URI.create(uri.toString()));
    }
  }

  private static boolean isAscii(String text) {
    return asciiPart(text).length() == text.length();
  }

  private static String asciiPart(String text) {
    StringBuilder ascii = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < 0x80) {
        ascii.append(text.charAt(i));
      }
    }
    return ascii.toString();
  }
}
