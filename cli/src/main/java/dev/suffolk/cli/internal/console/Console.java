package dev.suffolk.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.io.internal.input.Input;
import dev.suffolk.options.internal.WrongCall;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The standard streams of one invocation. */
public final class Console {
  private static final String ERASE_LINE = "\r\033[K";

  private final InputStream in;
  private final Results results;
  private final Consumer<String> err;
  private final @Nullable Consumer<String> warnings;
  private final boolean terminal;
  private boolean inTaken;
  private boolean showsStatus;

  /** Takes the three streams, and whether the last is a terminal. */
  public Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    this(in, new Results(out, 64 << 10), new Printer(err), null, terminal);
  }

  private Console(
      InputStream in,
      Results results,
      Consumer<String> err,
      @Nullable Consumer<String> warnings,
      boolean terminal) {
    this.in = in;
    this.results = results;
    this.err = err;
    this.warnings = warnings;
    this.terminal = terminal;
  }

  /** Not a lambda, since linking one would slow the start of every command. */
  private static final class Printer implements Consumer<String> {
    private final PrintStream err;

    Printer(OutputStream err) {
      this.err = new PrintStream(err, false, UTF_8);
    }

    @Override
    public void accept(String text) {
      err.print(text);
      err.flush();
    }
  }

  /** Returns the streams of a request to the server, which are cheap to make and show no notes. */
  public static Console ofRequest(OutputStream out, Consumer<String> warnings) {
    return new Console(
        InputStream.nullInputStream(), new Results(out, 512), note -> {}, warnings, false);
  }

  /** Returns this process's streams. Java can't tell a terminal, so the launcher says it. */
  public static Console ofProcess() {
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    String shown = System.getProperty("suffolk.terminalOutput");
    boolean toTerminal = shown == null ? linksToTerminal() : Boolean.parseBoolean(shown);
    return new Console(
        new FileInputStream(FileDescriptor.in),
        toTerminal ? new TerminalText(out) : out,
        new FileOutputStream(FileDescriptor.err),
        Boolean.getBoolean("suffolk.terminal"));
  }

  /** For the jar, which may run without the launcher. */
  private static boolean linksToTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/1")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      return false;
    }
  }

  /** Returns the input that an argument names, which is standard input for "-". */
  public Input input(String argument) {
    if (!argument.equals("-")) {
      return Input.of(Arguments.path(argument));
    }
    if (inTaken) {
      throw new WrongCall("standard input (-) can be read only once");
    }
    inTaken = true;
    return Input.of("stdin", in);
  }

  public Results results() {
    return results;
  }

  boolean isTerminal() {
    return terminal;
  }

  /** Prints a message. Control characters from a file must not reach a terminal, or split it. */
  public void say(String message) {
    StringBuilder line = new StringBuilder("suffolk: ");
    for (int i = 0; i < message.length(); i++) {
      line.append(Character.isISOControl(message.charAt(i)) ? '?' : message.charAt(i));
    }
    print(line.append('\n').toString());
  }

  public void warn(String message) {
    if (warnings == null) {
      say("warning: " + message);
    } else {
      warnings.accept(message);
    }
  }

  /** Shows a line on the terminal that the next output replaces. */
  public void status(String line) {
    print(line);
    showsStatus = !line.isEmpty();
  }

  /** Does the same between lines of results, which may be going to the same terminal. */
  void statusAmongResults(String line) {
    results.flush();
    status(line);
    results.beforeNextSend(() -> status(""));
  }

  /** Prints to standard error as it is. */
  public void print(String text) {
    err.accept(showsStatus ? ERASE_LINE.concat(text) : text);
    showsStatus = false;
  }
}
