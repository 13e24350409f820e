package dev.suffolk.cli.internal;

import dev.suffolk.cli.internal.command.Subcommand;
import dev.suffolk.cli.internal.console.Arguments;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.Results;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.memory.internal.Pages;
import dev.suffolk.options.internal.SingleValues;
import dev.suffolk.options.internal.WrongCall;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** One run of the command: parses its arguments, and turns any failure into a message. */
public final class Invocation {
  private static final int SUCCESS = 0;
  private static final int FAILURE = 1;
  private static final int WRONG_CALL = 2;

  static {
    // picocli would load these classes at each start, to convert types that no option has.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
  }

  private final Console console;
  private String helpCommand = "suffolk --help";
  private boolean debug;

  /** Takes the streams to use. */
  public Invocation(Console console) {
    this.console = console;
  }

  /** Runs a command as the one job of this process, and returns its exit status. */
  public static int asProcess(String... args) {
    PlainStart.allowUnsafe();
    Pages.ownProcess();
    return new Invocation(Console.ofProcess()).run(Arguments.restore(args));
  }

  /** Runs a command, and returns its exit status. */
  public int run(String... args) {
    if (args.length == 0) {
      console.print(Commands.overview());
      return WRONG_CALL;
    }
    try {
      try {
        dispatch(new ArrayList<>(List.of(args)));
      } finally {
        console.status("");
        console.results().flush();
      }
      return SUCCESS;
    } catch (WrongCall | ParameterException e) {
      console.say(e.getMessage() + hint(e) + "; see '" + helpCommand + "'");
      return WRONG_CALL;
    } catch (Results.Failure e) {
      return e.isClosedPipe() ? SUCCESS : fail("can't write the output: " + e.getMessage(), e);
    } catch (CancellationException e) {
      // A signal is ending the process, and gives it its status.
      return FAILURE;
    } catch (SuffolkException e) {
      return fail(String.valueOf(e.getMessage()), e);
    } catch (OutOfMemoryError e) {
      return fail("out of memory (" + e.getMessage() + "); try SUFFOLK_JAVA_OPTS=-Xmx4g", e);
    } catch (RuntimeException | Error e) {
      return fail("unexpected failure: " + e + "; --debug shows where", e);
    }
  }

  private void dispatch(List<String> args) {
    if (args.size() > 1 && args.get(0).equals("--debug")) {
      args.add(1, args.remove(0));
    }
    String word = args.remove(0);
    switch (word) {
      case "help", "--help", "-h" -> {
        if (args.isEmpty()) {
          console.results().print(Commands.overview());
        } else {
          execute(args.get(0), List.of("--help"));
        }
      }
      case "--version", "-V" -> console.results().print("suffolk " + version() + "\n");
      default -> execute(word, args);
    }
  }

  private void execute(String word, List<String> args) {
    Commands known = Commands.named(word);
    if (known == null) {
      throw new WrongCall("'" + word + "' isn't a command");
    }
    helpCommand = "suffolk " + word + " --help";
    WarmUp warmUp = new WarmUp(known.type);
    warmUp.start();
    CommandLine parser;
    try {
      parser = parse(known, args);
    } finally {
      warmUp.finish();
    }
    Subcommand command = parser.getCommand();
    debug = command.debug;
    if (command.help) {
      console.results().print(parser.setSeparator(" ").getUsageMessage(Ansi.OFF));
    } else {
      command.run(console);
    }
  }

  private static CommandLine parse(Commands command, List<String> args) {
    CommandLine parser =
        new CommandLine(command.type)
            .setCommandName("suffolk " + command.word())
            // A pattern may start with '@'.
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true)
            .registerConverter(Path.class, Arguments::path);
    SingleValues.require(parser.parseArgs(args.toArray(new String[0])));
    return parser;
  }

  private static String hint(RuntimeException failure) {
    return failure instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()
        ? " (if it isn't meant as one, put -- before it)"
        : "";
  }

  private static String version() {
    return Objects.toString(
        Invocation.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  private int fail(String message, Throwable failure) {
    console.say(message);
    if (debug) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      console.print(trace.toString());
    }
    return FAILURE;
  }
}
