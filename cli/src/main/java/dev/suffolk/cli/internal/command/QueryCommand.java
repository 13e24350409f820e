package dev.suffolk.cli.internal.command;

import dev.suffolk.server.internal.definition.Signature;

/**
 * A command that is also a route of the server. A request makes a new instance, sets its options
 * and runs it with {@code --json} on an index that is already open.
 */
public abstract class QueryCommand extends IndexCommand {
  /** Returns the options and arguments that a request may give, and the members of a result. */
  public abstract Signature signature();

  /** Refuses a request that would take more heap than a server can give one query. */
  public void checkRequest() {}
}
