package dev.suffolk.server.internal.definition;

import java.util.List;

/**
 * What a query's command offers to a request.
 *
 * @param parameters the names of the options and arguments that a request may give. None of them
 *     names a file.
 * @param members those of each result
 * @param extensible whether a result may have further members
 */
public record Signature(List<String> parameters, List<Member> members, boolean extensible) {
  public static Signature taking(String... parameters) {
    return new Signature(List.of(parameters), List.of(), false);
  }

  public Signature giving(Member... members) {
    return new Signature(parameters, List.of(members), extensible);
  }

  public Signature andOthers() {
    return new Signature(parameters, members, true);
  }
}
