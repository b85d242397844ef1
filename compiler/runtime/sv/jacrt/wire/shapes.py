"""What each declared type accepts from the wire, and how JSON Schema says so."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, Flag
from typing import Any

from jacrt import wire

Schema = dict[str, Any]
Schemas = dict[str, Schema]  # of the classes that were mentioned, by name

# In another service's answer, the shapes of the classes that the caller knows. In a request, None.
Answer = Mapping[str, "Shape"] | None


class Invalid(Exception):
    """A value does not fit its type."""

    def __init__(self, problem: str, *steps: str) -> None:
        self.problem = problem
        self.steps = list(steps)  # from the outermost value to the wrong one

    @property
    def field(self) -> str:
        """Where the wrong value is, as in `items[0].price`."""
        return "".join(self.steps).removeprefix(".")

    def __str__(self) -> str:
        return f"{self.field}: {self.problem}" if self.steps else self.problem


class Shape(ABC):
    """A declared type."""

    name: str
    json_type: type | None = None  # of the values that need no conversion

    @abstractmethod
    def read(self, value: Any, answer: Answer) -> object:
        """Check and convert a parsed JSON value."""

    @abstractmethod
    def schema(self, schemas: Schemas) -> Schema:
        """Describe what `read` accepts."""

    def read_part(self, step: str, value: object, answer: Answer) -> object:
        """Read a value that lies in another."""
        try:
            return self.read(value, answer)
        except Invalid as error:
            error.steps.insert(0, step)
            raise

    def from_texts(self, texts: list[str]) -> object:
        """Return the JSON that texts of a URL or a key stand for: themselves if that fits, or else parsed."""
        parsed = [_parsed(text) for text in texts]
        readings = [*texts, *parsed, texts, parsed] if len(texts) == 1 else [texts, parsed]
        for reading in readings:
            with suppress(Invalid):
                self.read(reading, None)
                return reading
        return readings[0]

    def mismatch(self, value: object) -> Invalid:
        """Return the error for a value of another type."""
        return Invalid(f"expected {self.name}, not {'None' if value is None else type(value).__name__}")


def type_tag(value: dict[str, object]) -> object:
    """Return the class's name that an object carries, or None."""
    return value.get("__type__", value.get("_jac_type"))


def _parsed(text: str) -> object:
    try:
        return wire.parse(text)
    except (ValueError, RecursionError):
        return text


class Anything(Shape):
    """A value as it is. Only in an answer are tagged objects rebuilt."""

    name = "any"

    def read(self, value: Any, answer: Answer) -> object:
        if answer and isinstance(value, list):
            return [self.read(item, answer) for item in value]
        if answer and isinstance(value, dict):
            if isinstance(tag := type_tag(value), str) and tag in answer:
                return answer[tag].read(value, answer)
            return {key: self.read(item, answer) for key, item in value.items()}
        return value

    def schema(self, schemas: Schemas) -> Schema:
        return {}


@dataclass
class Exactly(Shape):
    """None, bool or str."""

    name: str
    schema_type: str
    json_type: type

    def read(self, value: Any, answer: Answer) -> object:
        if type(value) is not self.json_type:
            raise self.mismatch(value)
        return value

    def schema(self, schemas: Schemas) -> Schema:
        return {"type": self.schema_type}


@dataclass
class Integer(Shape):
    """JavaScript cannot tell 3 from 3.0, so neither does this."""

    name: str = "int"
    bounds: range | None = None
    json_type = int

    def read(self, value: Any, answer: Answer) -> object:
        if type(value) is float and value.is_integer():
            value = int(value)
        if type(value) is not int:
            raise self.mismatch(value)
        if self.bounds is not None and value not in self.bounds:
            raise Invalid(f"out of range for {self.name}")
        return value

    def schema(self, schemas: Schemas) -> Schema:
        bounds = {} if self.bounds is None else {"minimum": self.bounds[0], "maximum": self.bounds[-1]}
        return {"type": "integer", **bounds}


class Real(Shape):
    """Any number, or the name of one that JSON lacks."""

    name = "float"
    json_type = float

    def read(self, value: Any, answer: Answer) -> object:
        if type(value) not in (float, int) and value not in ("NaN", "Infinity", "-Infinity"):
            raise self.mismatch(value)
        try:
            return float(value)
        except OverflowError:
            raise Invalid("out of range for float") from None

    def schema(self, schemas: Schemas) -> Schema:
        return {"type": "number"}


