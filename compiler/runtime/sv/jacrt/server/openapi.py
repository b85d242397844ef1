"""Describes routes in OpenAPI 3.1."""

from __future__ import annotations

from jacrt.server.accounts import API_KEY, TOKEN
from jacrt.server.endpoint_routes import WEBSOCKET
from jacrt.server.endpoints import Endpoint
from jacrt.server.routes import Route
from jacrt.wire import declared
from jacrt.wire.declared import ANYTHING, Fields
from jacrt.wire.shapes import Schema, Schemas

_SECURITY = {
    TOKEN: {"type": "http", "scheme": "bearer"},
    API_KEY: {"type": "apiKey", "in": "header", "name": "X-API-Key"},
}
_TEXT = {"type": "string"}


def describe(title: str, routes: list[Route]) -> Schema:
    """Return the document for all routes but the WebSockets, which OpenAPI cannot describe."""
    error = _object(code=_TEXT, message=_TEXT, details={"type": ["object", "null"]})
    schemas: Schemas = {"jac.Failure": _object(ok={"const": False}, error=error)}
    paths: dict[str, Schema] = {}
    for route in routes:
        if route.method != WEBSOCKET and route.arguments:
            paths.setdefault(route.path, {})[route.method.lower()] = _operation(
                route, route.arguments, schemas
            )
    return {
        "openapi": "3.1.0",
        "info": {"title": title, "version": "1"},
        "paths": paths,
        "components": {"schemas": schemas, "securitySchemes": _SECURITY},
    }


def _operation(route: Route, arguments: Fields, schemas: Schemas) -> Schema:
    summary, _, description = route.summary.partition("\n")
    data = _outcome(route.endpoint, schemas) if route.endpoint else {"type": "object"}
    parameters = [
        {
            "name": name,
            "in": "path",
            "required": True,
            "schema": arguments.shapes.get(name, ANYTHING).schema(schemas) or _TEXT,
        }
        for name in route.parameters
    ]
    operation: Schema = {
        "summary": summary,
        "description": description.strip(),
        "parameters": parameters,
        "security": [{route.security: []}] if route.security else [],
        "responses": {
            "200" if route.endpoint else "2XX": {
                "description": "Success",
                **_json(_object(ok={"const": True}, data=data)),
            },
            "default": {"description": "Failure", **_json({"$ref": "#/components/schemas/jac.Failure"})},
        },
    }
    shapes = {name: shape for name, shape in arguments.shapes.items() if name not in route.parameters}
    rest = Fields(shapes, [name for name in arguments.required if name in shapes])
    if route.method in ("GET", "DELETE"):
        parameters += [
            {"name": name, "in": "query", "required": name in rest.required, "schema": shape.schema(schemas)}
            for name, shape in shapes.items()
        ]
    else:
        operation["requestBody"] = {"required": bool(rest.required), **_json(rest.schema(schemas))}
    return operation


def _outcome(endpoint: Endpoint, schemas: Schemas) -> Schema:
    if not endpoint.is_walker:
        return _object(result=declared.result(endpoint.target).schema(schemas), reports={"type": "array"})
    walker = declared.archetype(endpoint.target)
    return _object(result=walker.schema(schemas), reports=walker.field("reports").schema(schemas))


def _object(**properties: Schema) -> Schema:
    return {"type": "object", "properties": properties, "required": list(properties)}


def _json(schema: Schema) -> Schema:
    return {"content": {"application/json": {"schema": schema}}}
