package dev.suffolk.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.io.internal.input.Input;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** The standard streams of one invocation. */
public final class Console {
  private static final String ERASE_LINE = "\r\033[K";

  private final InputStream in;
  private final Results results;
  private final PrintStream err;
  private final boolean terminal;
  private boolean inTaken;
  private boolean showsStatus;

  /** Takes the three streams, and whether the last is a terminal. */
  public Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    this.in = in;
    this.results = new Results(out);
    this.err = new PrintStream(err, false, UTF_8);
    this.terminal = terminal;
  }

  /** Returns this process's streams. Java can't tell a terminal, so the launcher says it. */
  public static Console ofProcess() {
    return new Console(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Boolean.getBoolean("suffolk.terminal"));
  }

  /** Returns the input that an argument names, which is standard input for "-". */
  Input input(String argument) {
    if (!argument.equals("-")) {
      return Input.of(Arguments.path(argument));
    }
    if (inTaken) {
      throw new WrongCall("standard input (-) can be read only once");
    }
    inTaken = true;
    return Input.of("stdin", in);
  }

  Results results() {
    return results;
  }

  boolean isTerminal() {
    return terminal;
  }

  /** Prints a message. Control characters from a file must not reach a terminal, or split it. */
  void say(String message) {
    StringBuilder line = new StringBuilder("suffolk: ");
    for (int i = 0; i < message.length(); i++) {
      line.append(Character.isISOControl(message.charAt(i)) ? '?' : message.charAt(i));
    }
    print(line.append('\n').toString());
  }

  void warn(String message) {
    say("warning: " + message);
  }

  /** Shows a line on the terminal that the next output replaces. */
  void status(String line) {
    print(line);
    showsStatus = !line.isEmpty();
  }

  /** Prints to standard error as it is. */
  void print(String text) {
    err.print(showsStatus ? ERASE_LINE.concat(text) : text);
    err.flush();
    showsStatus = false;
  }
}
