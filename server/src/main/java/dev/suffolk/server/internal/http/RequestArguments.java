package dev.suffolk.server.internal.http;

import dev.suffolk.server.internal.definition.Parameter;
import dev.suffolk.server.internal.definition.QueryDefinition;
import dev.suffolk.server.internal.definition.ValueType;
import dev.suffolk.server.internal.run.Json;
import dev.suffolk.server.internal.run.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** The parameters of a request, from its address and its JSON body, as the command spells them. */
final class RequestArguments {
  static final int DEFAULT_SIZE = 100;
  static final int MOST_SIZE = 10_000;
  static final Parameter FROM =
      new Parameter("from", ValueType.INTEGER, false, false, "How many results to skip.");
  static final Parameter SIZE =
      new Parameter("size", ValueType.INTEGER, false, false, "The most results to return.");

  private static final int MOST_VALUES = 10_000;

  private final QueryDefinition query;
  private final Map<String, List<String>> values = new HashMap<>();
  private final long from;
  private final long size;

  RequestArguments(QueryDefinition query, @Nullable String queryString, byte[] body) {
    this.query = query;
    if (queryString != null) {
      readQueryString(queryString);
    }
    if (body.length > 0) {
      readBody(body);
    }
    for (Parameter parameter : query.parameters()) {
      if (parameter.required() && !values.containsKey(parameter.name())) {
        throw Refusal.wrongCall(query.name() + " needs the parameter '" + parameter.name() + "'");
      }
    }
    from = takeNumber(FROM, 0);
    size = takeNumber(SIZE, DEFAULT_SIZE);
    if (size > MOST_SIZE) {
      throw Refusal.wrongCall("size is at most " + MOST_SIZE + "; get further results with from");
    }
  }

  /** Returns the query's own parameters, and then those of paging. */
  static List<Parameter> parametersOf(QueryDefinition query) {
    return Stream.concat(query.parameters().stream(), Stream.of(FROM, SIZE)).toList();
  }

  Map<String, List<String>> ofQuery() {
    return values;
  }

  long from() {
    return from;
  }

  long size() {
    return size;
  }

  private void readQueryString(String queryString) {
    for (String pair : queryString.replace('+', ' ').split("&", -1)) {
      if (!pair.isEmpty()) {
        int equals = pair.indexOf('=');
        Parameter parameter =
            named(PercentEncoding.decode(equals < 0 ? pair : pair.substring(0, equals)));
        String bare = parameter.type() == ValueType.BOOLEAN ? "true" : "";
        add(parameter, equals < 0 ? bare : PercentEncoding.decode(pair.substring(equals + 1)));
      }
    }
  }

  private void readBody(byte[] body) {
    try (JsonParser json = Json.parser(body)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw Refusal.wrongCall("the body must be a JSON object");
      }
      for (String name = json.nextName(); name != null; name = json.nextName()) {
        readMember(named(name), json);
      }
      if (json.nextToken() != null) {
        throw Refusal.wrongCall("the body must be one JSON object, and nothing after it");
      }
    } catch (JacksonException e) {
      throw Refusal.wrongCall("the body isn't JSON: " + e.getOriginalMessage());
    }
  }

  private void readMember(Parameter parameter, JsonParser json) {
    JsonToken first = json.nextToken();
    if (first == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        addScalar(parameter, json);
      }
    } else if (first != JsonToken.VALUE_NULL) {
      addScalar(parameter, json);
    }
  }

  private void addScalar(Parameter parameter, JsonParser json) {
    JsonToken token = json.currentToken();
    if (token == null || token == JsonToken.VALUE_NULL || !token.isScalarValue()) {
      throw Refusal.wrongCall(parameter.name() + " takes a string, a number or a boolean");
    }
    add(parameter, json.getString());
  }

  private void add(Parameter parameter, String value) {
    List<String> given = values.computeIfAbsent(parameter.name(), name -> new ArrayList<>(1));
    if (!parameter.repeats() && !given.isEmpty()) {
      throw Refusal.wrongCall(parameter.name() + " takes only one value");
    }
    if (given.size() == MOST_VALUES) {
      throw Refusal.tooLarge(parameter.name() + " takes at most " + MOST_VALUES + " values");
    }
    given.add(value);
  }

  private Parameter named(String name) {
    for (Parameter parameter : query.parameters()) {
      if (parameter.name().equals(name)) {
        return parameter;
      }
    }
    if (name.equals(FROM.name()) || name.equals(SIZE.name())) {
      return name.equals(FROM.name()) ? FROM : SIZE;
    }
    String known =
        parametersOf(query).stream().map(Parameter::name).collect(Collectors.joining(", "));
    throw Refusal.wrongCall(
        "%s has no parameter '%s'; it takes %s".formatted(query.name(), name, known));
  }

  private long takeNumber(Parameter parameter, long otherwise) {
    List<String> given = values.remove(parameter.name());
    if (given == null) {
      return otherwise;
    }
    if (!given.get(0).matches("\\d{1,18}")) {
      throw Refusal.wrongCall(
          "%s: '%s' isn't a whole number from 0".formatted(parameter.name(), given.get(0)));
    }
    return Long.parseLong(given.get(0));
  }
}
