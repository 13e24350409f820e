package dev.suffolk.server.internal.http;

import dev.suffolk.server.internal.definition.Member;
import dev.suffolk.server.internal.definition.Parameter;
import dev.suffolk.server.internal.definition.QueryDefinition;
import dev.suffolk.server.internal.definition.Signature;
import dev.suffolk.server.internal.definition.ValueType;
import dev.suffolk.server.internal.run.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Describes the API in OpenAPI 3.1, from the queries' own definitions. */
final class OpenApi {
  private static final Signature INDEXES =
      Signature.taking()
          .giving(
              Member.text("name", "The name of the index's folder."),
              Member.text("kind", "The kind of index.").sometimes(),
              Member.integer("documents", "How many documents it has.").sometimes(),
              Member.integer("symbols", "The length of its text.").sometimes(),
              Member.text("error", "Why it can't be opened.").sometimes());

  private static final Map<String, String> FAILURES =
      new TreeMap<>(
          Map.of(
              "400",
              "The call is wrong.",
              "401",
              "The token is missing or wrong.",
              "403",
              "The request is from another account than the server's.",
              "404",
              "There is no such index.",
              "413",
              "The request or its answer is too large.",
              "500",
              "The index is damaged.",
              "503",
              "The server is full, or the query is out of time or memory."));

  private OpenApi() {}

  static byte[] describe(List<QueryDefinition> queries) {
    Map<String, Object> paths = new LinkedHashMap<>();
    Map<String, Object> schemas = new LinkedHashMap<>();
    for (QueryDefinition query : queries) {
      schemas.put(query.name(), page(query.signature()));
      paths.put("/api/{index}/" + query.name(), path(query));
    }
    schemas.put("indexes", page(INDEXES));
    schemas.put("error", closed(map("error", type(ValueType.STRING)), List.of("error")));
    addFixedPaths(paths);
    Map<String, Object> failures = new LinkedHashMap<>();
    FAILURES.forEach((status, when) -> failures.put(status, response(when, json("error"))));
    Map<String, Object> token = map("token", map("type", "http", "scheme", "bearer"));
    String version = OpenApi.class.getPackage().getImplementationVersion();
    Map<String, Object> api = map("openapi", "3.1.0");
    api.put("info", map("title", "Suffolk", "version", Objects.toString(version, "unpackaged")));
    api.put("security", List.of(map(), map("token", List.of())));
    api.put("paths", paths);
    api.put("components", map("schemas", schemas, "responses", failures, "securitySchemes", token));
    return Json.bytes(api);
  }

  private static void addFixedPaths(Map<String, Object> paths) {
    Map<String, Object> status = closed(map("status", map("const", "ok")), List.of("status"));
    Map<String, Object> health =
        operation("health", "Tell that the server is alive.", content(Exchange.JSON, status));
    health.put("security", List.of());
    Map<String, Object> text = content("text/plain", type(ValueType.STRING));
    Map<String, Object> anyObject = content(Exchange.JSON, map("type", "object"));
    paths.put(
        "/api/indexes", map("get", operation("indexes", "List the indexes.", json("indexes"))));
    paths.put("/health", map("get", health));
    paths.put("/metrics", map("get", operation("metrics", "Report to Prometheus.", text)));
    paths.put("/openapi.json", map("get", operation("openapi", "Describe the API.", anyObject)));
  }

  private static Map<String, Object> path(QueryDefinition query) {
    List<Object> inAddress = new ArrayList<>();
    Map<String, Object> inBody = new LinkedHashMap<>();
    for (Parameter parameter : RequestArguments.parametersOf(query)) {
      Map<String, Object> schema = schema(parameter);
      Map<String, Object> place = map("name", parameter.name(), "in", "query", "schema", schema);
      place.put("required", parameter.required());
      inAddress.add(with(place, parameter));
      Map<String, Object> oneOrMany = map("oneOf", List.of(type(parameter.type()), schema));
      inBody.put(parameter.name(), with(parameter.repeats() ? oneOrMany : schema, parameter));
    }
    Map<String, Object> get = operation(query.name(), query.summary(), json(query.name()));
    get.put("parameters", inAddress);
    Map<String, Object> post =
        operation(query.name() + "ByPost", query.summary(), json(query.name()));
    List<String> required =
        query.parameters().stream().filter(Parameter::required).map(Parameter::name).toList();
    post.put("requestBody", map("content", content(Exchange.JSON, closed(inBody, required))));
    Map<String, Object> index = map("name", "index", "in", "path", "required", true);
    index.put("description", "The name of the index's folder.");
    index.put("schema", type(ValueType.STRING));
    return map("parameters", List.of(index), "get", get, "post", post);
  }

  private static Map<String, Object> with(Map<String, Object> object, Parameter described) {
    Map<String, Object> copy = new LinkedHashMap<>(object);
    copy.put("description", described.description());
    return copy;
  }

  private static Map<String, Object> schema(Parameter parameter) {
    Map<String, Object> one = type(parameter.type());
    if (parameter.equals(RequestArguments.FROM)) {
      one.putAll(map("minimum", 0, "default", 0));
    } else if (parameter.equals(RequestArguments.SIZE)) {
      one.putAll(map("minimum", 0, "maximum", RequestArguments.MOST_SIZE));
      one.put("default", RequestArguments.DEFAULT_SIZE);
    }
    return parameter.repeats() ? array(one) : one;
  }

  private static Map<String, Object> operation(String id, String summary, Object content) {
    Map<String, Object> responses = map("200", response("The answer.", content));
    for (String status : FAILURES.keySet()) {
      responses.put(status, map("$ref", "#/components/responses/" + status));
    }
    return map("operationId", id, "summary", summary, "responses", responses);
  }

  private static Map<String, Object> page(Signature signature) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (Member member : signature.members()) {
      Map<String, Object> schema = type(member.type());
      schema.put("description", member.description());
      members.put(member.name(), schema);
    }
    Map<String, Object> result =
        closed(
            members,
            signature.members().stream().filter(Member::always).map(Member::name).toList());
    result.put("additionalProperties", signature.extensible());
    Map<String, Object> page = map("results", array(result), "more", type(ValueType.BOOLEAN));
    page.put("warnings", array(type(ValueType.STRING)));
    return closed(page, List.of("results", "more"));
  }

  private static Map<String, Object> closed(Map<String, Object> members, List<String> required) {
    Map<String, Object> object = map("type", "object", "properties", members, "required", required);
    object.put("additionalProperties", false);
    return object;
  }

  private static Map<String, Object> response(String description, Object content) {
    return map("description", description, "content", content);
  }

  private static Map<String, Object> json(String schema) {
    return content(Exchange.JSON, map("$ref", "#/components/schemas/" + schema));
  }

  private static Map<String, Object> content(String mediaType, Object schema) {
    return map(mediaType, map("schema", schema));
  }

  private static Map<String, Object> array(Object items) {
    return map("type", "array", "items", items);
  }

  private static Map<String, Object> type(ValueType type) {
    return map("type", type.name().toLowerCase(Locale.ROOT));
  }

  private static Map<String, Object> map(Object... namesAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      map.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return map;
  }
}
