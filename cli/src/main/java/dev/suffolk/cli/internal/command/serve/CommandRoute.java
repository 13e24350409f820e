package dev.suffolk.cli.internal.command.serve;

import dev.suffolk.Index;
import dev.suffolk.cli.internal.command.QueryCommand;
import dev.suffolk.cli.internal.console.Arguments;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.error.BadInputException;
import dev.suffolk.options.internal.WrongCall;
import dev.suffolk.server.internal.definition.Parameter;
import dev.suffolk.server.internal.definition.QueryDefinition;
import dev.suffolk.server.internal.definition.Signature;
import java.io.OutputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/**
 * A query command as a route. picocli takes milliseconds to model a command, so that is done once,
 * and a request only makes the command and sets its fields.
 */
final class CommandRoute implements QueryDefinition {
  /** The options of every request. The server spreads requests over the processors itself. */
  private static final Map<String, List<String>> IMPOSED =
      Map.of("json", List.of("true"), "threads", List.of("1"), "quiet", List.of("true"));

  private final String name;
  private final String summary;
  private final Signature signature;
  private final Constructor<? extends QueryCommand> constructor;
  private final List<MixinField> mixins = new ArrayList<>();
  private final Map<String, CommandField> fields = new HashMap<>();
  private final List<Parameter> parameters;

  /** A mixin, and the place of its holder among the command and its earlier mixins. */
  private record MixinField(int holder, Field field, Constructor<?> constructor) {}

  CommandRoute(String name, Class<? extends QueryCommand> type) {
    CommandSpec spec = new CommandLine(type).getCommandSpec();
    this.name = name;
    this.summary = spec.usageMessage().description()[0];
    this.signature = ((QueryCommand) spec.userObject()).signature();
    try {
      this.constructor = CommandField.constructorOf(type);
      findMixins(type, 0);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
    for (ArgSpec argument : spec.args()) {
      String word = CommandField.nameOf(argument);
      if (signature.parameters().contains(word) || IMPOSED.containsKey(word)) {
        fields.put(word, new CommandField(argument));
      }
    }
    this.parameters = signature.parameters().stream().map(word -> field(word).parameter()).toList();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public Signature signature() {
    return signature;
  }

  @Override
  public void run(
      Index index,
      String indexName,
      Map<String, List<String>> arguments,
      OutputStream results,
      Consumer<String> warnings) {
    Console console = Console.ofRequest(results, warnings);
    try {
      QueryCommand command = command(arguments);
      command.path = Arguments.path(indexName);
      command.checkArguments(console);
      command.checkRequest();
      command.run(index, console);
      console.results().flush();
    } catch (WrongCall e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private QueryCommand command(Map<String, List<String>> arguments)
      throws ReflectiveOperationException {
    QueryCommand command = constructor.newInstance();
    List<Object> holders = new ArrayList<>(List.of(command));
    for (MixinField mixin : mixins) {
      Object options = mixin.constructor.newInstance();
      mixin.field.set(holders.get(mixin.holder), options);
      holders.add(options);
    }
    for (Map.Entry<String, CommandField> field : fields.entrySet()) {
      List<String> words = IMPOSED.getOrDefault(field.getKey(), arguments.get(field.getKey()));
      if (words != null) {
        field.getValue().set(holders, words);
      }
    }
    return command;
  }

  private void findMixins(Class<?> holderType, int holder) throws NoSuchMethodException {
    for (Class<?> type = holderType; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.isAnnotationPresent(Mixin.class)) {
          field.setAccessible(true);
          mixins.add(new MixinField(holder, field, CommandField.constructorOf(field.getType())));
          findMixins(field.getType(), mixins.size());
        }
      }
    }
  }

  private CommandField field(String word) {
    return Objects.requireNonNull(fields.get(word), name + " has no option " + word);
  }
}
