"""`by model`: a function whose body is a call of an object that the program supplies."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NoReturn


@dataclass
class Request:
    """What a model's `invoke` receives."""

    caller: Callable[..., Any]  # carries the annotations, the docstring and the `sem` texts
    args: dict[str, Any]
    call_params: dict[str, Any]


class _NoModel:
    def __call__(self, **call_params: object) -> "_NoModel":
        return self

    def invoke(self, request: Request) -> NoReturn:
        raise RuntimeError(
            f"{request.caller.__qualname__} is implemented `by llm`, but the program has no model: "
            "declare `glob llm = ...;` with an object that has an invoke(request) method"
        )


llm = _NoModel()


def call(model: Any, caller: Callable[..., Any], args: dict[str, Any]) -> Any:
    """Ask a model for a function's result."""
    if not hasattr(model, "invoke"):
        raise TypeError(
            f"{caller.__qualname__} is implemented by {type(model).__name__}, "
            "which has no invoke(request) method"
        )
    return model.invoke(_request(model, caller, args))


async def call_async(model: Any, caller: Callable[..., Any], args: dict[str, Any]) -> Any:
    """Ask a model for an async function's result, through `ainvoke` if it has one."""
    if hasattr(model, "ainvoke"):
        return await model.ainvoke(_request(model, caller, args))
    return call(model, caller, args)


def _request(model: object, caller: Callable[..., Any], args: dict[str, Any]) -> Request:
    return Request(caller, args, getattr(model, "call_params", {}))


def by(value: object, model: object) -> NoReturn:
    """`value by model`, which the language reserves."""
    raise NotImplementedError("`by` has no meaning between two values; it can only be a function's body")
