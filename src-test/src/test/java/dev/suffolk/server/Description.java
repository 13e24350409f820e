package dev.suffolk.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A server's OpenAPI description, against which requests and answers are checked. */
final class Description {
  final JsonNode api;

  private final SchemaRegistry registry =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
  private final Map<JsonNode, Schema> compiled = new HashMap<>();

  Description(Client client) {
    api = client.get("openapi.json").json();
  }

  JsonNode operation(String path, String method) {
    return api.required("paths").required(path).required(method);
  }

  void checkBody(String path, JsonNode body) {
    check(operation(path, "post").required("requestBody"), body);
  }

  void checkAnswer(String path, String method, Client.Answer answer) {
    JsonNode response =
        operation(path, method).required("responses").required(String.valueOf(answer.status()));
    check(
        response.has("$ref") ? api.at(response.get("$ref").asString().substring(1)) : response,
        answer.json());
  }

  private void check(JsonNode holder, JsonNode value) {
    Schema schema =
        compiled.computeIfAbsent(
            holder.requiredAt("/content/application~1json/schema"),
            part ->
                registry.getSchema(
                    ((ObjectNode) part.deepCopy()).set("components", api.get("components"))));
    assertThat(schema.validate(value)).as("%s", value).isEmpty();
  }
}
