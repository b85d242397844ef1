"""What an `sv import` binds: a provider's types as they are, and its endpoints as calls over HTTP."""

from __future__ import annotations

import asyncio
import builtins
import dataclasses
import functools
import http.client
import inspect
import os
import sys
from collections.abc import Callable
from contextlib import closing
from typing import Any
from urllib.parse import quote, urlencode, urlsplit

from jacrt import wire
from jacrt.builtins import RestSpecs
from jacrt.services import ServiceError, siblings
from jacrt.services.contracts import contract
from jacrt.walk import Walker
from jacrt.wire import declared
from jacrt.wire.shapes import Invalid, Shape

_DEFAULT_TIMEOUT_SECONDS = 30


def bind(module: str, name: str) -> Any:
    """`sv import from module { name }`"""
    # A program that also imports the provider in the plain way must see one class, not two.
    target = getattr(sys.modules.get(module), name, None) or contract(module).get(name)
    service = _service(module)
    if isinstance(target, type) and issubclass(target, Walker):
        return _walker_stub(service, name, target)
    if isinstance(target, type) and dataclasses.is_dataclass(target):
        service.types[target.__name__] = declared.archetype(target)
    if isinstance(target, type) or hasattr(target, "__value__"):
        return target
    if not callable(target):
        raise ImportError(f"{module}.{name} is a variable, which cannot be imported from a service")
    return _function_stub(service, name, target)


class _Service:
    def __init__(self, module: str) -> None:
        self.module = module
        self.types: dict[str, Shape] = {}  # rebuilt also where the provider declares no type

    def call(
        self, route: str, spec: RestSpecs, arguments: dict[str, object], read: Callable[[Any], Any]
    ) -> Any:
        """Send a request, and read the data of its answer."""
        request = _request(route, spec, {name: wire.write(value) for name, value in arguments.items()})
        failed = f"sv-to-sv RPC '{self.module}.{route.rpartition('/')[2]}' failed"
        url = siblings.url_of(self.module)
        try:
            status, body = _exchange(url, *request)
        except (OSError, http.client.HTTPException) as error:
            kind = TimeoutError if isinstance(error, TimeoutError) else ConnectionError
            raise _error_class(kind)(f"{failed}: no answer from {url}: {error}") from None
        try:
            envelope = wire.parse(body.decode())
            if not envelope["ok"]:
                raise _provider_error(failed, status, envelope["error"])
            return read(envelope["data"])
        except Invalid as error:
            raise ServiceError(f"{failed}: its answer does not fit: {error}") from None
        except ServiceError:
            raise
        except (ValueError, TypeError, LookupError):
            raise ServiceError(f"{failed}: {url} answered {status}, without an envelope") from None


_service = functools.cache(_Service)


def _request(route: str, spec: RestSpecs, arguments: dict[str, object]) -> tuple[str, str, bytes | None]:
    def as_text(value: object) -> str:
        return value if isinstance(value, str) else wire.dump(value)

    method, path = spec.address(route)
    in_path = {name: as_text(arguments.pop(name)) for name in list(arguments) if f"{{{name}}}" in path}
    path = quote(path.format_map(in_path))
    if method == "GET":
        return (
            method,
            f"{path}?{urlencode({name: as_text(value) for name, value in arguments.items()})}",
            None,
        )
    return method, path, wire.dump(arguments).encode()


def _exchange(url: str, method: str, path: str, body: bytes | None) -> tuple[int, bytes]:
    """A connection is never reused, so a call is never sent twice or lost to one that had gone stale."""
    base = urlsplit(url)
    if base.scheme not in ("http", "https"):
        raise http.client.InvalidURL("the address must start with http:// or https://")
    connect = http.client.HTTPSConnection if base.scheme == "https" else http.client.HTTPConnection
    timeout = float(os.environ.get("JAC_SV_TIMEOUT") or _DEFAULT_TIMEOUT_SECONDS)
    with closing(connect(base.netloc, timeout=timeout)) as connection:
        connection.request(method, base.path.rstrip("/") + path, body, {"Content-Type": "application/json"})
        response = connection.getresponse()
        return response.status, response.read()


def _provider_error(failed: str, status: int, reported: dict[str, Any]) -> ServiceError:
    name = (reported.get("details") or {}).get("type")
    error = _error_class(getattr(builtins, str(name), None))(f"{failed}: {reported['message']}")
    error.status, error.code, error.type = status, reported["code"], name
    return error


@functools.cache
def _error_class(kind: object) -> type[ServiceError]:
    if not isinstance(kind, type) or not issubclass(kind, Exception) or issubclass(ServiceError, kind):
        return ServiceError
    if issubclass(kind, (UnicodeError, ExceptionGroup)):  # which take more than a message
        return _error_class(ValueError if issubclass(kind, UnicodeError) else None)
    return type(kind.__name__, (ServiceError, kind), {"__str__": Exception.__str__, "__module__": "builtins"})


def _function_stub(service: _Service, name: str, function: Callable[..., object]) -> Callable[..., object]:
    siblings.want(service.module)
    signature, result = inspect.signature(function), functools.cache(lambda: declared.result(function))

    def read(data: dict[str, object]) -> object:
        return result().read_part("result", data["result"], service.types)

    def call(*positional: object, **named: object) -> object:
        arguments = signature.bind(*positional, **named).arguments
        for parameter in signature.parameters.values():
            if parameter.kind is parameter.VAR_KEYWORD:
                arguments.update(arguments.pop(parameter.name, {}))
        return service.call(f"/function/{name}", RestSpecs.of(function), arguments, read)

    async def call_async(*positional: object, **named: object) -> object:
        return await asyncio.to_thread(call, *positional, **named)

    return functools.wraps(function)(call_async if inspect.iscoroutinefunction(function) else call)


def _walker_stub(service: _Service, name: str, walker: type[Walker]) -> type:
    siblings.want(service.module)
    signature, shape = inspect.signature(walker), declared.archetype(walker)

    def read(data: dict[str, object]) -> dict[str, object]:
        state: dict[str, object] = vars(shape.read_part("result", data["result"], service.types))
        return state | {
            "reports": shape.field("reports").read_part("reports", data["reports"], service.types)
        }

    def walk(self: Walker, *positional: object, **named: object) -> None:
        arguments = signature.bind(*positional, **named).arguments
        vars(self).update(service.call(f"/walker/{name}", RestSpecs.of(walker), arguments, read))

    members = {"__init__": walk, "_jac_remote": True, "_jac_base": True, "__module__": walker.__module__}
    return type(walker.__name__, (walker,), members)
