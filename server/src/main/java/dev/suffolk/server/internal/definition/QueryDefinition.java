package dev.suffolk.server.internal.definition;

import dev.suffolk.Index;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * One query. The command line implements this with its own commands, so a route has the options,
 * the checks and the results of its command. The server itself knows no query.
 */
public interface QueryDefinition {
  /** Returns the name of the command, which ends the route's path. */
  String name();

  String summary();

  List<Parameter> parameters();

  Signature signature();

  /**
   * Runs the query on the calling thread, and writes a JSON object on a line for each result.
   *
   * @param arguments the values of some of the {@link #parameters}, as a command line spells them
   * @throws dev.suffolk.error.BadInputException if the call is wrong
   */
  void run(
      Index index,
      String indexName,
      Map<String, List<String>> arguments,
      OutputStream results,
      Consumer<String> warnings);
}
