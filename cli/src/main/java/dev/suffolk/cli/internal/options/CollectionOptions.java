package dev.suffolk.cli.internal.options;

import dev.suffolk.Index;
import dev.suffolk.IndexBuilder;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.source.PathList;
import dev.suffolk.options.internal.ReadingOptions;
import dev.suffolk.options.internal.WrongCall;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The inputs of a command that reads a collection, and how to read them. */
public final class CollectionOptions {
  @Parameters(
      arity = "0..*",
      paramLabel = "INPUT",
      description = "Files, compressed or not; folders; or - for standard input.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--files-from",
      paramLabel = "FILE",
      description = "Also read the inputs that it lists, one a line; - for standard input.")
  List<String> lists = new ArrayList<>();

  @Mixin ReadingOptions reading;

  /** Returns a builder that has these inputs and options. */
  public IndexBuilder builder(Console console) {
    if (inputs.isEmpty() && lists.isEmpty()) {
      throw new WrongCall("give an INPUT, or a list of them with --files-from");
    }
    IndexBuilder builder = Index.builder();
    reading.applyTo(builder);
    for (String argument : inputs) {
      Input input = console.input(argument);
      if (input instanceof Input.OfStream stream) {
        builder.add(stream.name(), stream.stream());
      } else {
        builder.add(((Input.OfPath) input).path());
      }
    }
    for (String list : lists) {
      PathList.read(console.input(list)).forEach(builder::add);
    }
    return builder;
  }
}
