package dev.suffolk.cli.internal;

import dev.suffolk.cli.internal.console.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the common commands once, so that the launcher can archive the classes that they load. */
public final class Rehearsal {
  private Rehearsal() {}

  /** Takes an empty folder to work in. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Path folder = Path.of(args[0]);
    String input =
        Files.writeString(folder.resolve("in.fa"), ">a\nGATTACA\n".repeat(1 << 14)).toString();
    String index = folder.resolve("in.idx").toString();
    run("build", input, "-o", index);
    // A query whose classes are all archived never opens the jar.
    Class.forName("dev.suffolk.cli.Main");
    Invocation.asProcess("count", index, "TA");
    run("count", index, "TA", "-f", input);
    run("docs", index, "TA", "--top", "1");
    run("search", index, "TA");
    run("locate", index, "TA", "--both-strands", "--limit", "9", "--json");
    run("locate", index, "GATTACA", "--mismatches", "1", "--limit", "9", "--text");
    run("match", index, "GATTACA", "--min-length", "3");
    run("extract", index, "--number", "0");
    run("extract", index, "a");
    run("info", index);
    run("verify", index);
    run("export", index, "sa");
    run("compact", index, "-o", index, "--force");
    run("count", index, "TA", "-f", input);
    run("locate", index, "TA", "--limit", "9");
    run("extract", index, "--number", "0");
    run("sparse", input, "-o", index, "--force", "--every", "3");
    run("count", index, "TA");
    run("build", "--help");
  }

  private static void run(String... args) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    new Invocation(new Console(InputStream.nullInputStream(), nowhere, nowhere, false)).run(args);
  }
}
