"""Holds recorded exchanges against an OpenAPI document. Both come as one JSON list on standard input."""

import json
import sys

import jsonschema

document, exchanges = json.load(sys.stdin)


def resolved(part):
    if "$ref" not in part:
        return part
    _, section, kind, name = part["$ref"].split("/")
    return document[section][kind][name]


def hold(value, content):
    schema = {**content.get("schema", {}), "components": document["components"]}
    jsonschema.Draft202012Validator(schema).validate(value)


described = {
    f"{method.upper()} {path}": operation
    for path, methods in document["paths"].items()
    for method, operation in methods.items()
    if method != "parameters"
}
assert set(described) == {exchange["route"] for exchange in exchanges}

for exchange in exchanges:
    print(exchange["route"], exchange["status"], file=sys.stderr)
    operation, headers = described[exchange["route"]], exchange["headers"]
    if exchange["sent"] is not None:
        hold(exchange["sent"], resolved(operation["requestBody"])["content"]["application/json"])
    response = resolved(operation["responses"]["default" if exchange["status"] >= 400 else str(exchange["status"])])
    for name, header in response.get("headers", {}).items():
        assert name.lower() in headers or not resolved(header).get("required"), name
    assert ("content" in response) == ("content-type" in headers)
    if "content" in response:
        hold(exchange["body"], response["content"][headers["content-type"].split(";")[0]])