@dataclass
class Spelled(Shape):
    """A value that travels as a string."""

    name: str
    format: str
    parse: Callable[[str], object]

    def read(self, value: Any, answer: Answer) -> object:
        if not isinstance(value, str):
            raise self.mismatch(value)
        try:
            return self.parse(value)
        except (ValueError, ArithmeticError):
            raise Invalid(f"expected {self.name} in the format '{self.format}'") from None

    def schema(self, schemas: Schemas) -> Schema:
        return {"type": "string", "format": self.format}


@dataclass
class Several(Shape):
    """A list, a set, or a tuple of any length."""

    name: str
    collect: Callable[[Iterable[Any]], object]
    item: Shape

    def read(self, value: Any, answer: Answer) -> object:
        if not isinstance(value, list):
            raise self.mismatch(value)
        items = [self.item.read_part(f"[{index}]", item, answer) for index, item in enumerate(value)]
        try:
            return self.collect(items)
        except TypeError:
            raise Invalid("a set cannot hold lists or dicts") from None

    def schema(self, schemas: Schemas) -> Schema:
        return {"type": "array", "items": self.item.schema(schemas)}


@dataclass
class Row(Shape):
    """A tuple with a type for each place."""

    items: list[Shape]
    name = "tuple"

    def read(self, value: Any, answer: Answer) -> object:
        if not isinstance(value, list):
            raise self.mismatch(value)
        if len(value) != len(self.items):
            raise Invalid(f"expected {len(self.items)} items, not {len(value)}")
        return tuple(shape.read_part(f"[{n}]", value[n], answer) for n, shape in enumerate(self.items))

    def schema(self, schemas: Schemas) -> Schema:
        items = [item.schema(schemas) for item in self.items]
        return {"type": "array", "prefixItems": items, "minItems": len(items), "maxItems": len(items)}


@dataclass
class Table(Shape):
    """A dict."""

    key: Shape
    item: Shape
    name = "dict"

    def read(self, value: Any, answer: Answer) -> object:
        if not isinstance(value, dict):
            raise self.mismatch(value)
        table = {}
        for text, item in value.items():
            step = f"[{wire.dump(text)}]"
            key = text if self.key.json_type is str else self._read_key(step, text, answer)
            table[key] = self.item.read_part(step, item, answer)
        return table

    def _read_key(self, step: str, text: str, answer: Answer) -> object:
        return self.key.read_part(step, self.key.from_texts([text]), answer)

    def schema(self, schemas: Schemas) -> Schema:
        return {"type": "object", "additionalProperties": self.item.schema(schemas)}


class Either(Shape):
    """A union."""

    def __init__(self, members: list[Shape]) -> None:
        self._members = members
        self.name = " | ".join(member.name for member in members)

    def read(self, value: Any, answer: Answer) -> object:
        errors = []
        for member in sorted(self._members, key=lambda member: member.json_type is not type(value)):
            try:
                return member.read(value, answer)
            except Invalid as error:
                if member.json_type is not type(None):
                    errors.append(error)
        # The member that got furthest is likely the one that was meant.
        furthest = max(errors, key=lambda error: len(error.steps))
        raise furthest if furthest.steps or len(errors) == 1 else self.mismatch(value)

    def schema(self, schemas: Schemas) -> Schema:
        return {"anyOf": [member.schema(schemas) for member in self._members]}


class Choice(Shape):
    """One of some values: a `Literal` or an enum."""

    def __init__(self, name: str, choices: Iterable[object], enum: type[Enum] | None = None) -> None:
        self.name = name
        self._enum = enum
        self._choices = [(wire.write(choice), choice) for choice in choices]

    def read(self, value: Any, answer: Answer) -> object:
        for written, choice in self._choices:
            if written == value and isinstance(written, bool) == isinstance(value, bool):
                return choice
        if self._enum and isinstance(value, str) and value in self._enum.__members__:
            return self._enum[value]
        if self._enum and issubclass(self._enum, Flag) and type(value) is int:
            with suppress(ValueError):
                return self._enum(value)
        raise Invalid(f"expected {self.name}: one of {wire.dump([written for written, _ in self._choices])}")

    def schema(self, schemas: Schemas) -> Schema:
        return {"title": self.name, "enum": [written for written, _ in self._choices]}


@dataclass
class Unsendable(Shape):
    """A type that has no form on the wire."""

    name: str

    def read(self, value: Any, answer: Answer) -> object:
        raise Invalid(f"a value of type {self.name} cannot be sent")

    def schema(self, schemas: Schemas) -> Schema:
        return {"not": {}}
